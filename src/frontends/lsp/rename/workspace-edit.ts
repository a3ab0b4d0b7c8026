import type { ClientCapabilities, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import type { Edit } from "../../../../grammar/text/edit.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";

export interface FileEdits {
  file: SourceFile;
  edits: Edit[];
}

/** The edits name each buffer's version if the client can check it, so that it rejects stale ones. */
export function workspaceEditOf(
  workspace: Workspace,
  all: FileEdits[],
  client: ClientCapabilities,
): WorkspaceEdit {
  const textEditsOf = ({ file, edits }: FileEdits): TextEdit[] =>
    edits.map((edit) => ({ range: file.rangeOf(edit), newText: edit.text }));
  if (client.workspace?.workspaceEdit?.documentChanges !== true)
    return { changes: Object.fromEntries(all.map((each) => [each.file.uri, textEditsOf(each)])) };
  const documentChanges = all.map((each) => {
    const { uri, version } = each.file;
    const textDocument = { uri, version: workspace.isOpen(each.file) ? version : null };
    return { textDocument, edits: textEditsOf(each) };
  });
  return { documentChanges };
}
