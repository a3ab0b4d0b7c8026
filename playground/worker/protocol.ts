// These are the messages between the page and its worker. Offsets count UTF-16 code units.

export type Language = "neaterl" | "erlang";

/** This is one pane's text, with the settings that are needed to derive the other pane's. */
export interface PaneInput {
  language: Language;
  text: string;
  /** The Erlang is shown either line for line, or as people write it. */
  view: "lines" | "written";
  /** If the neaterl was converted from this Erlang, its unchanged parts keep their layout. */
  base?: string;
}

export interface Span {
  from: number;
  to: number;
}

export interface Fix extends Span {
  title: string;
  insert: string;
}

export interface Problem extends Span {
  severity: "error" | "warning";
  message: string;
  hint: string | undefined;
  labels: (Span & { message: string })[];
  fixes: Fix[];
}

/**
 * A token's twin is the same token in the other pane. Each array holds a start and an end for each
 * token, and twins have the same index.
 */
export type Twins = Record<Language, Uint32Array>;

export interface Derived {
  text: string;
  /** These are the spans that translation inserted, if the text is Erlang line for line. */
  inserted: Span[];
  twins: Twins;
}

export interface Jobs {
  /** Nothing is derived from a source with errors. */
  derive(source: PaneInput): { problems: Problem[]; derived?: Derived };
  format(source: PaneInput): { problems: Problem[]; text?: string };
}

export interface Request {
  job: keyof Jobs;
  source: PaneInput;
}
