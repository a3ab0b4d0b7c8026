export interface CompileOptions {
  /** The `.beam` files go here. The default is the working folder. */
  outDir?: string;
  /** These are erlc's `-I`. */
  includeDirs?: string[];
  /** These are erlc's `-D`. A value is an Erlang term, as text. */
  defines?: Record<string, string | true>;
  /** These are erlc's `-pa`. */
  codePaths?: string[];
  warningsAsErrors?: boolean;
  /** Turns only the warnings for misleading layout into errors. */
  strict?: boolean;
  /** Also writes the Erlang to `outDir`. */
  keepTemp?: boolean;
  /** These are erlc's `+option`. Each is an Erlang term, as text. */
  erlangOptions?: string[];
}

/** An option's text is not an Erlang term. */
export class OptionError extends TypeError {}
