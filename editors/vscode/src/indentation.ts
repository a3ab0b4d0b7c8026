import * as vscode from "vscode";
import { forEachDocument, isView } from "./documents.js";

/** A view is indented as its Erlang is, and not by the two spaces of a neaterl source. */
export function detectIndentationOfViews(): vscode.Disposable[] {
  const detected = new WeakSet<vscode.TextDocument>();
  function detect(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const { document } = editor;
      // A change of language resets the options, so it must come first.
      if (!isView(document.uri) || document.languageId !== "neaterl" || detected.has(document))
        continue;
      detected.add(document);
      editor.options = { tabSize: "auto", insertSpaces: "auto" };
    }
  }
  return [forEachDocument(detect), vscode.window.onDidChangeVisibleTextEditors(detect)];
}
