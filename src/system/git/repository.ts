import path from "node:path";
import {
  displayPath,
  foldersUpFrom,
  isFile,
  isFolder,
  isWithin,
  portablePath,
  realPathOf,
} from "../files/inspect.js";
import { askGit, runGit } from "./run.js";
import { readTree, type GitEntry, type GitTree } from "./trees.js";

interface IndexEntry extends GitEntry {
  isConflicted: boolean;
  /** A sparse checkout sets this on the files that it leaves out. */
  skipsWorkTree: boolean;
}

/** Holds a repository as it was when first read. A name is a path from its top, as git writes it. */
export class Repository {
  private cachedHead: GitTree | undefined;
  private cachedIndex: Map<string, IndexEntry> | undefined;

  constructor(readonly top: string) {}

  /** Gives the files of the latest commit by name. A branch with no commit has none. */
  get head(): GitTree {
    return (this.cachedHead ??= readTree(this.top, "HEAD"));
  }

  get index(): Map<string, IndexEntry> {
    return (this.cachedIndex ??= this.readIndex());
  }

  nameOf(file: string): string {
    return portablePath(this.top, withoutLinks(file));
  }

  fileOf(name: string): string {
    return displayPath(path.join(this.top, name));
  }

  /** Gives a blob as git would check it out under this name. A partial clone may be unable to. */
  checkedOut(name: string, id: string): Buffer | undefined {
    const { status, output } = runGit(this.top, ["cat-file", "--filters", `--path=${name}`, id]);
    return status === 0 ? output : undefined;
  }

  /** Tells whether a blob was committed with CRLF, which git then leaves alone under any setting. */
  hasCommittedCrlf(id: string, checkedOut: Uint8Array): boolean {
    if (!checkedOut.includes(0x0d)) return false;
    return runGit(this.top, ["cat-file", "blob", id]).output.equals(checkedOut);
  }

  /** Gives the tracked files under a folder that a sparse checkout leaves out. */
  notCheckedOut(folder: string): string[] {
    return [...this.index]
      .filter(([, entry]) => entry.skipsWorkTree)
      .map(([name]) => this.fileOf(name))
      .filter((file) => isWithin(realPathOf(folder), file) && !isFile(file));
  }

  /** Gives the files that the latest commit does not have as they are now, or that have a staged edit. */
  uncommitted(files: string[]): string[] {
    const names = files.map((file) => this.nameOf(file));
    const input = names
      .map((name) => `"${name.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"\n`)
      .join("");
    const hash = (...flags: string[]): string[] =>
      askGit(this.top, ["hash-object", ...flags, "--stdin-paths"], { input }).split("\n");
    // A file that was committed with CRLF matches only without the conversion of line endings.
    const [converted, verbatim] = [hash(), hash("--no-filters")];
    const isCommitted = (name: string, at: number): boolean => {
      const id = this.head.get(name)?.id;
      if (id === undefined || (this.index.get(name)?.id ?? id) !== id) return false;
      return id === converted[at] || id === verbatim[at];
    };
    const committed = names.map(isCommitted);
    return files.filter((_, at) => !committed[at]);
  }

  private readIndex(): Map<string, IndexEntry> {
    const records = askGit(this.top, ["ls-files", "-t", "--stage", "-z"]);
    return new Map(
      [...records.matchAll(/(\S) (\d+) (\w+) (\d)\t([^\0]*)/g)].map(
        ([, tag, mode = "", id = "", stage, name = ""]) => [
          name,
          { mode, id, isConflicted: stage !== "0", skipsWorkTree: tag === "S" },
        ],
      ),
    );
  }
}

const byFolder = new Map<string, Repository | undefined>();

/** Gives the innermost repository that holds a file or folder, which need not exist yet. */
export function repositoryOf(file: string): Repository | undefined {
  const folder = foldersUpFrom(withoutLinks(file)).find(isFolder) ?? ".";
  if (!byFolder.has(folder)) {
    const top = askGit(folder, ["rev-parse", "--show-toplevel"]);
    const isInside = top !== "" && isWithin(top, folder);
    if (isInside && !byFolder.has(top)) byFolder.set(top, new Repository(top));
    byFolder.set(folder, isInside ? byFolder.get(top) : undefined);
  }
  return byFolder.get(folder);
}

/** Groups items by the repository of their files, as a project may span submodules. */
export function byRepository<Item>(
  items: Item[],
  fileOf: (item: Item) => string,
): Map<Repository, Item[]> {
  const groups = new Map<Repository, Item[]>();
  for (const item of items) {
    const repository = repositoryOf(fileOf(item));
    if (repository) groups.set(repository, [...(groups.get(repository) ?? []), item]);
  }
  return groups;
}

export function uncommitted(files: string[]): string[] {
  return [...byRepository(files, (file) => file)].flatMap(([repository, own]) =>
    repository.uncommitted(own),
  );
}

function withoutLinks(file: string): string {
  const existing = foldersUpFrom(file).find((each) => isFile(each) || isFolder(each)) ?? file;
  return path.join(realPathOf(existing), path.relative(existing, file));
}
