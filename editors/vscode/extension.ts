import * as vscode from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

const SCHEME = "neaterl-erlang";
/** VS Code itself does not know Erlang. Where no extension does, neaterl's grammar colours it. */
const STAND_IN = "neaterl-erlang";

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
    {
      // Not the old versions of a file, which a comparison opens under other schemes.
      documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "neaterl" })),
      initializationOptions: settings,
      middleware: {
        provideHover: async (document, position, token, next) =>
          coloured(await next(document, position, token)),
      },
    },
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
      provideTextDocumentContent: async (view) =>
        (await server.sendRequest<string | null>("neaterl/erlang", {
          textDocument: { uri: view.query },
        })) ?? outOfDate(view),
    }),
    vscode.workspace.onDidOpenTextDocument((document) => {
      if (document.uri.scheme === SCHEME && document.languageId === "plaintext")
        void vscode.languages.setTextDocumentLanguage(document, STAND_IN);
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

async function coloured(hover?: vscode.Hover | null): Promise<vscode.Hover | null | undefined> {
  if (hover && !(await vscode.languages.getLanguages()).includes("erlang"))
    for (const part of hover.contents)
      if (part instanceof vscode.MarkdownString)
        part.value = part.value.replace(/^```erlang$/gm, "```neaterl");
  return hover;
}

/** Half-typed code has no translation. The view keeps its last one, and so its place. */
function outOfDate(view: vscode.Uri): string {
  const notice = "% Out of date: the source has errors, or is closed.\n";
  const shown = vscode.workspace.textDocuments.find(
    ({ uri }) => uri.toString() === view.toString(),
  );
  const text = shown?.getText() ?? "";
  return text.startsWith(notice) ? text : notice + text;
}

function erlangUriFor({ uri }: vscode.TextDocument): vscode.Uri {
  return vscode.Uri.from({
    scheme: SCHEME,
    path: uri.path.replace(/rln$/, "rl"),
    query: uri.toString(),
  });
}
