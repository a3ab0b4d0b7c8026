export type * as Syntax from "../grammar/tree.js";
export type { Diagnostic } from "./diagnostics/diagnostic.js";
export { NeaterlError } from "./diagnostics/neaterl-error.js";
export { file } from "./files/file.js";
export type { SourceMap } from "./translate/source-map.js";
export { parse, string, translate, type Options, type Translation } from "./translate/translate.js";
export { convert, format, type ConvertOptions, type FormatOptions } from "./format/api.js";
export { compile, expand, type Compilation } from "./compile/api.js";
export type { CompileOptions } from "./compile/options.js";
export { EmulatorError } from "./erlang/emulator-error.js";
export { Atom, Opaque, Tuple, type Term, type TermLike } from "./erlang/terms.js";
export { ErlangError } from "./evaluator/erlang-error.js";
export {
  Evaluator,
  type CallOptions,
  type Evaluation,
  type EvaluatorOptions,
} from "./evaluator/evaluator.js";
