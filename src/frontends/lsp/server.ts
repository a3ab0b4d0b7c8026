import { TextDocument } from "vscode-languageserver-textdocument";
import {
  DidChangeWatchedFilesNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type ServerCapabilities,
} from "vscode-languageserver/node.js";
import { Compiler } from "../../jobs/compile/compiler.js";
import { BEAM_SOURCES } from "../../system/vm/ebin-cache.js";
import { termToString } from "../../system/vm/terms.js";
import { Checks } from "./checks/checks.js";
import { LEGEND } from "./features/semantic-tokens.js";
import { connect } from "./lifecycle.js";
import { answerRequests } from "./requests.js";
import type { ServerState, Settings } from "./workspace/state.js";
import type { SourceFile } from "./workspace/source-file.js";
import { localPathOf } from "./workspace/uri.js";
import { Workspace } from "./workspace/workspace.js";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  codeActionProvider: { codeActionKinds: ["quickfix"] },
  completionProvider: { triggerCharacters: [":", "#", "?", ".", '"', "/"] },
  definitionProvider: true,
  documentFormattingProvider: true,
  documentOnTypeFormattingProvider: { firstTriggerCharacter: "\n" },
  documentRangeFormattingProvider: true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  hoverProvider: true,
  inlayHintProvider: true,
  referencesProvider: true,
  // Without this Helix starts a server for each root, and a rename would see only some of its buffers.
  workspace: { workspaceFolders: { supported: true } },
  renameProvider: { prepareProvider: true },
  semanticTokensProvider: { legend: LEGEND, full: true },
  signatureHelpProvider: { triggerCharacters: ["(", ","] },
  workspaceSymbolProvider: true,
};

const WATCHED = "**/{*.erl,*.hrl,*.erln,*.hrln,rebar.config,Emakefile,Makefile,mix.exs}";
/** The server also polls, because not every client watches files. */
const POLL_MS = 2000;

export function startServer(): void {
  const connection = connect();
  const documents = new TextDocuments(TextDocument);
  const state: ServerState = { settings: {}, client: {}, hasErlang: Promise.resolve(false) };
  const workspace = new Workspace(documents, state.settings);
  const complain = (error: unknown): void => connection.console.error(String(error));
  const checks = new Checks(workspace, connection, state, complain);
  const poll = setInterval(() => {
    try {
      checks.requestChanged();
    } catch (error) {
      complain(error);
    }
  }, POLL_MS).unref();

  async function locateOtp(): Promise<boolean> {
    try {
      const folder = await Compiler.use(({ link }) => link.call("otp_libraries"), {
        cwd: BEAM_SOURCES,
        ignoresErlLibs: true,
      });
      workspace.otp = termToString(folder);
      return true;
    } catch (error) {
      connection.console.info(`No compiler messages: ${(error as Error).message}`);
      return false;
    }
  }

  connection.onInitialize(({ workspaceFolders, rootUri, initializationOptions, capabilities }) => {
    const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    workspace.roots = uris.flatMap((uri) => localPathOf(uri) ?? []);
    Object.assign(state.settings, initializationOptions as Settings | null);
    state.client = capabilities;
    state.hasErlang = locateOtp();
    return { capabilities: CAPABILITIES, serverInfo: { name: "neaterl" } };
  });
  connection.onInitialized(() => {
    if (state.client.workspace?.didChangeWatchedFiles?.dynamicRegistration !== true) return;
    const watchers = [{ globPattern: WATCHED }];
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers })
      .catch(complain);
  });
  connection.onShutdown(() => clearInterval(poll));
  connection.onDidChangeConfiguration((change) => {
    Object.assign(state.settings, (change.settings as { neaterl?: Settings } | null)?.neaterl);
  });
  connection.onDidChangeWatchedFiles(() => {
    workspace.listings.forget();
    checks.requestChanged();
    checks.requestCallers();
  });

  const opened = (uri: string): SourceFile => workspace.open(uri) as SourceFile;
  documents.onDidChangeContent(({ document }) => checks.changed(opened(document.uri)));
  documents.onDidOpen(({ document: { uri } }) => {
    const file = opened(uri);
    workspace.awaited.delete(file.realPath);
    if (file.isErlang) return;
    // Listing the libraries now spares the first completion that wait.
    state.hasErlang.then(() => workspace.modules(file)).catch(complain);
  });
  documents.onDidSave(({ document }) => checks.saved(opened(document.uri)));
  documents.onDidClose(({ document }) => checks.closed(document.uri));

  answerRequests(connection, workspace, state, checks);
  documents.listen(connection);
  connection.listen();
}
