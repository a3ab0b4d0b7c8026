// The part of the API that needs nothing of Node.
export type * as Syntax from "../grammar/tree.js";
export type { Diagnostic } from "./diagnostics/diagnostic.js";
export { NeaterlError } from "./diagnostics/neaterl-error.js";
export { highlight, nextIndentation, type Highlight } from "./text/typing.js";
export type { SourceMap } from "./translate/source-map.js";
export { parse, string, translate, type Options, type Translation } from "./translate/translate.js";
export { convert, format, type ConvertOptions, type FormatOptions } from "./format/api.js";
export { toErlang, type ToErlangOptions } from "./write-back/to-erlang.js";
