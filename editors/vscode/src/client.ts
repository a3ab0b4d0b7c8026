import * as vscode from "vscode";
import { LanguageClient, TextDocumentSyncKind, TransportKind } from "vscode-languageclient/node.js";
import { isErlang, VIEW_SCHEME } from "./documents.js";

function settings(): object {
  const configuration = vscode.workspace.getConfiguration("neaterl");
  return {
    runParseTransforms: configuration.get("runParseTransforms"),
    viewErlang: configuration.get("viewErlang"),
    untrusted: !vscode.workspace.isTrusted,
  };
}

export function createClient(context: vscode.ExtensionContext): LanguageClient {
  // Other schemes are left out, because a diff view opens old versions of a file under them.
  const schemes = ["file", "untitled", VIEW_SCHEME];
  const client = new LanguageClient(
    "neaterl",
    {
      module: context.asAbsolutePath("package/bin/neaterl.js"),
      args: ["lsp"],
      transport: TransportKind.stdio,
    },
    {
      documentSelector: schemes.map((scheme) => ({ scheme, language: "neaterl" })),
      initializationOptions: () => ({ ...settings(), sendsErlang: true, viewScheme: VIEW_SCHEME }),
      middleware: {
        didOpen: (document, next) => next(isErlang(document.uri) ? asErlang(document) : document),
        provideHover: async (document, position, token, next) =>
          withKnownLanguage(await next(document, position, token)),
      },
    },
  );
  client.registerFeature({
    initialize: () => serveErlang(client),
    fillClientCapabilities: () => {},
    getState: () => ({ kind: "static" }),
    clear: () => {},
  });
  const sendSettings = (): void => {
    if (client.needsStop())
      void client.sendNotification("workspace/didChangeConfiguration", {
        settings: { neaterl: settings() },
      });
  };
  context.subscriptions.push(
    vscode.workspace.onDidChangeConfiguration(sendSettings),
    vscode.workspace.onDidGrantWorkspaceTrust(sendSettings),
  );
  return client;
}

/** Erlang buffers get only what crosses between the languages. The rest is for an Erlang extension. */
function serveErlang(client: LanguageClient): void {
  const id = "erlang";
  const documentSelector = [{ scheme: "file", pattern: "**/*.{erl,hrl,escript}" }];
  const plain = { id, registerOptions: { documentSelector } };
  client.getFeature("textDocument/didOpen").register(plain);
  client.getFeature("textDocument/didChange").register({
    id,
    registerOptions: { documentSelector, syncKind: TextDocumentSyncKind.Incremental },
  });
  client.getFeature("textDocument/didSave").register(plain);
  client.getFeature("textDocument/didClose").register(plain);
  client.getFeature("textDocument/definition").register(plain);
  client.getFeature("textDocument/references").register(plain);
  const renaming = { documentSelector, prepareProvider: true };
  client.getFeature("textDocument/rename").register({ id, registerOptions: renaming });
}

/** The name of an Erlang file's language depends on the extensions that are installed. */
function asErlang(document: vscode.TextDocument): vscode.TextDocument {
  return Object.create(document, { languageId: { value: "erlang" } }) as vscode.TextDocument;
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
