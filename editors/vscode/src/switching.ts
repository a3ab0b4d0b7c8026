// Puts a view in the place of an Erlang file's tab, and the other way round.
import path from "node:path";
import * as vscode from "vscode";
import { isErlang, isView, VIEW_SCHEME } from "./documents.js";
import type { ViewFiles } from "./view-files.js";

export function offerSwitching(files: ViewFiles): vscode.Disposable[] {
  /** These Erlang files stay as they are until their tabs close, whatever the setting says. */
  const keptAsErlang = new Set<string>();
  const underWay = new Set<vscode.TextEditor>();

  async function switchByCommand(): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    const uri = editor?.document.uri;
    if (!editor || !uri || !(isErlang(uri) || isView(uri)))
      return void vscode.window.showInformationMessage("Open a .erl or .hrl file first.");
    if (!(await isSaved(editor.document))) return;
    if (isView(uri)) keptAsErlang.add(uri.path);
    try {
      await replace(editor, files, { mayPreview: false });
    } catch (error) {
      const { message } = error as Error;
      void vscode.window.showErrorMessage(`Cannot switch ${path.basename(uri.path)}: ${message}`);
    }
  }

  function switchBySetting(): void {
    if (!vscode.workspace.getConfiguration("neaterl").get("viewErlang")) return;
    for (const editor of vscode.window.visibleTextEditors) {
      const { uri, isDirty } = editor.document;
      if (!isErlang(uri) || isDirty || keptAsErlang.has(uri.path)) continue;
      // One side of a diff has no tab of its own.
      if (!tabOf(editor)?.isActive || underWay.has(editor)) continue;
      underWay.add(editor);
      replace(editor, files, { mayPreview: true })
        .catch(({ message }: Error) => {
          keptAsErlang.add(uri.path);
          vscode.window.setStatusBarMessage(`Shown as Erlang: ${message}`, 10_000);
        })
        .finally(() => underWay.delete(editor));
    }
  }

  switchBySetting();
  return [
    vscode.commands.registerCommand("neaterl.switchView", switchByCommand),
    vscode.workspace.onDidChangeConfiguration(switchBySetting),
    // An editor and its tab are reported apart, in either order.
    vscode.window.onDidChangeVisibleTextEditors(switchBySetting),
    vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
      for (const { input } of closed)
        if (input instanceof vscode.TabInputText && isErlang(input.uri))
          keptAsErlang.delete(input.uri.path);
      switchBySetting();
    }),
  ];
}

/** The other side is read from the disk, so it would lack unsaved changes. */
async function isSaved(document: vscode.TextDocument): Promise<boolean> {
  if (!document.isDirty) return true;
  const question = `Save ${path.basename(document.uri.path)} before switching?`;
  const answer = await vscode.window.showWarningMessage(question, { modal: true }, "Save");
  return answer !== undefined && document.save();
}

async function replace(
  editor: vscode.TextEditor,
  files: ViewFiles,
  { mayPreview }: { mayPreview: boolean },
): Promise<void> {
  const { uri } = editor.document;
  // Reading first gives the plain reason if there is no view. VS Code would wrap it in its own words.
  if (isErlang(uri)) files.textOf(uri);
  const other = uri.with({ scheme: isErlang(uri) ? VIEW_SCHEME : "file" });
  const document = await vscode.workspace.openTextDocument(other);
  const tab = tabOf(editor);
  // The user may have typed or moved on meanwhile.
  if (editor.document.isDirty || tab?.isActive === false) return;
  if (!vscode.window.visibleTextEditors.includes(editor)) return;
  const { viewColumn, selection } = editor;
  // No API tells where the focus is. A preview mostly comes from a list, which keeps the focus.
  const show = (preview: boolean): Thenable<unknown> =>
    vscode.window.showTextDocument(document, {
      viewColumn,
      selection,
      preview,
      preserveFocus: preview,
    });
  const isPreview = mayPreview && tab?.isPreview === true;
  await show(isPreview);
  const left = tabOf({ document: editor.document, viewColumn });
  if (!left || left.isDirty) return;
  // The second half of a double click may have come meanwhile.
  if (isPreview && !left.isPreview) await show(false);
  await vscode.window.tabGroups.close(left, true);
}

function tabOf({
  document,
  viewColumn,
}: Pick<vscode.TextEditor, "document" | "viewColumn">): vscode.Tab | undefined {
  const group = vscode.window.tabGroups.all.find((each) => each.viewColumn === viewColumn);
  return group?.tabs.find(
    ({ input }) =>
      input instanceof vscode.TabInputText && input.uri.toString() === document.uri.toString(),
  );
}
