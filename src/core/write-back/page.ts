import type { Habits } from "./file-style.js";

/** A place on a line that has been written. */
export interface Spot {
  indentation: string;
  /** What stands between the indentation and the place. */
  before: string;
}

/** The white space that reaches to a spot, on another line. */
export function marginAt({ indentation, before }: Spot): string {
  return indentation + before.replace(/[^\t]/gu, " ");
}

/** The Erlang that is being written. */
export class Page {
  text = "";
  spot: Spot = { indentation: "", before: "" };

  constructor(readonly habits: Habits) {}

  write(text: string): void {
    this.text += text;
    const lineStart = text.lastIndexOf("\n") + 1;
    const { indentation, before } = this.spot;
    this.spot = { indentation, before: (lineStart > 0 ? "" : before) + text.slice(lineStart) };
  }

  /** Starts a line, unless nothing has been written. */
  newLine(blankLines: number, indentation: string): void {
    const { lineEnding, packsTabs } = this.habits;
    if (this.text !== "") this.text += lineEnding.repeat(blankLines + 1);
    this.text += packsTabs ? indentation.replaceAll(" ".repeat(8), "\t") : indentation;
    this.spot = { indentation, before: "" };
  }

  /** White space that is copied. */
  writeSpace(space: string): void {
    this.write(space);
    if (space.includes("\n")) this.spot = { indentation: "", before: this.spot.before };
  }
}
