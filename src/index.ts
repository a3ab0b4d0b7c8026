export type * as Syntax from "../grammar/tree.js";
export type { Diagnostic } from "./diagnostics/diagnostic.js";
export { NeaterlError } from "./diagnostics/neaterl-error.js";
export { file } from "./files/file.js";
export type { SourceMap } from "./translate/source-map.js";
export { parse, string, translate, type Options, type Translation } from "./translate/translate.js";
export { convert, format, type ConvertOptions, type FormatOptions } from "./format/api.js";
