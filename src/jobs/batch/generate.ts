// What `neaterl generate` does before it translates.
import fs from "node:fs";
import path from "node:path";
import { erlangFileOf, moduleOf, neaterlFileOf } from "../../core/source/file-names.js";
import { isFile } from "../../system/files/inspect.js";
import { removeGenerated } from "../../system/generated/ownership.js";
import { isCurrent, standingOf } from "../../system/generated/provenance.js";
import type { Survey } from "../../system/generated/survey.js";

/** Removes the generated files whose source is gone, or all of them. Gives a notice for each that stays. */
export function sweep({ erlang }: Survey, isClean: boolean, ebins: string[]): string[] {
  return erlang.flatMap((file) => {
    const isOrphan = !isFile(neaterlFileOf(file));
    if (!isOrphan && !isClean) return [];
    const { isRemoved, notice } = removeGenerated(file);
    if (isRemoved && isOrphan && file.endsWith(".erl"))
      for (const ebin of ebins)
        fs.rmSync(path.join(ebin, `${moduleOf(file)}.beam`), { force: true });
    return notice ?? [];
  });
}

/** A build tool goes by times, so a file that is current must not be touched. */
export function sourcesToTranslate({ sources }: Survey, isStrict: boolean): string[] {
  return sources.filter((source) => {
    if (!isCurrent(erlangFileOf(source))) return true;
    const standing = standingOf(erlangFileOf(source));
    if (!("stamp" in standing)) return false;
    // One that was moved or translated by hand gets the stamp of a build.
    const { application, hasWarnings } = standing.stamp;
    return standing.kind !== "ours" || application === undefined || (isStrict && hasWarnings);
  });
}

export function foreignFailures({ foreignSources }: Survey): string[] {
  return foreignSources
    .filter((source) => !isCurrent(erlangFileOf(source)))
    .map(
      (source) =>
        `${source} needs translating, but lies outside this project. Run \`neaterl generate .\` in ${fs.realpathSync(path.dirname(source))}.`,
    );
}
