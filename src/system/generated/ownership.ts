// Decides whether a file may be replaced. `removal.ts` decides whether one may be removed.
import fs from "node:fs";
import path from "node:path";
import { encode } from "../../core/source/encoding.js";
import { erlangFileOf } from "../../core/source/file-names.js";
import { withoutStamp } from "../../core/translate/stamp.js";
import { attempt, FileFailure } from "../files/failure.js";
import { isFile, isLink } from "../files/inspect.js";
import { writeOrFail } from "../files/write-atomically.js";
import { checksum, comparableText, hasValidChecksum } from "./checksum.js";
import { provenanceOf, stamped, type Origin, type Provenance } from "./provenance.js";

export interface Output {
  target: string;
  bytes: Uint8Array;
  mode?: number | undefined;
  /** Tells why the target's present content must be kept, or gives undefined if it may be replaced. */
  whyKeep: () => string | undefined;
}

export const MAY_BE_HAND_WRITTEN = "exists, and may hold someone's work";
const IS_A_LINK = "is a symbolic link";
/** The first release's neaterl.mk carries no checksum, so it is recognised by this one. */
const FORMAT_1_NEATERL_MK = "d10cf3c3a45b5930e79776baca2b9336";

export function erlangOutput(
  target: string,
  erlang: string,
  origin: Origin,
  omitStamp = false,
): Output {
  const bytes = omitStamp ? encode(erlang) : stamped(erlang, target, origin);
  const whyKeep = (): string | undefined => {
    const provenance = provenanceOf(target);
    if (mayReplace(provenance, origin)) return undefined;
    // Whatever its stamp says, a file that holds this very Erlang has nothing to lose.
    const hasNothingToLose =
      provenance.kind === "format-1" && codeIn(fs.readFileSync(target)) === codeIn(bytes);
    return hasNothingToLose ? undefined : describeProvenance(provenance);
  };
  return { target, bytes, whyKeep };
}

/**
 * Writes all the outputs, or none if one would replace a file that is not ours. A command that has
 * no `--force` flag leaves `force` undefined, and the error then does not suggest it.
 */
export function writeOutputs(
  outputs: Output[],
  { source, force }: { source?: string | undefined; force?: boolean } = {},
): void {
  const isNeeded = ({ target, bytes, whyKeep }: Output): boolean => {
    const stats = fs.statSync(target, { throwIfNoEntry: false });
    // A device or a pipe is written to, not replaced.
    if (stats ? !stats.isFile() : !isLink(target)) return true;
    const original = source === undefined ? undefined : fs.statSync(source);
    if (stats && original?.ino === stats.ino && original.dev === stats.dev)
      throw new FileFailure(`${target} is the source itself`);
    if (force) return true;
    const reason = isLink(target) ? IS_A_LINK : whyKeep();
    if (reason === undefined) return true;
    if (stats && comparableText(fs.readFileSync(target)) === comparableText(bytes)) return false;
    const remedy = force === undefined ? "" : ", or pass --force to overwrite it";
    throw new FileFailure(`${target} ${reason}. Move it away${remedy}.`);
  };
  const needed = outputs.filter((output) =>
    attempt(`cannot write ${output.target}`, () => isNeeded(output)),
  );
  for (const { target, bytes, mode } of needed) writeOrFail(target, bytes, { mode });
}

/** Tells why a plugin's part of a file must be kept. The part is empty if there is no plugin yet. */
export function whyKeepPlugin(plugin: Uint8Array): string | undefined {
  return plugin.length === 0 || hasValidChecksum(plugin) || checksum(plugin) === FORMAT_1_NEATERL_MK
    ? undefined
    : "was edited after neaterl wrote it, so it is left alone";
}

/** Gives the error that stops a build if the Erlang beside a source was written or edited by hand. */
export function findHandWrittenTwin(source: string): string | undefined {
  const twin = erlangFileOf(source);
  if (!isFile(twin) && !isLink(twin)) return undefined;
  const provenance = provenanceOf(twin);
  if (provenance.kind === "hand-written")
    return `${twin} and ${source} are both sources. Delete or move the one that you no longer edit.`;
  if (provenance.kind !== "edited") return undefined;
  return `${twin} ${describeProvenance(provenance)}. Make the change in ${source} and delete ${twin}, or delete ${source} to keep the Erlang.`;
}

/** Tells why `eject` may not replace the Erlang beside a source, if it may not. */
export function whyKeepTwin(source: string): string | undefined {
  const twin = erlangFileOf(source);
  if (!isFile(twin) && !isLink(twin)) return undefined;
  const provenance = provenanceOf(twin);
  if (mayReplace(provenance, { source, bytes: fs.readFileSync(source), isBuild: true }))
    return undefined;
  return findHandWrittenTwin(source) ?? `${twin} ${describeProvenance(provenance)}. Move it away.`;
}

function mayReplace(provenance: Provenance, { source, bytes }: Origin): boolean {
  if (provenance.kind === "copy") return provenance.stamp.sourceChecksum === checksum(bytes);
  if (provenance.kind === "format-1") return namesSource(provenance.source, source ?? "stdin");
  return provenance.kind === "ours";
}

/** The first release recorded a source's name, or its path from an unknown working folder. */
function namesSource(named: string, source: string): boolean {
  const ending = `/${path.posix.normalize(named).replace(/^(?:\.\.\/|\/)+/, "")}`;
  const whole = path.resolve(source).replaceAll(path.sep, "/");
  return whole.endsWith(ending) || `${whole}.erln`.endsWith(ending);
}

function codeIn(bytes: Uint8Array): string {
  return withoutStamp(comparableText(bytes)).trimEnd();
}

/** Gives the words that follow the name of a file that is kept. */
export function describeProvenance(provenance: Provenance): string {
  switch (provenance.kind) {
    case "edited":
      return "was edited after neaterl generated it";
    case "copy":
      return `has the stamp of ${provenance.stamp.ownPath}, but is a copy or has lost its source`;
    case "format-1":
      return `was generated from ${provenance.source} with no checksum, and may have been edited`;
    case "link":
      return IS_A_LINK;
    default:
      return MAY_BE_HAND_WRITTEN;
  }
}
