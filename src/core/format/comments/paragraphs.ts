// A paragraph is a comment that starts beside code and continues right below itself. It stays so:
//     start() % The server must be up
//             % before the first call.
import { linesUp } from "../../../../grammar/text/columns.js";
import type { Comment } from "../../../../grammar/tree/nodes.js";
import type { AuthorLayout } from "./author-layout.js";

export const IGNORE = /^%+\s*prettier-ignore\s*$/;

/** A doc cannot know its column, so the lines are marked with a noncharacter and aligned once printed. */
const MARK = "\ufdd0";
const MARKED = new RegExp(`^([ \\t]*)([^\\n]*)${MARK}(%[^\\n]*(?:\\n${MARK}%[^\\n]*)+)`, "gm");

/** Gives the comments, with the lines of each paragraph joined into one comment. */
export function withParagraphs(
  comments: Comment[],
  author: AuthorLayout,
  fromErlang: boolean,
): Comment[] {
  // In neaterl the lines stay as they are, so they must already be as they would be printed.
  const isBelow = (above: number, below: number): boolean =>
    fromErlang
      ? author.columnOf(above) === author.columnOf(below)
      : linesUp(author.text, above, author.lineBefore(below));
  const joined: Comment[] = [];
  for (const comment of comments) {
    const above = joined.at(-1);
    const continues =
      above !== undefined &&
      author.holdsOnly("", above.end, comment.start) &&
      !author.startsLine(above.start) &&
      !author.followsBlankLine(comment.start) &&
      isBelow(above.start, comment.start) &&
      !IGNORE.test(comment.text);
    if (continues) {
      above.end = comment.end;
      above.text += `\n${comment.text}`;
    } else joined.push({ ...comment });
  }
  return joined;
}

export function markedParagraph(lines: string[]): string {
  return lines.length === 1 ? lines.join("") : MARK + lines.join(`\n${MARK}`);
}

export function alignParagraphs(printed: string): string {
  if (!printed.includes(MARK)) return printed;
  return printed.replace(MARKED, (_, indentation: string, code: string, paragraph: string) => {
    const margin = indentation + " ".repeat([...code].length);
    return indentation + code + paragraph.replaceAll(`\n${MARK}`, `\n${margin}`);
  });
}
