import { createHash } from "node:crypto";
import path from "node:path";
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node.js";
import { createClient } from "./client.js";
import { forEachDocument, isErlang, TRANSLATION_SCHEME } from "./documents.js";
import { detectIndentationOfViews } from "./indentation.js";
import { guardSaveAs } from "./save-as.js";
import { offerSwitching } from "./switching.js";
import { offerTranslation } from "./translation.js";
import { ViewFiles } from "./view-files.js";

let client: LanguageClient | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = (client = createClient(context));
  const files = new ViewFiles(storageOf(context));
  let isStarted = false;
  context.subscriptions.push(
    ...files.register(),
    ...offerSwitching(files),
    ...offerTranslation(server),
    ...detectIndentationOfViews(),
    guardSaveAs(files),
    forEachDocument((document) => {
      const { uri, languageId } = document;
      const holdsErlang = isErlang(uri) || uri.scheme === TRANSLATION_SCHEME;
      // VS Code does not know Erlang. If no extension does either, neaterl's grammar colours it.
      if (holdsErlang && languageId === "plaintext")
        void vscode.languages.setTextDocumentLanguage(document, "neaterl-erlang");
      if (isStarted || !(holdsErlang || languageId === "neaterl")) return;
      isStarted = true;
      // The client reports a failure itself, and views open and save without the server.
      server.start().catch(() => {});
    }),
  );
}

/** The workspace's own storage will not do, as it moves while a crashed window still has its lock. */
function storageOf({ globalStorageUri }: vscode.ExtensionContext): string {
  const { workspaceFile, workspaceFolders } = vscode.workspace;
  const workspace = (workspaceFile ?? workspaceFolders?.[0]?.uri)?.path ?? "";
  return path.join(globalStorageUri.fsPath, createHash("sha256").update(workspace).digest("hex"));
}

export function deactivate(): Promise<void> | undefined {
  return client?.isRunning() ? client.stop() : undefined;
}
