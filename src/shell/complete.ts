import type { Evaluator } from "../evaluator/evaluator.js";

/** What the end of a line may complete to, and the part of it that they replace. */
export async function complete(evaluator: Evaluator, line: string): Promise<[string[], string]> {
  const [word = "", module] = /(?:([a-z][\w@]{0,200}):|#)?[\w@]*$/.exec(line) ?? [];
  if (word === "") return [[], word];
  const names = new Set(await evaluator.names(module));
  return [[...names].filter((name) => name.startsWith(word)).sort(), word];
}
