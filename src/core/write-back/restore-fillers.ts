// The formatter makes blank lines and the space around comments uniform. That is no edit, so where
// a gap has changed in another way, its old comments and blank lines still get their bytes back.
import { endOf } from "../../../grammar/lexer/token.js";
import type { Comparison } from "./comparison.js";
import { isBlankLine, type Filler, type Gap } from "./gaps.js";

/** This is where a token or comment stands in the base. */
interface Place {
  start: number;
  end: number;
}

export function restoreFillers(comparison: Comparison, gaps: (Gap | undefined)[]): void {
  const { now, base, counterparts } = comparison;
  const placeOf = (token: number): Place | undefined => {
    const old = base.tokens[counterparts[token] ?? -1];
    return old && { start: old.startOffset, end: endOf(old) };
  };
  gaps.forEach((gap, token) => {
    if (gap === undefined) return;
    const restored: Filler[] = [];
    let above = placeOf(token - 1);
    let blanks: Filler[] = [];
    const endBlanks = (below: Place | undefined): void => {
      restored.push(...restoreBlanks(base.text, blanks, above, below));
      [above, blanks] = [below, []];
    };
    for (const filler of gap.fillers) {
      if (isBlankLine(filler)) blanks.push(filler);
      else if (filler.comment === undefined) {
        const text = above && /^[ \t]+(?=\r?\n)/.exec(base.text.slice(above.end))?.[0];
        restored.push({ ...filler, text: text ?? "" });
      } else {
        const text = commentText(comparison, filler, above);
        endBlanks(comparison.oldComment(filler) ?? (filler.isRest ? above : undefined));
        restored.push({ ...filler, text });
      }
    }
    endBlanks(token < now.last ? placeOf(token) : undefined);
    gap.fillers = restored;
  });
}

/** A comment beside code keeps its distance from that code, even if its words are new. */
function commentText(comparison: Comparison, filler: Filler, code: Place | undefined): string {
  const text = comparison.oldComment(filler)?.text.replace(/\r$/, "") ?? filler.text.trimStart();
  if (!filler.isRest) return text;
  const distance = code && /^[ \t]*(?=%)/.exec(comparison.base.text.slice(code.end))?.[0];
  return (distance ?? " ") + text;
}

/** Blank lines become as many as the base has above what follows them, or else below what precedes them. */
function restoreBlanks(
  base: string,
  blanks: Filler[],
  above: Place | undefined,
  below: Place | undefined,
): Filler[] {
  const [blank] = blanks;
  if (blank === undefined) return [];
  const spaces = [
    below && base.slice(base.slice(0, below.start).trimEnd().length, below.start),
    above && /^(?:[ \t]*%.*)?\s*/.exec(base.slice(above.end))?.[0],
  ];
  const old = spaces
    .map((space) => space?.split(/\r?\n/).slice(1, -1))
    .find((lines) => lines?.length);
  return old?.map((text) => ({ ...blank, text })) ?? blanks;
}
