// Shows the generated Erlang beside a source.
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node.js";
import { documentAt, TRANSLATION_SCHEME } from "./documents.js";

export function offerTranslation(client: LanguageClient): vscode.Disposable[] {
  const changes = new vscode.EventEmitter<vscode.Uri>();
  return [
    changes,
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (document.languageId === "neaterl") changes.fire(translationOf(document));
    }),
    vscode.workspace.registerTextDocumentContentProvider(TRANSLATION_SCHEME, {
      onDidChange: changes.event,
      provideTextDocumentContent: async (translation) =>
        (await client.sendRequest<string | null>("neaterl/erlang", {
          textDocument: { uri: translation.query },
        })) ?? outOfDate(translation),
    }),
    vscode.commands.registerTextEditorCommand("neaterl.showErlang", ({ document }) => {
      void vscode.window.showTextDocument(translationOf(document), {
        viewColumn: vscode.ViewColumn.Beside,
        preserveFocus: true,
      });
    }),
  ];
}

/** Half-typed code has no translation, so the last one stays, and keeps its scroll position. */
function outOfDate(translation: vscode.Uri): string {
  const notice = "% Out of date: the source has errors, or is closed.\n";
  const text = documentAt(translation)?.getText() ?? "";
  return text.startsWith(notice) ? text : notice + text;
}

function translationOf({ uri }: vscode.TextDocument): vscode.Uri {
  return vscode.Uri.from({
    scheme: TRANSLATION_SCHEME,
    path: uri.path.replace(/rln$/, "rl"),
    query: uri.toString(),
  });
}
