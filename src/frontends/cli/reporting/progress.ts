import { errorsGoToTerminal, printError } from "../../../system/files/standard-streams.js";

const QUIET_MS = 400;
const REDRAW_MS = 100;

/** Shows a count on the terminal's last line, once a run turns out to be long. */
export class Progress {
  wasShown = false;
  private isShowing = false;
  private done = 0;
  private nextDraw = Date.now() + QUIET_MS;

  constructor(private readonly total: number) {}

  step(): void {
    this.done++;
    if (Date.now() < this.nextDraw) return;
    const canDraw = process.env["TERM"] !== "dumb" && errorsGoToTerminal();
    this.nextDraw = canDraw ? Date.now() + REDRAW_MS : Infinity;
    if (!canDraw) return;
    printError(`\r${this.done} of ${this.total} files`);
    this.wasShown = this.isShowing = true;
  }

  /** Makes way for other output. */
  clear(): void {
    if (this.isShowing) printError("\r\x1b[K");
    this.isShowing = false;
  }
}
