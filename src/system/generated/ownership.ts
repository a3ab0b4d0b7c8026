// The one place that decides whether a file may be replaced or removed.
import fs from "node:fs";
import path from "node:path";
import { encode } from "../../core/source/encoding.js";
import { erlangFileOf, neaterlFileOf } from "../../core/source/file-names.js";
import { withoutStamp } from "../../core/translate/stamp.js";
import { attempt, FileFailure } from "../files/failure.js";
import { isFile, isLink } from "../files/inspect.js";
import { writeAtomically } from "../files/write-atomically.js";
import { isInRepository, uncommitted } from "../project/git.js";
import { checksum, comparable, isSealed } from "./checksum.js";
import { isAtHome, stamped, standingOf, type Origin, type Standing } from "./provenance.js";

export interface Output {
  target: string;
  bytes: Uint8Array;
  mode?: number | undefined;
  /** Why what the target holds now must stay, if it must. */
  objection: () => string | undefined;
}

export const SOMEONES_WORK = "exists, and may hold someone's work";
const IS_A_LINK = "is a symbolic link";
/** That plugin has no checksum of its own. */
const FORMAT_1_NEATERL_MK = "d10cf3c3a45b5930e79776baca2b9336";

export function erlangOutput(
  target: string,
  erlang: string,
  origin: Origin,
  isPlain = false,
): Output {
  const bytes = isPlain ? encode(erlang) : stamped(erlang, target, origin);
  const objection = (): string | undefined => {
    const standing = standingOf(target);
    if (mayReplace(standing, origin)) return undefined;
    // Whatever its stamp says, a file that holds this very Erlang has nothing to lose.
    const hasNothingToLose =
      standing.kind === "format-1" && codeIn(fs.readFileSync(target)) === codeIn(bytes);
    return hasNothingToLose ? undefined : describe(standing);
  };
  return { target, bytes, objection };
}

/** Writes all the outputs, or none if one would replace a file that is not ours. */
export function writeOutputs(
  outputs: Output[],
  { source, force }: { source?: string | undefined; force?: boolean } = {},
): void {
  const isNeeded = ({ target, bytes, objection }: Output): boolean => {
    const stats = fs.statSync(target, { throwIfNoEntry: false });
    // A device or a pipe is written to, not replaced.
    if (stats ? !stats.isFile() : !isLink(target)) return true;
    const original = source === undefined ? undefined : fs.statSync(source);
    if (stats && original?.ino === stats.ino && original.dev === stats.dev)
      throw new FileFailure(`${target} is the source itself`);
    if (force) return true;
    const reason = isLink(target) ? IS_A_LINK : objection();
    if (reason === undefined) return true;
    if (stats && comparable(fs.readFileSync(target)) === comparable(bytes)) return false;
    const remedy = force === undefined ? "" : ", or pass --force to overwrite it";
    throw new FileFailure(`${target} ${reason}. Move it away${remedy}.`);
  };
  const needed = outputs.filter((output) =>
    attempt(`cannot write ${output.target}`, () => isNeeded(output)),
  );
  for (const { target, bytes, mode } of needed)
    attempt(`cannot write ${target}`, () => writeAtomically(target, bytes, { mode }));
}

/** For the part of a file that holds a plugin, which is empty if there is none yet. */
export function pluginObjection(plugin: Uint8Array): string | undefined {
  return plugin.length === 0 || isSealed(plugin) || checksum(plugin) === FORMAT_1_NEATERL_MK
    ? undefined
    : "was edited after neaterl wrote it, so it is left alone";
}

/** What stops a build, if the Erlang beside a source is someone's work. */
export function findRivalry(source: string): string | undefined {
  const twin = erlangFileOf(source);
  if (!isFile(twin) && !isLink(twin)) return undefined;
  const standing = standingOf(twin);
  if (standing.kind === "hand-written")
    return `${twin} and ${source} are both sources. Delete or move the one that you no longer edit.`;
  return standing.kind === "edited"
    ? `${twin} ${describe(standing)}. Make the change in ${source} and delete ${twin}, or delete ${source} to keep the Erlang.`
    : undefined;
}

/** Why the Erlang beside a source may not give way to Erlang that is to be kept, if it may not. */
export function ejectionObjection(source: string): string | undefined {
  const twin = erlangFileOf(source);
  if (!isFile(twin) && !isLink(twin)) return undefined;
  const standing = standingOf(twin);
  if (mayReplace(standing, { source, bytes: fs.readFileSync(source), isBuild: true }))
    return undefined;
  return findRivalry(source) ?? `${twin} ${describe(standing)}. Move it away.`;
}

/** A source may be removed only if a commit has it. */
export function removalObjections(root: string, sources: string[]): string[] {
  if (sources.length > 0 && !isInRepository(root))
    return ["git does not have this project's files. Commit them, or pass --force."];
  return uncommitted(root, sources).map(
    (source) => `git does not have ${source} as it is now. Commit it, or pass --force.`,
  );
}

/**
 * Removes an Erlang file if a build generated it here, and it has not changed since.
 * A file that stays although it bears a stamp gets a `notice`.
 */
export function removeGenerated(file: string): { isRemoved: boolean; notice?: string } {
  const standing = standingOf(file);
  const hasSource = isFile(neaterlFileOf(file));
  if (standing.kind === "ours") {
    const isBuilt = standing.stamp.application !== undefined;
    const isRemoved = isBuilt && (hasSource || isAtHome(file, standing.stamp));
    if (isRemoved) fs.rmSync(file, { force: true });
    return { isRemoved };
  }
  if (standing.kind === "hand-written" || (standing.kind === "link" && !hasSource))
    return { isRemoved: false };
  const stamp = standing.kind === "format-1" ? "`-file` attribute" : '"Generated by neaterl" line';
  const advice = hasSource ? "" : ` If it is your own source now, delete its ${stamp}.`;
  return {
    isRemoved: false,
    notice: `${file} ${describe(standing)}, so it is left alone.${advice}`,
  };
}

function mayReplace(standing: Standing, { source, bytes }: Origin): boolean {
  switch (standing.kind) {
    case "ours":
      return true;
    case "copy":
      return standing.stamp.sourceChecksum === checksum(bytes);
    case "format-1":
      return namesSource(standing.source, source ?? "stdin");
    default:
      return false;
  }
}

/** Format 1 has a name, or a path from a working folder that it does not record. */
function namesSource(named: string, source: string): boolean {
  const ending = `/${path.posix.normalize(named).replace(/^(?:\.\.\/|\/)+/, "")}`;
  const whole = path.resolve(source).replaceAll(path.sep, "/");
  return whole.endsWith(ending) || `${whole}.erln`.endsWith(ending);
}

function codeIn(bytes: Uint8Array): string {
  return withoutStamp(comparable(bytes)).trimEnd();
}

function describe(standing: Standing): string {
  switch (standing.kind) {
    case "edited":
      return "was edited after neaterl generated it";
    case "copy":
      return `has the stamp of ${standing.stamp.place}, but is a copy or has lost its source`;
    case "format-1":
      return `was generated from ${standing.source} with no checksum, and may have been edited`;
    case "link":
      return IS_A_LINK;
    default:
      return SOMEONES_WORK;
  }
}
