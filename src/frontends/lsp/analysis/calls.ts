import type { Call, Expression, Macro, Node } from "../../../../grammar/tree/nodes.js";
import { isPipe } from "../../../../grammar/tree/pipe-contexts.js";
import { atomOf } from "./atoms.js";

/** These functions, listed by module, take a module, a function's name and its arguments. */
const APPLIERS: Record<string, RegExp> = {
  erlang: /^(?:apply|hibernate|spawn(?:_link|_monitor|_opt|_request)?)$/,
  proc_lib: /^(?:hibernate|spawn(?:_link|_opt)?|start(?:_link|_monitor)?)$/,
  erpc: /^(?:call|cast|multicall|multicast|send_request)$/,
  rpc: /^(?:async_call|block_call|call|cast|multicall)$/,
  timer: /^(?:apply_after|apply_interval|apply_repeatedly|tc)$/,
};

export function isOwnModule(node: Node | undefined): boolean {
  return node?.kind === "macro" && node.name.text === "MODULE";
}

/** Gives a call's arguments, including the one that is piped in if `parent` is a pipe. */
export function argumentsOf(call: Call | Macro, parent: Node | undefined): Expression[] {
  const written = call.arguments?.items ?? [];
  const stages = parent?.kind === "operation" && isPipe(parent) ? parent.operands : [];
  const hasPlaceholder = written.some((item) => item.kind === "variable" && item.text === "_");
  if (stages.length === 0 || stages[0] === call || hasPlaceholder) return written;
  const piped = stages[1] === call ? stages[0] : (parent as Expression);
  return [piped as Expression, ...written];
}

/** A call with no module is assumed to call a BIF. */
export function calleeOf({ callee }: Call): { module?: string; name?: string } {
  return callee.kind === "remote"
    ? { module: atomOf(callee.module), name: atomOf(callee.name) }
    : { module: "erlang", name: atomOf(callee) };
}

export function isApplier(call: Call): boolean {
  const { module = "", name = "" } = calleeOf(call);
  return Object.hasOwn(APPLIERS, module) && APPLIERS[module]?.test(name) === true;
}
