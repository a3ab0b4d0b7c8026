import * as vscode from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

const SCHEME = "neaterl-erlang";
/** VS Code does not know Erlang. If no extension does either, neaterl's grammar colours it. */
const FALLBACK_LANGUAGE = "neaterl-erlang";

let client: LanguageClient | undefined;

function settings(): object {
  const runParseTransforms = vscode.workspace.getConfiguration("neaterl").get("runParseTransforms");
  return { runParseTransforms, untrusted: !vscode.workspace.isTrusted };
}

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = new LanguageClient(
    "neaterl",
    {
      module: context.asAbsolutePath("server/bin/neaterl.js"),
      args: ["lsp"],
      transport: TransportKind.stdio,
    },
    {
      // Other schemes are left out, because a diff view opens old versions of a file under them.
      documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "neaterl" })),
      initializationOptions: settings,
      middleware: {
        provideHover: async (document, position, token, next) =>
          withKnownLanguage(await next(document, position, token)),
      },
    },
  );
  client = server;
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
        void vscode.languages.setTextDocumentLanguage(document, FALLBACK_LANGUAGE);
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

async function withKnownLanguage(
  hover?: vscode.Hover | null,
): Promise<vscode.Hover | null | undefined> {
  if (hover && !(await vscode.languages.getLanguages()).includes("erlang"))
    for (const part of hover.contents)
      if (part instanceof vscode.MarkdownString)
        part.value = part.value.replace(/^```erlang$/gm, "```neaterl");
  return hover;
}

/** Half-typed code has no translation, so the view keeps its last text and its scroll position. */
function outOfDate(view: vscode.Uri): string {
  const notice = "% Out of date: the source has errors, or is closed.\n";
  const document = vscode.workspace.textDocuments.find(
    ({ uri }) => uri.toString() === view.toString(),
  );
  const text = document?.getText() ?? "";
  return text.startsWith(notice) ? text : notice + text;
}

function erlangUriFor({ uri }: vscode.TextDocument): vscode.Uri {
  return vscode.Uri.from({
    scheme: SCHEME,
    path: uri.path.replace(/rln$/, "rl"),
    query: uri.toString(),
  });
}
