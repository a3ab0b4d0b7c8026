// A comment that starts beside code, and goes on right below itself.
import { linesUp } from "../../../../grammar/text/columns.js";
import type { Comment } from "../../../../grammar/tree/nodes.js";
import type { AuthorLayout } from "./author-layout.js";

export const IGNORE = /^%+\s*prettier-ignore\s*$/;

/** A doc cannot know its column, so the lines are marked with a noncharacter and aligned once printed. */
const MARK = "\ufdd0";
const MARKED = new RegExp(`^([ \\t]*)([^\\n]*)${MARK}(%[^\\n]*(?:\\n${MARK}%[^\\n]*)+)`, "gm");

/** The comments, with each such paragraph as one. */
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
    const goesOn =
      above !== undefined &&
      author.holdsOnly("", above.end, comment.start) &&
      !author.startsLine(above.start) &&
      !author.followsBlankLine(comment.start) &&
      isBelow(above.start, comment.start) &&
      !IGNORE.test(comment.text);
    if (!goesOn) joined.push(comment);
    else
      joined[joined.length - 1] = {
        ...above,
        end: comment.end,
        text: `${above.text}\n${comment.text}`,
      };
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
