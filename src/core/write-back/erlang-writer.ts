import type { FileStyle } from "./file-style.js";

/** Describes a position in the output by what comes before it on its line. */
export interface LinePosition {
  indentation: string;
  /** This text stands between the indentation and the position. */
  before: string;
}

/** Gives the white space that lines another line up with a position. */
export function marginAt({ indentation, before }: LinePosition): string {
  return indentation + before.replace(/[^\t]/gu, " ");
}

/** Collects the Erlang, and tracks the position at its end. */
export class ErlangWriter {
  text = "";
  position: LinePosition = { indentation: "", before: "" };

  constructor(readonly style: FileStyle) {}

  write(text: string): void {
    this.text += text;
    const lineStart = text.lastIndexOf("\n") + 1;
    const { indentation, before } = this.position;
    this.position = { indentation, before: (lineStart > 0 ? "" : before) + text.slice(lineStart) };
  }

  /** Starts a line, unless nothing has been written. */
  newLine(blankLines: number, indentation: string): void {
    const { lineEnding, packsTabs } = this.style;
    if (this.text !== "") this.text += lineEnding.repeat(blankLines + 1);
    this.text += packsTabs ? indentation.replaceAll(" ".repeat(8), "\t") : indentation;
    this.position = { indentation, before: "" };
  }

  /** Writes white space that is copied from the base. */
  writeSpace(space: string): void {
    this.write(space);
    if (space.includes("\n")) this.position = { indentation: "", before: this.position.before };
  }
}
