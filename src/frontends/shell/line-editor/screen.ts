import { CURSOR, inColumns, layOut, type Frame } from "./rows.js";

/** A line of output that is longer is not joined up again. */
const LONGEST_LINE = 100_000;

/** The terminal: output, and under it the frame that is being typed in. */
export class Screen {
  private frame: Frame | undefined;
  /** How many rows of the frame are above the cursor, if it is drawn. */
  private above: number | undefined;
  /** The output since the last line break. The frame starts on the row below it. */
  private lastLine = "";

  constructor() {
    process.stdout.on("resize", this.onResize);
  }

  get size(): { columns: number; rows: number } {
    return { columns: process.stdout.columns || 80, rows: process.stdout.rows || 24 };
  }

  show(frame: Frame | undefined): void {
    const erased = this.erased();
    this.frame = frame;
    process.stdout.write(erased + this.drawn());
  }

  /** Leaves the whole of a frame on the screen, as output. */
  commit({ text }: Frame): void {
    this.show(undefined);
    const { rows } = layOut(text.replace(CURSOR, ""), this.size.columns);
    this.writeLines(rows.map((row) => row.text + (row.wraps ? "" : "\n")).join(""));
  }

  write(text: string): void {
    if (text === "") return;
    const erased = this.erased();
    // eslint-disable-next-line no-control-regex -- clearing the screen ends a line too
    const lines = (this.lastLine + text).split(/\n|\x1b\[2J/);
    this.lastLine = lines.at(-1)?.slice(-LONGEST_LINE) ?? "";
    process.stdout.write(erased + text + this.drawn());
  }

  /** On a line of its own. */
  writeLines(text: string): void {
    this.write(this.hasLastLine() ? `\n${text}` : text);
  }

  /** Removes the unfinished line of output, and gives it. */
  takeLastLine(): string {
    const line = this.lastLine.slice(this.lastLine.lastIndexOf("\r") + 1).replaceAll(CURSOR, "");
    const erased = this.erased();
    const { rows } = layOut(this.lastLine, this.size.columns);
    this.lastLine = "";
    process.stdout.write(`${erased}${up(rows.length - 1)}\r\x1b[J${this.drawn()}`);
    return line;
  }

  /** Lets another program have the terminal. */
  aside(use: () => void): void {
    const { frame } = this;
    if (frame) this.commit(frame);
    this.writeLines("");
    use();
    this.show(frame);
  }

  close(): void {
    if (this.frame) this.commit(this.frame);
    process.stdout.off("resize", this.onResize);
  }

  /** The terminal has broken the rows anew. */
  private readonly onResize = (): void => {
    if (this.frame) this.drawn();
    this.show(this.frame);
  };

  private hasLastLine(): boolean {
    return layOut(this.lastLine.replaceAll("\r", ""), Infinity).rows[0]?.width !== 0;
  }

  /** Takes the frame away, and goes back to where the output ended. */
  private erased(): string {
    if (this.above === undefined) return "";
    const codes = `${up(this.above)}\r\x1b[J`;
    this.above = undefined;
    if (!this.hasLastLine()) return codes;
    const { columns } = this.size;
    const width = layOut(this.lastLine, columns).rows.at(-1)?.width ?? 0;
    if (width < columns) return `${codes}${up(1)}\x1b[${width + 1}G`;
    this.lastLine = "";
    return codes;
  }

  /** Of a frame that is taller than the terminal, only the part with the cursor. */
  private drawn(): string {
    if (this.frame === undefined) return "";
    const { columns, rows: height } = this.size;
    const notes = inColumns(this.frame.notes ?? [], columns, Math.max(2, height >> 1));
    const { rows, cursor } = layOut([this.frame.text, ...notes].join("\n"), columns);
    const first = Math.max(0, Math.min(cursor.row - (height >> 1), rows.length - height + 1));
    const shown = rows.slice(first, first + Math.max(1, height - 1));
    this.above = cursor.row - first;
    // The space takes the terminal to a row that only the cursor is on.
    const text = shown
      .map((row, at) => (row.text || " ") + (row.wraps || at === shown.length - 1 ? "" : "\n"))
      .join("");
    const back = `\x1b[39m${up(shown.length - 1 - this.above)}\x1b[${cursor.column + 1}G`;
    return (this.hasLastLine() ? "\n" : "\r") + text + back;
  }
}

function up(rows: number): string {
  return rows > 0 ? `\x1b[${rows}A` : "";
}
