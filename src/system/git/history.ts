import path from "node:path";
import { erlangFileOf } from "../../core/source/file-names.js";
import type { Repository } from "./repository.js";
import { askGit } from "./run.js";

/** One commit made this change to one file. The staged changes have an empty `commit`. */
interface FileChange {
  commit: string;
  status: string;
  name: string;
  /** The old name differs only for a rename. */
  oldName: string;
  /** The newer blob comes first. */
  ids: string[];
}

const NEATERL = ["*.erln", "*.hrln"];
const RENAMES = ["-M", "-l0"];
/** Matches the id of a commit, or one of its changes, in git's raw format. */
const RECORD = /([\da-f]+)\0|:\d+ \d+ (\w+) (\w+) (?:R\d+\0([^\0]*)|(\w))\0([^\0]*)\0/g;

/** Finds the Erlang that neaterl sources were made from. It reads the log once for all of them. */
export class ErlangHistory {
  private readonly erlang: FileChange[];
  private readonly neaterl: FileChange[];
  private readonly firstCommits: string[];

  constructor(private readonly repository: Repository) {
    const { top } = repository;
    const staged = askGit(top, [
      "diff-index",
      "--cached",
      "-z",
      ...RENAMES,
      "HEAD",
      "--",
      ...NEATERL,
    ]);
    this.erlang = this.log(["*.erl", "*.hrl"], []);
    // A merge can move a project too, as `git subtree add` does.
    this.neaterl = [...changesIn(staged), ...this.log(NEATERL, ["-m", ...RENAMES])];
    this.firstCommits = askGit(top, ["rev-list", "--max-parents=0", "HEAD", "--"]).split("\n");
  }

  /** Gives the blobs of a source's Erlang under all its names, newest first. */
  erlangVersionsOf(source: string): string[] {
    const { names, addition } = this.trace(source);
    const erlangNames = new Set(names.map(erlangFileOf));
    // The file may have been moved by the commit that converted it.
    const moved = addition && namesakeRemovedWith(addition, this.erlang);
    const own = this.erlang.filter(({ name }) => erlangNames.has(name));
    // The log shows no changes for a merge, so the latest commit is asked too.
    const latest = this.repository.head.get(erlangFileOf(source))?.id ?? [];
    return [...new Set([latest, ...own.map(({ ids }) => ids), moved?.ids ?? []].flat())];
  }

  /** Tells whether the history reaches back to before a source was added. */
  predates(source: string): boolean {
    const commit = this.trace(source).addition?.commit;
    return Boolean(commit) && !this.firstCommits.some((first) => first === commit);
  }

  /** Follows a source back through its moves, to the change that added it. */
  private trace(source: string): { names: string[]; addition: FileChange | undefined } {
    const names = [source];
    let addition: FileChange | undefined;
    for (const change of this.neaterl) {
      if (change.name !== names.at(-1)) continue;
      if (change.status === "A") addition = change;
      const earlier = change.status === "A" ? namesakeRemovedWith(change, this.neaterl) : change;
      if (earlier && earlier.oldName !== change.name) names.push(earlier.oldName);
    }
    return { names, addition };
  }

  private log(patterns: string[], flags: string[]): FileChange[] {
    const { top } = this.repository;
    const input = `${askGit(top, ["rev-list", "--date-order", "HEAD", "--", ...patterns])}\n`;
    const args = ["diff-tree", "--stdin", "-r", "--root", "-z", ...flags, "--", ...patterns];
    return changesIn(askGit(top, args, { input }));
  }
}

function changesIn(raw: string): FileChange[] {
  const changes: FileChange[] = [];
  let commit = "";
  for (const [, id, before = "", after = "", oldName, status = "R", name = ""] of raw.matchAll(
    RECORD,
  )) {
    // A file that is absent has an id of zeros.
    const ids = [after, before].filter((each) => /[^0]/.test(each));
    if (id) commit = id;
    else changes.push({ commit, status, name, oldName: oldName ?? name, ids });
  }
  return changes;
}

/** Finds the one file of the same base name that went as this one came. Git misses such a move if the text changed much. */
function namesakeRemovedWith(addition: FileChange, changes: FileChange[]): FileChange | undefined {
  const baseName = ({ name }: FileChange): string => path.basename(erlangFileOf(name));
  const removed = changes.filter(
    (each) =>
      each.commit === addition.commit &&
      each.status === "D" &&
      baseName(each) === baseName(addition),
  );
  return removed.length === 1 ? removed[0] : undefined;
}
