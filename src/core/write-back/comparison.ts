import { lineStartOf, spacesStart } from "../../../grammar/text/columns.js";
import type { Comment } from "../../../grammar/tree/nodes.js";
import { LineIndex } from "../source/line-index.js";
import type { ErlangText } from "../view/erlang-text.js";
import type { List } from "../view/outline.js";
import { findCounterparts, pairComments } from "./counterparts.js";
import type { FileStyle } from "./file-style.js";
import type { Filler } from "./gaps.js";
import type { TranslatedText } from "./translated-text.js";

/** Sets a translation beside its base. In this folder, `old` is a token or comment of the base. */
export class Comparison {
  readonly counterparts: Int32Array;
  private readonly oldComments: (number | undefined)[];
  private readonly baseLines: LineIndex;
  private readonly leading = new Map<List, boolean | undefined>();

  /** With `keepLines`, the source is a view, so its lines are the author's. */
  constructor(
    readonly now: TranslatedText,
    readonly base: ErlangText,
    readonly style: FileStyle,
    readonly keepLines: boolean,
  ) {
    this.counterparts = findCounterparts(now, base, keepLines);
    this.oldComments = pairComments(now, base);
    this.baseLines = new LineIndex(base.text);
  }

  /** Tells whether the base has this token and the one before it side by side. */
  isOldGap(token: number): boolean {
    const old = this.counterparts[token] as number;
    return (
      old >= 0 && (token === 0 ? old === 0 : old > 0 && this.counterparts[token - 1] === old - 1)
    );
  }

  oldComment({ comment }: Filler): Comment | undefined {
    return this.base.comments[this.oldComments[comment ?? -1] ?? -1];
  }

  oldCommentLine(filler: Filler): number | undefined {
    const old = this.oldComment(filler);
    return old && this.baseLines.lineOf(old.start) - 1;
  }

  /** Gives the white space before a comment in the base, and whether that is its line's indentation. */
  spaceBeforeComment(filler: Filler): string {
    const { start } = this.oldComment(filler) as Comment;
    return this.base.text.slice(spacesStart(this.base.text, start), start);
  }

  /** Gives a comment's indentation in the base, if it has a line of its own there. */
  oldCommentIndentation(filler: Filler): string | undefined {
    const old = this.oldComment(filler);
    const before = old && this.base.text.slice(lineStartOf(this.base.text, old.start), old.start);
    return before?.trim() === "" ? before : undefined;
  }

  /** Gives the base's list for a list whose opener the base has too. */
  oldList({ opener, kind }: List): List | undefined {
    const old = this.counterparts[opener] ?? -1;
    const list = this.base.outline.lists[old + 1];
    return old >= 0 && list?.opener === old && list.kind === kind ? list : undefined;
  }

  /** Tells whether the base puts this list's separators first on their lines, if it has any at a line break. */
  siblingsLead(list: List): boolean | undefined {
    if (!this.leading.has(list)) {
      const { base } = this;
      const item = this.oldList(list)
        ?.items.slice(1)
        .find((at) => base.startsLine(at) || base.startsLine(at - 1));
      this.leading.set(list, item === undefined ? undefined : base.startsLine(item - 1));
    }
    return this.leading.get(list);
  }
}
