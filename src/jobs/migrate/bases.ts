// Finds each source's base: its last hand-written Erlang in git, whose bytes `eject` gives back.
import { erlangFileOf } from "../../core/source/file-names.js";
import { isReadableBase } from "../../core/write-back/erlang-bytes.js";
import { hasStamp } from "../../system/generated/provenance.js";
import { ErlangHistory } from "../../system/git/history.js";
import { repositoryOf, type Repository } from "../../system/git/repository.js";
import { askGit } from "../../system/git/run.js";

export interface Base {
  bytes: Uint8Array;
  hasCommittedCrlf: boolean;
}

/** Gives "unknown" if the source may have a base that git lacks, and "none" if it has none. */
type BaseFinder = (source: string) => Base | "none" | "unknown";

export function baseFinder(): BaseFinder {
  const histories = new Map<Repository, ErlangHistory>();
  return (source) => {
    const repository = repositoryOf(source);
    if (repository === undefined) return "unknown";
    const history = histories.get(repository) ?? new ErlangHistory(repository);
    histories.set(repository, history);
    const name = repository.nameOf(source);
    for (const id of history.erlangVersionsOf(name)) {
      const bytes = repository.checkedOut(erlangFileOf(name), id);
      if (bytes === undefined) return "unknown";
      if (hasStamp(bytes)) continue;
      return isReadableBase(bytes)
        ? { bytes, hasCommittedCrlf: repository.hasCommittedCrlf(id, bytes) }
        : "none";
    }
    return history.predates(name) ? "none" : "unknown";
  };
}

/** Names the sources whose bases are unknown, and says how to get those. */
export function unknownBaseNotices(sources: string[]): string[] {
  const remedies = new Set(sources.map(repositoryOf));
  return [
    ...sources.map((source) => `git has no original of ${source}, so its Erlang gets a new layout`),
    ...[...remedies].map(remedyIn),
  ];
}

function remedyIn(repository: Repository | undefined): string {
  if (repository === undefined)
    return "to get any originals back, eject in a git clone that has them.";
  const undo = "`git stash` undoes an eject that is not committed.";
  if (askGit(repository.top, ["rev-parse", "--is-shallow-repository"]) === "true")
    return `this clone is shallow. To get the originals, run \`git fetch --unshallow\` before you eject. ${undo}`;
  if (askGit(repository.top, ["config", "--get-regexp", String.raw`^remote\..*\.promisor$`]) !== "")
    return `this clone is partial. To get the originals, eject while its remote can be reached. ${undo}`;
  return "if the project has an older history elsewhere, eject in a clone of that to get the originals.";
}
