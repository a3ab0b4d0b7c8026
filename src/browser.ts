// The part of the API that needs nothing of Node.
export type * as Syntax from "../grammar/tree/nodes.js";
export { highlight, nextIndentation, type Highlight } from "./core/assist/api.js";
export { convert, format, type ConvertOptions, type FormatOptions } from "./core/format/api.js";
export { NeaterlError } from "./core/source/diagnostic.js";
export type { Diagnostic } from "./core/source/diagnostic.js";
export { parse, string, translate, type Options, type Translation } from "./core/translate/api.js";
export type { SourceMap } from "./core/translate/source-map.js";
export { toErlang, type ToErlangOptions } from "./core/write-back/to-erlang.js";
