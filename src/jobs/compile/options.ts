export interface CompileOptions {
  /** Where the `.beam` files go. By default the working folder. */
  outDir?: string;
  /** erlc's `-I`. */
  includeDirs?: string[];
  /** erlc's `-D`. A value is an Erlang term, as text. */
  defines?: Record<string, string | true>;
  /** erlc's `-pa`. */
  codePaths?: string[];
  warningsAsErrors?: boolean;
  /** Makes only the warnings for misleading layout errors. */
  strict?: boolean;
  /** Also writes the Erlang to `outDir`. */
  keepTemp?: boolean;
  /** erlc's `+option`: each an Erlang term, as text. */
  erlangOptions?: string[];
}

/** An option that is no Erlang term. */
export class OptionError extends TypeError {}
