export * from "./browser.js";
export { file } from "./system/files/file.js";
export { compile, expand, type Compilation } from "./jobs/compile/api.js";
export type { CompileOptions } from "./jobs/compile/options.js";
export { EmulatorError } from "./system/vm/emulator-error.js";
export { Atom, Opaque, Tuple, type Term, type TermLike } from "./system/vm/terms.js";
export { ErlangError } from "./jobs/evaluator/erlang-error.js";
export type { CallOptions } from "./jobs/evaluator/options.js";
export { Evaluator, type Evaluation, type EvaluatorOptions } from "./jobs/evaluator/evaluator.js";
