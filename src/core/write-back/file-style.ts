import { endOf, hasTrait, type Token } from "../../../grammar/lexer/token.js";
import * as T from "../../../grammar/lexer/tokens.js";
import type { Region } from "./regions.js";

/** Says how a file of Erlang is indented, and how its lines end. */
export interface FileStyle {
  step: string;
  /** Eight columns are written as a tab, as Emacs does by default. */
  packsTabs: boolean;
  lineEnding: string;
}

export function fileStyleOf(text: string, regions: Region[]): FileStyle {
  const votes = new Map<string, number>();
  for (const { tokens } of regions) {
    const step = firstStep(text, tokens);
    if (step) votes.set(step, (votes.get(step) ?? 0) + 1);
  }
  const step = [...votes].sort(([, a], [, b]) => b - a)[0]?.[0] ?? "    ";
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return {
    step,
    packsTabs: !step.includes("\t") && count(/^\t/gm) > count(/^ {8}/gm),
    lineEnding: count(/\r\n/g) > count(/(?<!\r)\n/g) ? "\r\n" : "\n",
  };
}

/** Gives the indentation of a region's second line, if that is one level in and lined up with nothing. */
function firstStep(text: string, tokens: Token[]): string | undefined {
  for (const [index, token] of tokens.entries()) {
    const gap = text.slice(endOf(token), tokens[index + 1]?.startOffset ?? 0);
    if (!gap.includes("\n")) continue;
    const opens = token.tokenType === T.Arrow || hasTrait(token, T.Trait.Opens);
    return opens ? /\n([ \t]*)$/.exec(gap)?.[1] : undefined;
  }
  return undefined;
}
