// Writes a generated file's stamp, and tells from the stamp where a file came from.
import fs from "node:fs";
import path from "node:path";
import { encode } from "../../core/source/encoding.js";
import { neaterlFileOf } from "../../core/source/file-names.js";
import { sourceInFileAttribute } from "../../core/translate/file-attribute.js";
import { findStamp, stampLine, type Stamp } from "../../core/translate/stamp.js";
import { isFile, isLink, portablePath } from "../files/inspect.js";
import { applicationName, applicationRootOf } from "../project/locate.js";
import { checksum, hasValidChecksum, withChecksum } from "./checksum.js";

export interface Origin {
  /** The source is undefined for standard input. */
  source: string | undefined;
  bytes: Uint8Array;
  /** Only a file that a build generated is removed along with its source. */
  isBuild: boolean;
  hasWarnings?: boolean;
}

export type Provenance =
  | { kind: "hand-written" | "link" }
  /** The first release wrote no checksum, so nothing shows whether such a file was edited. */
  | { kind: "format-1"; source: string }
  /** An unedited file is "ours" where it was generated or beside its source, and a "copy" elsewhere. */
  | { kind: "ours" | "edited" | "copy"; stamp: Stamp };

/** Gives the bytes of a generated file: the Erlang, and then its stamp. */
export function stamped(erlang: string, target: string, origin: Origin): Uint8Array {
  const line = stampLine({
    source: origin.source === undefined ? "-" : portablePath(path.dirname(target), origin.source),
    ...(origin.isBuild ? locationInApplication(target) : { ownPath: path.basename(target) }),
    hasWarnings: origin.hasWarnings === true,
    sourceChecksum: checksum(origin.bytes),
  });
  return withChecksum(encode(`${erlang}${erlang.endsWith("\n") ? "" : "\n"}${line}`));
}

export function provenanceOf(file: string): Provenance {
  if (isLink(file)) return { kind: "link" };
  const bytes = fs.readFileSync(file);
  const text = bytes.toString("latin1");
  const stamp = findStamp(text);
  if (stamp === undefined) {
    const source = sourceInFileAttribute(text);
    return source === undefined ? { kind: "hand-written" } : { kind: "format-1", source };
  }
  if (!hasValidChecksum(bytes)) return { kind: "edited", stamp };
  const isOurs = isWhereBuilt(file, stamp) || isBesideItsSource(file, stamp);
  return { kind: isOurs ? "ours" : "copy", stamp };
}

export function hasStamp(bytes: Uint8Array): boolean {
  const text = Buffer.from(bytes).toString("latin1");
  return (findStamp(text) ?? sourceInFileAttribute(text)) !== undefined;
}

/** Tells whether a build generated the file at this path in its application, which may have moved since. */
export function isWhereBuilt(file: string, stamp: Stamp): boolean {
  if (stamp.application === undefined) return false;
  const { ownPath, application } = locationInApplication(file);
  return stamp.ownPath === ownPath && stamp.application === application;
}

/** Tells whether the file is the unedited translation of the source beside it, as that source is now. */
export function isCurrent(file: string): boolean {
  if (!isFile(file) || !isFile(neaterlFileOf(file))) return false;
  const bytes = fs.readFileSync(file);
  const recorded = findStamp(bytes.toString("latin1"))?.sourceChecksum;
  return recorded === checksum(fs.readFileSync(neaterlFileOf(file))) && hasValidChecksum(bytes);
}

/** A file may have moved with its source. If a source is still at the old path too, both were copied. */
function isBesideItsSource(file: string, { source, ownPath, application }: Stamp): boolean {
  if (path.basename(ownPath) !== path.basename(file)) return false;
  if (source === "-") return true;
  const named = path.resolve(path.dirname(file), source);
  if (!isFile(named)) return false;
  if (application === undefined) return true;
  const original = neaterlFileOf(path.join(applicationOrFolderOf(file), ownPath));
  return !isFile(original) || fs.realpathSync(original) === fs.realpathSync(named);
}

function locationInApplication(file: string): Pick<Stamp, "ownPath" | "application"> {
  const root = applicationOrFolderOf(file);
  return { ownPath: portablePath(root, file), application: applicationName(root) ?? "-" };
}

function applicationOrFolderOf(file: string): string {
  return applicationRootOf(path.dirname(file)) ?? path.dirname(file);
}
