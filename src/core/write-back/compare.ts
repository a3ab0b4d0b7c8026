// Finds the pieces of a translation in the Erlang that it was once converted from.
import { trimmedCommentText } from "../format/comments/comments.js";
import { pairNeighbours, pairUp } from "./pair-up.js";
import { isComment, terminatorOf, type Piece } from "./pieces.js";

export interface Compared {
  piece: Piece;
  /** The index of the base's piece that it is, or has taken the place of. */
  old: number | undefined;
  isSame: boolean;
}

export function compare(translated: Piece[], base: Piece[]): Compared[] {
  const pieces = withCommentsReturned(translated, base);
  const pairs = pairUp(pieces.map(keyOf), base.map(keyOf));
  const same = pairs.map((old) => old !== undefined);
  pairNeighbours(
    pairs,
    base.length,
    (index, other) => isComment(pieces[index] as Piece) === isComment(base[other] as Piece),
  );
  return pieces.map((piece, index) => ({ piece, old: pairs[index], isSame: same[index] === true }));
}

/**
 * Converting takes a comment out of its clause if only punctuation followed it, or if it stood
 * right after the clause's name. Each clause that has not changed gets those back.
 */
function withCommentsReturned(pieces: Piece[], base: Piece[]): Piece[] {
  const oldCode = base.filter((piece) => !isComment(piece));
  const places = [...pieces.keys()].filter((index) => !isComment(pieces[index] as Piece));
  const pairs = pairUp(
    places.map((index) => codeOf(pieces[index] as Piece)),
    oldCode.map(codeOf),
  );
  const result: (Piece | undefined)[] = [...pieces];
  for (const [count, index] of places.entries()) {
    const [piece, old] = [pieces[index] as Piece, oldCode[pairs[count] ?? -1]];
    const missing = (old?.comments.length ?? 0) - piece.comments.length;
    for (let start = index; old && missing > 0 && start >= Math.max(0, index - missing); start--) {
      const run = result.slice(start, start + missing + 1);
      if (!run.every((each) => each === piece || (each && isComment(each)))) continue;
      const whole = { ...piece, comments: run.flatMap((each) => each?.comments ?? []) };
      if (keyOf(whole) !== keyOf(old)) continue;
      result.fill(undefined, start, start + run.length)[index] = whole;
      break;
    }
  }
  return result.filter((piece) => piece !== undefined);
}

function codeOf(piece: Piece): string {
  const images = piece.tokens.map(({ image }) => image);
  return JSON.stringify(terminatorOf(piece) === "" ? images : images.slice(0, -1));
}

function keyOf(piece: Piece): string {
  return codeOf(piece) + piece.comments.map(trimmedCommentText).join("\n");
}
