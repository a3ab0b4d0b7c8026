// Plans what git gets of the files that the user edits too, such as a Makefile: only neaterl's lines.
import path from "node:path";
import { withLf } from "../../core/source/encoding.js";
import { isSourceFile } from "../../core/source/file-names.js";
import type { Change, Content } from "../../system/files/transaction.js";
import { ignoresItself, withoutList } from "../../system/generated/ignore-list.js";
import { repositoryOf } from "../../system/git/repository.js";
import { carryEdit, type Update } from "../../system/git/stage.js";

/** The text is Latin-1, and is empty if git does not have the file. */
interface Version {
  text: string;
  hasCommittedCrlf: boolean;
}

interface SetUpUpdates {
  updates: Update[];
  /** In these files, the planned change cannot be separated from the user's edits. */
  entangled: string[];
}

export function versionIn(tree: "head" | "index", file: string): Version {
  const repository = repositoryOf(file);
  const name = repository?.nameOf(file) ?? "";
  const id = repository?.[tree].get(name)?.id;
  const bytes = id && repository?.checkedOut(name, id);
  if (!repository || !id || !bytes) return { text: "", hasCommittedCrlf: false };
  return {
    text: bytes.toString("latin1"),
    hasCommittedCrlf: repository.hasCommittedCrlf(id, bytes),
  };
}

/** Tells whether git has this content for the file, whatever the line endings. */
export function isHeldBy(tree: "head" | "index", file: string, content: Content): boolean {
  return withLf(versionIn(tree, file).text) === withLf(textForGit(content));
}

export function textUpdate(file: string, text: string, replaced: Version): Update {
  const content = text === "" ? undefined : { bytes: Buffer.from(text, "latin1") };
  return { file, content, isVerbatim: replaced.hasCommittedCrlf };
}

/**
 * Carries the changes of files other than sources into git's versions of them. `removals` would take
 * out what is set up already. They show neaterl's earlier lines, which git may lack as well.
 */
export function setUpUpdates(
  tree: "head" | "index",
  changes: Change[],
  removals: Change[],
): SetUpUpdates {
  const byFile = (list: Change[]): Map<string, Change> =>
    new Map(list.map((change) => [path.resolve(change.file), change]));
  const [planned, earlier] = [byFile(changes), byFile(removals)];
  const result: SetUpUpdates = { updates: [], entangled: [] };
  for (const [key, { file, before }] of new Map([...earlier, ...planned])) {
    if (isSourceFile(file) || !repositoryOf(file)) continue;
    const [change, removal] = [planned.get(key), earlier.get(key)];
    const starts = [...(removal ? [removal.after] : []), ...(change ? [before] : [])].map(
      textForGit,
    );
    const version = versionIn(tree, file);
    const end = textForGit(change ? change.after : before);
    // What a build has changed in an ignore list is no edit of the user's.
    const text =
      withEditCarried(version.text, starts, end) ??
      withEditCarried(withoutList(version.text), starts.map(withoutList), end);
    if (text === undefined && change) result.entangled.push(file);
    else if (text !== undefined && text !== version.text)
      result.updates.push(textUpdate(file, text, version));
  }
  return result;
}

/** Makes the edit that leads to `end` in git's text, from the first start that allows it. */
function withEditCarried(text: string, starts: string[], end: string): string | undefined {
  // The working tree may have other line endings than a checkout would.
  if (withLf(text) === withLf(end)) return text;
  if (starts.some((start) => withLf(start) === withLf(text))) return end;
  if (text === "") return undefined;
  for (const start of starts) {
    const merged = carryEdit(withLf(start), withLf(end), withLf(text));
    if (merged === withLf(text)) return text;
    if (merged !== undefined)
      return text.includes("\r\n") ? merged.replaceAll("\n", "\r\n") : merged;
  }
  return undefined;
}

/** A `.gitignore` that ignores itself is no file for git. */
function textForGit(content: Content | undefined): string {
  const text = Buffer.from(content?.bytes ?? []).toString("latin1");
  return ignoresItself(text) ? "" : text;
}

export function unstagedNotice(file: string): string {
  return `${file} has edits of your own, so it is not staged. Stage neaterl's change to it before you commit.`;
}

/** Staging a file would mark its conflict as resolved. */
export function conflictFailures(files: string[]): string[] {
  const isConflicted = (file: string): boolean => {
    const repository = repositoryOf(file);
    return repository?.index.get(repository.nameOf(file))?.isConflicted === true;
  };
  return [...new Set(files)]
    .filter(isConflicted)
    .map((file) => `${file} has a conflict in git. Resolve it first.`);
}
