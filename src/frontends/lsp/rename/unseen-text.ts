// An editor applies edits to its buffer, so a rename is refused unless the server knows that buffer's text.
import path from "node:path";
import { isErlangFile, neaterlFileOf } from "../../../core/source/file-names.js";
import { isFile } from "../../../system/files/inspect.js";
import type { SourceFile } from "../workspace/source-file.js";
import { revisionOf, type Workspace } from "../workspace/workspace.js";
import { refuse } from "./refusal.js";

/** Refuses to start from a buffer that is not the one to edit. */
export function refuseIfNotCurrent(workspace: Workspace, file: SourceFile): void {
  const name = path.basename(file.path);
  if (isErlangFile(file.path) && workspace.at(neaterlFileOf(file.path)))
    refuse(`${name} is generated. Rename in ${neaterlFileOf(name)}`);
  if (workspace.at(file.path) !== file)
    refuse(`${name} has unsaved changes in another buffer. Save them, or rename there`);
}

/** Refuses while the client holds an earlier rename's edits in a buffer that it has not sent. */
export function refuseIfAwaited(workspace: Workspace): void {
  for (const [file, { revision, renamedIn }] of workspace.awaited) {
    // The user may have cancelled that rename, and then its own buffer is unchanged too.
    const wasApplied = workspace.open(renamedIn.uri) !== renamedIn;
    if (wasApplied && revisionOf(file) === revision)
      refuse(
        `${path.basename(file)} may have unsaved changes from the last rename. Open or save it`,
      );
  }
}

export function awaitUnopened(
  workspace: Workspace,
  edited: SourceFile[],
  renamedIn: SourceFile,
): void {
  workspace.awaited.clear();
  for (const { realPath } of edited.filter((file) => !workspace.isOpen(file)))
    workspace.awaited.set(realPath, { revision: revisionOf(realPath), renamedIn });
}

/** Refuses if one of these buffers and another of the same file have both changed. */
export function refuseIfChangedTwice(workspace: Workspace, buffers: SourceFile[]): void {
  for (const { path: file } of buffers) {
    // An editor may keep the buffers of a deleted file, which have nothing to differ from.
    const twins = isFile(file) ? workspace.buffersOf(file) : [];
    if (twins.length > 1 && twins.filter((each) => workspace.differsFromDisk(each)).length > 1)
      refuse(
        `${path.basename(file)} has unsaved changes in two buffers. Save or close one of them`,
      );
  }
}

export function refuseIfUnsent(workspace: Workspace, file: SourceFile): void {
  if (file.isErlang && !workspace.isOpen(file) && workspace.settings.sendsErlang !== true)
    refuse(
      `${path.basename(file.path)} may have unsaved changes, which this editor does not send. Have it send Erlang files to this server too, and set the option sendsErlang`,
    );
}
