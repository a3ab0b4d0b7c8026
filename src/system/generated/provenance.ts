// What a generated file records, and what that proves about the file at a path today.
import fs from "node:fs";
import path from "node:path";
import { encode } from "../../core/source/encoding.js";
import { neaterlFileOf } from "../../core/source/file-names.js";
import { sourceInFileAttribute } from "../../core/translate/file-attribute.js";
import { findStamp, stampLine, type Stamp } from "../../core/translate/stamp.js";
import { isFile, isLink, portablePath } from "../files/inspect.js";
import { applicationName, applicationRootOf } from "../project/locate.js";
import { checksum, isSealed, sealed } from "./checksum.js";

export interface Origin {
  /** Undefined for standard input. */
  source: string | undefined;
  bytes: Uint8Array;
  /** Only what a build generated may be removed when its source is. */
  isBuild: boolean;
  hasWarnings?: boolean;
}

export type Standing =
  | { kind: "hand-written" | "link" }
  /** It has no checksum, so nothing shows whether it was edited. */
  | { kind: "format-1"; source: string }
  | { kind: "ours" | "edited" | "copy"; stamp: Stamp };

/** The bytes of a generated file. */
export function stamped(erlang: string, target: string, origin: Origin): Uint8Array {
  const line = stampLine({
    source: origin.source === undefined ? "-" : portablePath(path.dirname(target), origin.source),
    ...(origin.isBuild ? placeOf(target) : { place: path.basename(target) }),
    hasWarnings: origin.hasWarnings === true,
    sourceChecksum: checksum(origin.bytes),
  });
  return sealed(encode(`${erlang}${erlang.endsWith("\n") ? "" : "\n"}${line}`));
}

export function standingOf(file: string): Standing {
  if (isLink(file)) return { kind: "link" };
  const bytes = fs.readFileSync(file);
  const text = bytes.toString("latin1");
  const stamp = findStamp(text);
  if (stamp === undefined) {
    const source = sourceInFileAttribute(text);
    return source === undefined ? { kind: "hand-written" } : { kind: "format-1", source };
  }
  if (!isSealed(bytes)) return { kind: "edited", stamp };
  return { kind: isAtHome(file, stamp) || isBesideItsSource(file, stamp) ? "ours" : "copy", stamp };
}

export function bearsStamp(bytes: Uint8Array): boolean {
  const text = Buffer.from(bytes).toString("latin1");
  return (findStamp(text) ?? sourceInFileAttribute(text)) !== undefined;
}

/** Whether a build generated the file at this place in this application, wherever that now is. */
export function isAtHome(file: string, stamp: Stamp): boolean {
  if (stamp.application === undefined) return false;
  const { place, application } = placeOf(file);
  return stamp.place === place && stamp.application === application;
}

/** Whether the file is the untouched Erlang of the source beside it, as that is now. */
export function isCurrent(file: string): boolean {
  if (!isFile(file) || !isFile(neaterlFileOf(file))) return false;
  const bytes = fs.readFileSync(file);
  const recorded = findStamp(bytes.toString("latin1"))?.sourceChecksum;
  return recorded === checksum(fs.readFileSync(neaterlFileOf(file))) && isSealed(bytes);
}

/** The two may have moved together. If the source is also still at the old place, they were copied. */
function isBesideItsSource(file: string, { source, place, application }: Stamp): boolean {
  if (path.basename(place) !== path.basename(file)) return false;
  if (source === "-") return true;
  const named = path.resolve(path.dirname(file), source);
  if (!isFile(named)) return false;
  if (application === undefined) return true;
  const original = neaterlFileOf(path.join(rootOf(file), place));
  return !isFile(original) || fs.realpathSync(original) === fs.realpathSync(named);
}

function placeOf(file: string): Pick<Stamp, "place" | "application"> {
  const root = rootOf(file);
  return { place: portablePath(root, file), application: applicationName(root) ?? "-" };
}

function rootOf(file: string): string {
  return applicationRootOf(path.dirname(file)) ?? path.dirname(file);
}
