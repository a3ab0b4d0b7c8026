// What the page and its worker say to each other. Offsets count UTF-16 code units.

export type Language = "neaterl" | "erlang";

/** The text of one pane, and all else that it takes to derive the other's. */
export interface Source {
  language: Language;
  text: string;
  /** How the Erlang is shown: line for line, or as people write it. */
  view: "lines" | "written";
  /** The Erlang that this neaterl came from. What has not changed since keeps its layout. */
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

/** The tokens that both texts have. Each is a start and an end, at the same index for both. */
export type Twins = Record<Language, Uint32Array>;

export interface Derived {
  text: string;
  /** What translation put in, if the text is Erlang line for line. */
  inserted: Span[];
  twins: Twins;
}

export interface Jobs {
  /** Nothing is derived from a source with errors. */
  derive(source: Source): { problems: Problem[]; derived?: Derived };
  format(source: Source): { problems: Problem[]; text?: string };
}

export interface Request {
  job: keyof Jobs;
  source: Source;
}
