import {
  differOnlyInLayout,
  isPlainErlang,
  mergeSources,
  type Version,
} from "../../core/merge/merge-sources.js";
import { mapSides, SIDES, type Sides } from "../../core/merge/three-way.js";
import { isNeaterlFile, neaterlFileOf } from "../../core/source/file-names.js";
import { FileFailure } from "../../system/files/failure.js";
import { findStyle } from "../../system/files/find-style.js";
import { hasStamp } from "../../system/generated/provenance.js";
import { readBlob, type GitEntry, type GitTree } from "../../system/git/trees.js";
import { generateOutput } from "../batch/translate-job.js";
import type { Conflict } from "./conflict.js";
import { fileOf, type Resolution, type ResolvedFile } from "./resolution.js";

type Stored = Version & GitEntry & { source: Uint8Array };

export interface ResolvedSource {
  /** The neaterl source has this name, if it still exists. */
  name: string;
  resolution: Resolution;
  /** This is the source as the side that is neaterl has it. It is undefined if the Erlang was not edited. */
  withoutEdits: GitEntry | undefined;
}

/** Gives undefined unless the base is Erlang and a side is neaterl, since git can merge all else. */
export async function resolveSource(
  conflict: Conflict,
  names: Sides<string>,
  force: boolean,
): Promise<ResolvedSource | undefined> {
  const versions = readVersions(conflict, names);
  const { base, ours, theirs } = versions;
  const keptSide = ours?.isErlang === false ? "ours" : "theirs";
  const [kept, carried] = keptSide === "ours" ? [ours, theirs] : [theirs, ours];
  if (kept?.isErlang !== false || !(base ?? carried)?.isErlang) return undefined;
  if (!force && isLeftInNeaterl(conflict, names, base)) return undefined;
  const erlangName = names.ours === names.base ? names.theirs : names.ours;
  const name = neaterlFileOf(erlangName);
  if (names.theirs !== names.base && names.theirs !== erlangName)
    throw new FileFailure(`${names.base} was moved to both ${names.ours} and ${names.theirs}`);
  if (
    SIDES.some((side) => names[side] !== erlangName && hasEither(conflict.trees[side], erlangName))
  )
    throw new FileFailure(
      `${names.base} was moved to ${erlangName}, which the other side has added`,
    );

  const style = await findStyle(fileOf(conflict, name));
  const mode = carried && kept.mode === base?.mode ? carried.mode : kept.mode;
  const all = mapSides(versions, (each) => each ?? { name, source: "", isErlang: true });
  const labels = mapSides(all, (each, side) => `${side} (${each.name})`);
  let file: ResolvedFile | undefined;
  if (carried?.id === base?.id) file = { bytes: kept.source, mode };
  else if (carried) {
    const { bytes, conflicts, sides } = mergeSources(all, style, labels);
    file = { bytes, mode, stages: conflicts > 0 ? SIDES.map((side) => sides[side]) : undefined };
  } else if (!differOnlyInLayout(all.base, kept, style)) {
    // One side has deleted what the other has edited.
    const { sides } = mergeSources(all, style, labels);
    const stages = SIDES.map((side) => versions[side] && sides[side]);
    file = { bytes: kept.source, mode, stages };
  }

  const paths = SIDES.flatMap((side) => [names[side], neaterlFileOf(names[side])]);
  const resolution: Resolution = new Map(paths.map((each) => [each, undefined]));
  resolution.set(name, file);
  if (file && conflict.trees[keptSide].has(names[keptSide])) {
    // The project commits its generated Erlang, which stays in conflict for as long as its source.
    const generated = generatedFile(conflict, name, file.stages ? kept.source : file.bytes);
    const stages = file.stages && [undefined, generated.bytes, generated.bytes];
    resolution.set(erlangName, { ...generated, stages });
  }
  return { name, resolution, withoutEdits: carried?.id === base?.id ? undefined : kept };
}

export function generatedFile(conflict: Conflict, name: string, source: Uint8Array): ResolvedFile {
  const file = fileOf(conflict, name);
  const { output } = generateOutput(file, source, false, false);
  if (!output) throw new FileFailure(`${file} has errors, so its Erlang cannot be generated`);
  return { bytes: output.bytes, mode: "100644" };
}

function readVersions({ top, trees }: Conflict, names: Sides<string>): Sides<Stored | undefined> {
  const found = mapSides(trees, (tree, side) => {
    const [erlang, neaterl] = [names[side], neaterlFileOf(names[side])].map((name) => {
      const entry = tree.get(name);
      return entry && { ...entry, name, source: readBlob(top, name, entry.id) };
    });
    return erlang && !(neaterl && hasStamp(erlang.source)) ? erlang : neaterl;
  });
  // A migration in two commits renames first, so a neaterl name may still hold Erlang.
  const { base } = found;
  const mayBeRenamed = ({ id }: GitEntry): boolean =>
    base !== undefined && (isNeaterlFile(base.name) || id === base.id);
  return mapSides(
    found,
    (each) =>
      each && {
        ...each,
        isErlang: !isNeaterlFile(each.name) || (mayBeRenamed(each) && isPlainErlang(each.source)),
      },
  );
}

/** Tells whether an earlier run has left the conflict, which is now the user's to resolve. */
function isLeftInNeaterl(
  { top, index }: Conflict,
  names: Sides<string>,
  base: GitEntry | undefined,
): boolean {
  return SIDES.map((side) => neaterlFileOf(names[side])).some((name) => {
    const id = index.stages.base.get(name)?.id;
    return id !== undefined && id !== base?.id && !isPlainErlang(readBlob(top, name, id));
  });
}

function hasEither(tree: GitTree, erlangName: string): boolean {
  return tree.has(erlangName) || tree.has(neaterlFileOf(erlangName));
}
