// "Show Local" in the Save As dialog leaves the views' file system. VS Code then copies the view's
// text into a plain Erlang buffer, and saves that. An extension cannot stop a save, only edit it.
import path from "node:path";
import * as vscode from "vscode";
import { decode, withoutByteOrderMark } from "../../../src/core/source/encoding.js";
import { readIfPresent } from "../../../src/system/files/read-source.js";
import { isErlang, isView } from "./documents.js";
import { reasonFor, type ViewFiles } from "./view-files.js";

export function guardSaveAs(files: ViewFiles): vscode.Disposable {
  return vscode.workspace.onWillSaveTextDocument((event) => {
    const copy = event.document;
    if (!isErlang(copy.uri)) return;
    const view = vscode.workspace.textDocuments.find(
      (other) => isView(other.uri) && areAlike(other.getText(), copy.getText()),
    );
    if (view && copy.getText().trim() !== "") event.waitUntil(toErlang(copy, view, files));
  });
}

async function toErlang(
  copy: vscode.TextDocument,
  view: vscode.TextDocument,
  files: ViewFiles,
): Promise<vscode.TextEdit[]> {
  let erlang: string;
  try {
    erlang = textOf(await files.views.erlangFor(view.uri.fsPath, view.getText()));
    // A file of comments is its own view.
    if (areAlike(erlang, copy.getText())) return [];
  } catch (error) {
    const name = path.basename(copy.uri.path);
    void vscode.window.showErrorMessage(
      `${name} keeps its Erlang, and has your text as comments at its end: ${reasonFor(error)}`,
    );
    erlang = `${textOf(readIfPresent(copy.uri.fsPath))}\n${view.getText().replace(/^(?=.)/gm, "% ")}`;
  }
  return [vscode.TextEdit.replace(new vscode.Range(0, 0, copy.lineCount, 0), erlang)];
}

function textOf(bytes: Uint8Array = new Uint8Array()): string {
  return withoutByteOrderMark(decode(bytes).text);
}

/** Other steps of a save may have changed the white space. */
function areAlike(a: string, b: string): boolean {
  return a.replace(/\s+/g, "") === b.replace(/\s+/g, "");
}
