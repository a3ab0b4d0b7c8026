export * from "./browser.js";
export { file } from "./files/file.js";
export { compile, expand, type Compilation } from "./compile/api.js";
export type { CompileOptions } from "./compile/options.js";
export { EmulatorError } from "./erlang/emulator-error.js";
export { Atom, Opaque, Tuple, type Term, type TermLike } from "./erlang/terms.js";
export { ErlangError } from "./evaluator/erlang-error.js";
export type { CallOptions } from "./evaluator/options.js";
export { Evaluator, type Evaluation, type EvaluatorOptions } from "./evaluator/evaluator.js";
