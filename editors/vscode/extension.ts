import * as vscode from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

const SCHEME = "neaterl-erlang";

let client: LanguageClient | undefined;

function settings(): object {
  const runParseTransforms = vscode.workspace.getConfiguration("neaterl").get("runParseTransforms");
  return { runParseTransforms, untrusted: !vscode.workspace.isTrusted };
}

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = (client = new LanguageClient(
    "neaterl",
    {
      module: context.asAbsolutePath("server/bin/neaterl.js"),
      args: ["lsp"],
      transport: TransportKind.stdio,
    },
    { documentSelector: [{ language: "neaterl" }], initializationOptions: settings },
  ));
  const sendSettings = (): Promise<void> =>
    server.sendNotification("workspace/didChangeConfiguration", {
      settings: { neaterl: settings() },
    });
  const changes = new vscode.EventEmitter<vscode.Uri>();
  context.subscriptions.push(
    changes,
    vscode.workspace.onDidChangeConfiguration(sendSettings),
    vscode.workspace.onDidGrantWorkspaceTrust(sendSettings),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (document.languageId === "neaterl") changes.fire(erlangUriFor(document));
    }),
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changes.event,
      provideTextDocumentContent: async ({ query: uri }) =>
        (await server.sendRequest<string | null>("neaterl/erlang", { textDocument: { uri } })) ??
        "% The source has errors, or is closed.\n",
    }),
    vscode.commands.registerTextEditorCommand("neaterl.showErlang", ({ document }) => {
      void vscode.window.showTextDocument(erlangUriFor(document), {
        viewColumn: vscode.ViewColumn.Beside,
        preserveFocus: true,
      });
    }),
  );
  await server.start();
}

export function deactivate(): Promise<void> | undefined {
  return client?.stop();
}

function erlangUriFor({ uri }: vscode.TextDocument): vscode.Uri {
  return vscode.Uri.from({
    scheme: SCHEME,
    path: uri.path.replace(/rln$/, "rl"),
    query: uri.toString(),
  });
}
