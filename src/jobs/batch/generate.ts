// The steps that `neaterl generate` takes before it translates.
import fs from "node:fs";
import path from "node:path";
import { erlangFileOf, neaterlFileOf } from "../../core/source/file-names.js";
import { isFile } from "../../system/files/inspect.js";
import type { BuildFiles } from "../../system/generated/build-files.js";
import { isCurrent, lacksTransform, provenanceOf } from "../../system/generated/provenance.js";
import { removeGenerated } from "../../system/generated/removal.js";

/** Removes the generated files whose source is gone, or all of them. Gives a notice for each that stays. */
export function removeUnwantedErlang(
  { erlang }: BuildFiles,
  isClean: boolean,
  ebins: string[],
): string[] {
  return erlang
    .filter((file) => isClean || !isFile(neaterlFileOf(file)))
    .flatMap((file) => removeGenerated(file, ebins) ?? []);
}

/** Build tools compare modification times, so Erlang that is current must not be written again. */
export function sourcesToTranslate({ sources }: BuildFiles, isStrict: boolean): string[] {
  return sources.filter((source) => {
    if (!isCurrent(erlangFileOf(source)) || lacksTransform(erlangFileOf(source))) return true;
    const provenance = provenanceOf(erlangFileOf(source));
    if (!("stamp" in provenance)) return false;
    // A file that was moved, or written by `translate`, is generated again to get a build's stamp.
    const { application, hasWarnings } = provenance.stamp;
    return provenance.kind !== "ours" || application === undefined || (isStrict && hasWarnings);
  });
}

/** Gives a failure for each source outside the project whose Erlang is out of date. */
export function foreignFailures({ foreignSources }: BuildFiles): string[] {
  return foreignSources
    .filter((source) => !isCurrent(erlangFileOf(source)))
    .map(
      (source) =>
        `${source} needs translating, but lies outside this project. Run \`neaterl generate .\` in ${fs.realpathSync(path.dirname(source))}.`,
    );
}
