// Routes each request of the protocol to the function that answers it.
import type { Connection, Position } from "vscode-languageserver";
import type { Checks } from "./checks/checks.js";
import { fixesFor } from "./checks/fixes.js";
import { callbackActions } from "./features/callbacks.js";
import { complete } from "./features/completion.js";
import { quickFixes } from "./features/diagnostics.js";
import { exportActions } from "./features/exports.js";
import { foldingRanges } from "./features/folding-ranges.js";
import { formatting, indentNewLine } from "./features/formatting.js";
import { hover } from "./features/hover.js";
import { inlayHints } from "./features/inlay-hints.js";
import { findDefinition, findReferences } from "./features/navigation.js";
import { semanticTokens } from "./features/semantic-tokens.js";
import { signatureHelp } from "./features/signature-help.js";
import { documentSymbols, flatSymbols, workspaceSymbols } from "./features/symbols.js";
import { prepareRename, rename } from "./rename/rename.js";
import { workspaceEditOf } from "./rename/workspace-edit.js";
import type { ServerState } from "./workspace/state.js";
import type { SourceFile } from "./workspace/source-file.js";
import type { Workspace } from "./workspace/workspace.js";

interface DocumentParams {
  textDocument: { uri: string };
  position?: Position;
}

type Handler<Params, Result> = (file: SourceFile, offset: number, params: Params) => Result;

export function answerRequests(
  connection: Connection,
  workspace: Workspace,
  state: ServerState,
  checks: Checks,
): void {
  const isTrusted = (): boolean => state.settings.untrusted !== true;
  const onAnyFile =
    <Params extends DocumentParams, Result>(handle: Handler<Params, Result>) =>
    (params: Params): Result | null => {
      const { textDocument, position = { line: 0, character: 0 } } = params;
      const file = workspace.open(textDocument.uri);
      workspace.activeUri = textDocument.uri;
      return file ? handle(file, file.document.offsetAt(position), params) : null;
    };
  /** Leaves an Erlang buffer to Erlang's own server. */
  const onFile = <Params extends DocumentParams, Result>(
    handle: Handler<Params, Result>,
  ): ((params: Params) => Result | null) =>
    onAnyFile((file, offset, params: Params) =>
      file.isErlang ? null : handle(file, offset, params),
    );
  /** Waits until OTP has been located, because the answer may be in its sources. */
  const withOtp =
    <Params extends DocumentParams, Result>(handle: Handler<Params, Result>, on = onFile) =>
    (params: Params): Promise<Result | null> =>
      state.hasErlang.then(() => on(handle)(params));

  connection.onCodeAction(
    withOtp((file, _, { range, context: { only = [""] } }) => {
      if (!only.some((kind) => kind === "" || kind === "quickfix")) return [];
      const fixes = quickFixes(workspace, file, range);
      if (fixes.length > 0) return fixes;
      return [
        ...fixesFor(checks.keptIn(file), file, range),
        ...callbackActions(workspace, file, range),
        ...exportActions(workspace.withHeaders(file), range),
      ];
    }),
  );
  connection.onDocumentFormatting(onFile((file) => formatting(file, isTrusted())));
  connection.onDocumentRangeFormatting(
    onFile((file, _, { range }) => formatting(file, isTrusted(), range)),
  );
  connection.onDocumentOnTypeFormatting(
    onFile((file, _, { position }) => indentNewLine(file, position)),
  );
  connection.onDocumentSymbol(
    onFile((file) =>
      state.client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? documentSymbols(file)
        : flatSymbols(file),
    ),
  );
  connection.onWorkspaceSymbol(({ query }) => workspaceSymbols(workspace, query));
  connection.onFoldingRanges(onFile(foldingRanges));
  connection.languages.inlayHint.on(onFile((file, _, { range }) => inlayHints(file, range)));
  connection.languages.semanticTokens.on(
    (params) => onFile(semanticTokens)(params) ?? { data: [] },
  );
  connection.onDefinition(
    withOtp((file, offset) => findDefinition(workspace, file, offset), onAnyFile),
  );
  connection.onReferences(
    withOtp(
      (file, offset, { context }) =>
        findReferences(workspace, file, offset, context.includeDeclaration),
      onAnyFile,
    ),
  );
  connection.onHover(
    withOtp((file, offset) => {
      const [preferred = "plaintext"] = state.client.textDocument?.hover?.contentFormat ?? [];
      return hover(workspace, file, offset, preferred === "markdown" ? preferred : "plaintext");
    }),
  );
  connection.onCompletion(
    withOtp((file, offset) =>
      workspace.listings.allowingStale(() => complete(workspace, file, offset)),
    ),
  );
  connection.onSignatureHelp(
    withOtp((file, offset) => {
      const parameters =
        state.client.textDocument?.signatureHelp?.signatureInformation?.parameterInformation;
      return signatureHelp(workspace, file, offset, parameters?.labelOffsetSupport === true);
    }),
  );
  connection.onPrepareRename(onAnyFile(prepareRename));
  connection.onRenameRequest(
    withOtp((file, offset, { newName }) => {
      const edits = rename(workspace, file, offset, newName);
      return workspaceEditOf(workspace, edits, state.client);
    }, onAnyFile),
  );
  connection.onRequest(
    "neaterl/erlang",
    onFile(({ translation: { errors, erlang } }) => (errors.length > 0 ? null : erlang)),
  );
}
