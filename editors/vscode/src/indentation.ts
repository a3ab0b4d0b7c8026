import * as vscode from "vscode";
import { originalOf } from "../../../src/system/generated/drafts.js";
import { forEachDocument, isView } from "./documents.js";

/** A view or a draft is indented as its Erlang is, and not by the two spaces of a neaterl source. */
export function detectIndentationOfViews(): vscode.Disposable[] {
  const detected = new WeakSet<vscode.TextDocument>();
  function detect(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const { document } = editor;
      // A change of language resets the options, so it must come first.
      if (document.languageId !== "neaterl" || detected.has(document)) continue;
      detected.add(document);
      const showsErlang = isView(document.uri) || originalOf(document.uri.fsPath) !== undefined;
      if (!showsErlang && !/^\t/m.test(document.getText())) continue;
      editor.options = { tabSize: "auto", insertSpaces: "auto" };
    }
  }
  return [forEachDocument(detect), vscode.window.onDidChangeVisibleTextEditors(detect)];
}
