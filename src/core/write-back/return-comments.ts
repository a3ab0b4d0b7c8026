// Converting moves a comment to the next line break, where the tokens around it come to share a line:
//     f(A, % first
//       B)
// becomes `f(A, B) % first`. That is no edit, so such a comment goes back to its place in the base.
import { partitionPoint } from "../source/binary-search.js";
import type { List } from "../view/outline.js";
import type { Comparison } from "./comparison.js";
import type { Filler, Gap } from "./gaps.js";

export function returnComments(comparison: Comparison, gaps: (Gap | undefined)[]): void {
  const { now, base, counterparts } = comparison;
  const tokensByOld = new Int32Array(base.tokens.length).fill(-1);
  // Two separators can have one counterpart. The first is the one that a comment followed.
  counterparts.forEach((old, at) => {
    if (old >= 0 && tokensByOld[old] === -1) tokensByOld[old] = at;
  });
  const comments = gaps.flatMap((gap, at) =>
    (gap?.fillers ?? [])
      .filter(({ comment }) => comment !== undefined)
      .map((filler) => ({ filler, at })),
  );
  const wishes = comments.map(({ filler, at }) => {
    const old = oldGapOf(comparison, filler);
    const home = old === undefined ? -1 : homeOf(old, tokensByOld);
    const isInside =
      old !== undefined &&
      !(
        base.outline.lists[old] === base.outline.forms &&
        (base.outline.items[old] === old || old === base.last)
      );
    return home >= 0 &&
      home !== at &&
      (isInside || onlyPunctuationBetween(comparison, home, at)) &&
      wasMovedByLayout(comparison, home, at)
      ? home
      : at;
  });
  // Comments keep their order, so one that would pass another stays where it is.
  for (let index = 1; index < wishes.length; index++)
    wishes[index] = Math.max(wishes[index] as number, wishes[index - 1] as number);
  for (let index = comments.length - 1; index >= 0; index--) {
    const { filler, at } = comments[index] as { filler: Filler; at: number };
    const home = wishes[index] as number;
    if (home === at) continue;
    const from = gaps[at] as Gap;
    from.fillers = from.fillers.filter((each) => each !== filler);
    if (!now.startsLine(at) && !now.isImplied(at) && from.fillers.length === 0)
      gaps[at] = undefined;
    const isRest = comparison.oldCommentIndentation(filler) === undefined && home > 0;
    const text = (isRest ? " " : "") + filler.text.trimStart();
    const others = gaps[home]?.fillers.filter((each) => each.comment !== undefined) ?? [];
    const fillers = [{ ...filler, text, isRest }, ...others].sort(
      (a, b) => (a.comment as number) - (b.comment as number),
    );
    gaps[home] = {
      startsLine: true,
      fillers: fillers.map((each, place) =>
        place > 0 && each.isRest ? { ...each, text: each.text.trimStart(), isRest: false } : each,
      ),
    };
  }
}

/** Gives the token that follows a comment in the base. */
function oldGapOf(comparison: Comparison, filler: Filler): number | undefined {
  const { base } = comparison;
  const comment = comparison.oldComment(filler);
  return comment && partitionPoint(base.last, (at) => base.token(at).startOffset <= comment.start);
}

/** Gives the token before which a gap of the base now lies, if the tokens on both sides are still neighbours. */
function homeOf(old: number, tokensByOld: Int32Array): number {
  const after = tokensByOld[old] as number;
  return old === 0 || tokensByOld[old - 1] === after - 1 ? after : -1;
}

function onlyPunctuationBetween({ now }: Comparison, a: number, b: number): boolean {
  return now.outline.roles
    .slice(Math.min(a, b), Math.max(a, b))
    .every((role) => role === "separator" || role === "closer");
}

/** Layout never moves a comment past a whole statement that has a line of its own, nor into another form. */
function wasMovedByLayout({ now }: Comparison, a: number, b: number): boolean {
  const { lists, items, roles } = now.outline;
  for (let at = Math.min(a, b); at < Math.max(a, b); at++) {
    const list = lists[at] as List;
    const startsStatement = items[at] === at && roles[at] === "word" && list.kind !== "elements";
    if (
      startsStatement &&
      list.items[0] !== at &&
      now.startsLine(at) &&
      at > Math.min(a, b) - Number(list.kind === "body")
    )
      return false;
  }
  return true;
}
