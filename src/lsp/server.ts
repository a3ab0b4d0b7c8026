import { fileURLToPath } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  createConnection,
  TextDocuments,
  TextDocumentSyncKind,
  type Position,
  type ServerCapabilities,
  type TextEdit,
} from "vscode-languageserver/node.js";
import { Compiler } from "../compile/compiler.js";
import { SOURCES } from "../erlang/ebin-cache.js";
import { textOf } from "../erlang/terms.js";
import { findStyle } from "../files/find-style.js";
import { formatSource } from "../format/format-source.js";
import { DEFAULT_STYLE } from "../format/options.js";
import { SourceText } from "../text/source-text.js";
import { stitch } from "../translate/stitch.js";
import { complete } from "./completion.js";
import { compilerMessages, ownDiagnostics, quickFixes } from "./diagnostics.js";
import { hover } from "./hover.js";
import {
  findDefinition,
  findReferences,
  renameVariable,
  touches,
  variableAt,
} from "./navigation.js";
import { documentSymbols, foldingRanges, inlayHints, workspaceSymbols } from "./outline.js";
import type { SourceFile } from "./source-file.js";
import { Workspace } from "./workspace.js";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  codeActionProvider: { codeActionKinds: ["quickfix"] },
  completionProvider: { triggerCharacters: [":", "#", "?", "."] },
  definitionProvider: true,
  documentFormattingProvider: true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  hoverProvider: true,
  inlayHintProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  workspaceSymbolProvider: true,
};

interface Settings {
  runParseTransforms?: boolean;
  /** Runs none of the project's code, which Prettier's configuration may be too. */
  untrusted?: boolean;
}

interface About {
  textDocument: { uri: string };
  position?: Position;
}

export function startServer(): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace(documents);
  let settings: Settings = {};
  /** Settles once it is known whether Erlang is there. */
  let hasErlang = Promise.resolve(false);
  let compiling: Promise<unknown> = Promise.resolve();

  const on =
    <Params extends About, Result>(
      handle: (file: SourceFile, offset: number, params: Params) => Result,
    ) =>
    (params: Params): Result | null => {
      const file = workspace.open(params.textDocument.uri);
      return file
        ? handle(file, params.position ? file.document.offsetAt(params.position) : 0, params)
        : null;
    };
  /** For an answer that may lie in OTP's sources. */
  const withOtp =
    <Params, Result>(handle: (params: Params) => Result) =>
    (params: Params): Promise<Result> =>
      hasErlang.then(() => handle(params));

  const compile = (uri: string): void => {
    const file = workspace.open(uri);
    const isCurrent = (): boolean => workspace.open(uri) === file;
    const check = async (): Promise<void> => {
      if (
        !(await hasErlang) ||
        !file?.path.endsWith(".erln") ||
        !isCurrent() ||
        file.findings.problems.length > 0
      )
        return;
      if (!file.forms.some((form) => form.kind === "attribute" && form.name.text === "module"))
        return;
      const diagnostics = await compilerMessages(
        file,
        settings.runParseTransforms === true && !settings.untrusted,
      );
      if (isCurrent())
        await connection.sendDiagnostics({
          uri,
          version: file.version,
          diagnostics: [...ownDiagnostics(file), ...diagnostics],
        });
    };
    compiling = compiling.then(check).catch((error) => connection.console.error(String(error)));
  };

  connection.onInitialize(({ workspaceFolders, rootUri, initializationOptions }) => {
    const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    workspace.roots = uris
      .filter((uri) => uri.startsWith("file:"))
      .map((uri) => fileURLToPath(uri));
    settings = (initializationOptions ?? {}) as Settings;
    hasErlang = Compiler.use(({ link }) => link.call("otp_libraries"), { cwd: SOURCES }).then(
      (folder) => ((workspace.otp = textOf(folder)), true),
      (error: Error) => (connection.console.info(`No compiler messages: ${error.message}`), false),
    );
    return { capabilities: CAPABILITIES, serverInfo: { name: "neaterl" } };
  });
  connection.onDidChangeConfiguration((change) => {
    settings = { ...settings, ...(change.settings as { neaterl?: Settings } | null)?.neaterl };
  });

  documents.onDidChangeContent(({ document: { uri, version } }) => {
    void connection.sendDiagnostics({
      uri,
      version,
      diagnostics: ownDiagnostics(workspace.open(uri) as SourceFile),
    });
  });
  documents.onDidOpen(({ document }) => compile(document.uri));
  documents.onDidSave(({ document }) => compile(document.uri));
  documents.onDidClose(
    ({ document: { uri } }) => void connection.sendDiagnostics({ uri, diagnostics: [] }),
  );

  connection.onCodeAction(on((file, _, { range }) => quickFixes(file, range)));
  connection.onDocumentFormatting(on((file) => formatting(file, settings.untrusted !== true)));
  connection.onDocumentSymbol(on(documentSymbols));
  connection.onWorkspaceSymbol(({ query }) => workspaceSymbols(workspace.files(), query));
  connection.onFoldingRanges(on(foldingRanges));
  connection.languages.inlayHint.on(on((file, _, { range }) => inlayHints(file, range)));
  connection.onDefinition(withOtp(on((file, offset) => findDefinition(workspace, file, offset))));
  connection.onReferences(
    withOtp(
      on((file, offset, { context }) =>
        findReferences(workspace, file, offset, context.includeDeclaration),
      ),
    ),
  );
  connection.onHover(withOtp(on((file, offset) => hover(workspace, file, offset))));
  connection.onCompletion(withOtp(on((file, offset) => complete(workspace, file, offset))));
  connection.onRenameRequest(
    on((file, offset, { newName }) => renameVariable(file, offset, newName)),
  );
  connection.onPrepareRename(
    on((file, offset) => {
      const use = variableAt(file, offset)?.uses.find((each) => touches(each, offset));
      return use ? file.rangeOf(use) : null;
    }),
  );
  connection.onRequest(
    "neaterl/erlang",
    on(({ text, reading }) => (reading.problems.length > 0 ? null : stitch(text, reading.edits))),
  );

  documents.listen(connection);
  connection.listen();
}

/** The editor owns the line endings, so they stay. */
async function formatting(file: SourceFile, isTrusted: boolean): Promise<TextEdit[] | null> {
  const before = file.document.getText();
  const style = isTrusted ? await findStyle(file.path, false) : DEFAULT_STYLE;
  const { text, errors } = formatSource(new SourceText(before), { ...style, endOfLine: "auto" });
  if (errors.length > 0) return null;
  return text === before
    ? []
    : [{ range: file.rangeOf({ start: 0, end: before.length }), newText: text }];
}
