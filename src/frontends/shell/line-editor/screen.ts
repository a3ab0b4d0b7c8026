import { CURSOR, inColumns, wrapRows, type Rendering } from "./rows.js";

/** Only this much of an unfinished line of output is remembered. */
const LONGEST_LINE = 100_000;

/** The screen shows output, and under it the rendering of the current line editor. */
export class Screen {
  private rendering: Rendering | undefined;
  /** This is undefined while no rendering is on the screen. */
  private rowsAboveCursor: number | undefined;
  /** This is the output since the last line break. The rendering starts on the row below it. */
  private lastLine = "";
  /** These lines were committed right above the rendering, and can still be retracted. */
  private committed = "";

  constructor() {
    process.stdout.on("resize", this.onResize);
  }

  get size(): { columns: number; rows: number } {
    return { columns: process.stdout.columns || 80, rows: process.stdout.rows || 24 };
  }

  show(rendering: Rendering | undefined): void {
    const erase = this.eraseCodes();
    this.rendering = rendering;
    process.stdout.write(erase + this.drawCodes());
  }

  /** Leaves a whole rendering on the screen, as output. */
  commit({ text }: Rendering): void {
    this.show(undefined);
    const { rows } = wrapRows(text.replace(CURSOR, ""), this.size.columns);
    const lines = rows.map((row) => row.text + (row.wraps ? "" : "\n")).join("");
    const { committed } = this;
    this.writeLines(lines);
    this.committed = committed + lines;
  }

  /** Makes what has been committed so far permanent. Any output does so too. */
  keepCommitted(): void {
    this.committed = "";
  }

  /** Erases the lines that are not yet permanent, so that a rendering can take their place. */
  retractCommitted(): void {
    this.show(undefined);
    const { rows } = wrapRows(this.committed, this.size.columns);
    if (this.committed !== "") process.stdout.write(`${up(rows.length - 1)}\r\x1b[J`);
    this.committed = "";
  }

  write(text: string): void {
    if (text === "") return;
    this.keepCommitted();
    const erase = this.eraseCodes();
    // eslint-disable-next-line no-control-regex -- clearing the screen ends a line too
    const lines = (this.lastLine + text).split(/\n|\x1b\[2J/);
    this.lastLine = lines.at(-1)?.slice(-LONGEST_LINE) ?? "";
    process.stdout.write(erase + text + this.drawCodes());
  }

  /** Writes text that must start on a new line. */
  writeLines(text: string): void {
    this.write(this.hasLastLine() ? `\n${text}` : text);
  }

  /** Removes the unfinished line of output, and gives it. */
  takeLastLine(): string {
    const line = this.lastLine.slice(this.lastLine.lastIndexOf("\r") + 1).replaceAll(CURSOR, "");
    const erase = this.eraseCodes();
    const { rows } = wrapRows(this.lastLine, this.size.columns);
    this.lastLine = "";
    process.stdout.write(`${erase}${up(rows.length - 1)}\r\x1b[J${this.drawCodes()}`);
    return line;
  }

  /** Lets another program have the terminal. */
  yieldTo(use: () => void): void {
    const { rendering } = this;
    if (rendering) this.commit(rendering);
    this.writeLines("");
    this.keepCommitted();
    use();
    this.show(rendering);
  }

  close(): void {
    if (this.rendering) this.commit(this.rendering);
    process.stdout.off("resize", this.onResize);
  }

  /** A resize rewraps the rows, so the cursor's row is recomputed before anything is erased. */
  private readonly onResize = (): void => {
    if (this.rendering) this.drawCodes();
    this.show(this.rendering);
  };

  private hasLastLine(): boolean {
    return wrapRows(this.lastLine.replaceAll("\r", ""), Infinity).rows[0]?.width !== 0;
  }

  /** Gives the codes that erase the rendering, and move back to where the output ended. */
  private eraseCodes(): string {
    if (this.rowsAboveCursor === undefined) return "";
    const codes = `${up(this.rowsAboveCursor)}\r\x1b[J`;
    this.rowsAboveCursor = undefined;
    if (!this.hasLastLine()) return codes;
    const { columns } = this.size;
    const width = wrapRows(this.lastLine, columns).rows.at(-1)?.width ?? 0;
    if (width < columns) return `${codes}${up(1)}\x1b[${width + 1}G`;
    this.lastLine = "";
    return codes;
  }

  /** Gives the codes that draw the rendering, or the part around the cursor if it is too tall. */
  private drawCodes(): string {
    if (this.rendering === undefined) return "";
    const { columns, rows: height } = this.size;
    const notes = inColumns(this.rendering.notes ?? [], columns, Math.max(2, height >> 1));
    const { rows, cursor } = wrapRows([this.rendering.text, ...notes].join("\n"), columns);
    const first = Math.max(0, Math.min(cursor.row - (height >> 1), rows.length - height + 1));
    const visibleRows = rows.slice(first, first + Math.max(1, height - 1));
    this.rowsAboveCursor = cursor.row - first;
    const last = visibleRows.length - 1;
    // A space makes the terminal move to a row that holds only the cursor.
    const text = visibleRows
      .map((row, at) => (row.text || " ") + (row.wraps || at === last ? "" : "\n"))
      .join("");
    const back = `\x1b[39m${up(last - this.rowsAboveCursor)}\x1b[${cursor.column + 1}G`;
    return (this.hasLastLine() ? "\n" : "\r") + text + back;
  }
}

function up(rows: number): string {
  return rows > 0 ? `\x1b[${rows}A` : "";
}
