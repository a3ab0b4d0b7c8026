// Tells the user of a save while the editor is open. It never touches the draft.
import { printable } from "../../core/source/render.js";
import { printError } from "../../system/files/standard-streams.js";
import { editorHasTerminal } from "./external-editor.js";

const BELL_AND_INVERSE = "\x07\x1b[7m";

/** The headline is one line. The details are shown only where they cannot spoil the editor's screen. */
export function alertOfFailure(headline: string, details: string): void {
  if (editorHasTerminal()) showOnLastRow(headline, BELL_AND_INVERSE);
  else printError(details);
}

export function inform(headline: string): void {
  if (editorHasTerminal()) showOnLastRow(headline, "");
  else printError(`${headline}\n`);
}

/** Editors show their own messages on the last row. The cursor and its colours are put back. */
function showOnLastRow(text: string, emphasis: string): void {
  const row = printable(text).slice(0, (process.stderr.columns || 80) - 1);
  printError(`\x1b7\x1b[9999;1H\x1b[0m\x1b[2K${emphasis}${row}\x1b[0m\x1b8`);
}
