// Pairs up the versions of each source. Git cannot be trusted to, as it sees few conversions as
// renames, and may take one module for the rename of another.
import path from "node:path";
import { mapSides, SIDES, type Sides } from "../../core/merge/three-way.js";
import {
  erlangFileOf,
  isErlangFile,
  isNeaterlFile,
  isSourceFile,
  neaterlFileOf,
} from "../../core/source/file-names.js";
import { hasStamp } from "../../system/generated/provenance.js";
import {
  findMergedCommits,
  hasPendingMerge,
  readIndex,
  renamesBetween,
  type Index,
} from "../../system/git/stopped-merge.js";
import { readBlob, readTree, type GitTree } from "../../system/git/trees.js";

/** Holds the state in which git has stopped. A source goes by its Erlang name, whatever its language. */
export class Conflict {
  readonly index: Index;
  readonly trees: Sides<GitTree>;
  /** This is what git wrote into the working tree, markers included. Git before 2.34 does not record it. */
  readonly written: GitTree;
  private readonly commits: Sides<string> | undefined;
  private readonly renames: Partial<Sides<[string, string][]>> = {};

  constructor(readonly top: string) {
    this.index = readIndex(top);
    this.commits = findMergedCommits(top, this.index);
    this.written = readTree(top, "AUTO_MERGE");
    this.trees = this.commits
      ? mapSides(this.commits, (commit) => readTree(top, commit))
      : this.treesFromStages();
  }

  /** Gives each side's name for the sources that both sides changed, or that git has merged something into. */
  sources(): Sides<string>[] {
    const { trees, index } = this;
    const namesIn = (tree: GitTree): string[] =>
      [...tree].flatMap(([name, { mode }]) =>
        isSourceFile(name) && mode.startsWith("100") ? erlangFileOf(name) : [],
      );
    const all = new Set(SIDES.flatMap((side) => namesIn(trees[side])));
    const changed = [...all].sort().filter((name) => {
      const ids = mapSides(trees, (tree) => idsOf(tree, name));
      if (ids.ours === ids.theirs) return ids.ours === "" && ids.base !== "";
      if (ids.ours !== ids.base && ids.theirs !== ids.base) return true;
      const wanted = ids.ours === ids.base ? ids.theirs : ids.ours;
      return ids.base !== "" && idsOf(index.merged, name) !== wanted;
    });
    return changed.map((name) => mapSides(trees, (_, side) => this.nameOn(side, name, all)));
  }

  /** Gives the sources that git has changed with no conflict, if there are no commits to check them by. */
  uncheckedSources(): string[] {
    const { top, index } = this;
    if (this.commits || !hasPendingMerge(top)) return [];
    const wasInConflict = (name: string): boolean =>
      index.unmerged.has(name) || index.resolved.has(name);
    return [...readTree(top, "HEAD")]
      .filter(([name, { id }]) => isNeaterlFile(name) && (index.merged.get(name)?.id ?? id) !== id)
      .map(([name]) => name)
      .filter((name) => ![name, erlangFileOf(name)].some(wasInConflict));
  }

  /** Gives the name to which a side has moved a source of the base. */
  private nameOn(side: keyof Sides<unknown>, name: string, all: Set<string>): string {
    const { commits, trees } = this;
    const has = (tree: GitTree, each: string): boolean => idsOf(tree, each) !== "";
    if (has(trees[side], name) || !has(trees.base, name)) return name;
    const added = [...all].filter((each) => has(trees[side], each) && !has(trees.base, each));
    const [namesake, other] = added.filter((each) => path.basename(each) === path.basename(name));
    if (namesake && !other) return namesake;
    this.renames[side] ??= commits ? renamesBetween(this.top, commits.base, commits[side]) : [];
    let latest = name;
    // A rename that changes the language too is git's guess that two modules are one.
    for (const [from, to] of this.renames[side])
      if (erlangFileOf(from) === latest && isErlangFile(from) === isErlangFile(to))
        latest = erlangFileOf(to);
    return added.includes(latest) ? latest : name;
  }

  /** With no commits, a source that is not in conflict belongs to the side that has no hand-written Erlang. */
  private treesFromStages(): Sides<GitTree> {
    const { merged, stages, unmerged } = this.index;
    return mapSides(stages, (stage) => {
      const tree = new Map(stage);
      for (const name of [...unmerged].filter(isErlangFile)) {
        const [erlang, source] = [stage.get(name), merged.get(neaterlFileOf(name))];
        const isMigrated = erlang
          ? hasStamp(readBlob(this.top, name, erlang.id))
          : stage !== stages.base;
        if (source && isMigrated) tree.set(neaterlFileOf(name), source);
      }
      return tree;
    });
  }
}

/** Sums up what a tree has of a source, in both languages. It is empty if the tree has nothing. */
function idsOf(tree: GitTree, name: string): string {
  const entries = [tree.get(name), tree.get(neaterlFileOf(name))];
  return entries.some(Boolean) ? JSON.stringify(entries) : "";
}
