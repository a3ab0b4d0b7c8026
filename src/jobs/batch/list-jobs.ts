import { statSync, type Stats } from "node:fs";
import path from "node:path";
import {
  erlangFileOf,
  isErlangFile,
  isModuleFile,
  isNeaterlFile,
  isSourceFile,
  neaterlFileOf,
} from "../../core/source/file-names.js";
import { reasonFor } from "../../system/files/failure.js";
import { walkFolder } from "../../system/files/walk-folder.js";
import { exclusionOf, type Exclusion } from "../../system/project/exclusions.js";
import { STANDARD_STREAM, type Job } from "./job.js";

/** Says which files a command takes, and what it calls their targets. */
export interface FileMapping {
  accepts: (file: string) => boolean;
  targetOf: (source: string) => string;
  /** Lists the accepted extensions, for messages. */
  extensions: () => string[];
}

export const TO_ERLANG: FileMapping = {
  accepts: isNeaterlFile,
  targetOf: erlangFileOf,
  extensions: () => [".erln", ".hrln"],
};

export const TO_NEATERL: FileMapping = {
  accepts: isErlangFile,
  targetOf: neaterlFileOf,
  extensions: () => [".erl", ".hrl"],
};

export const TO_BEAM: FileMapping = {
  accepts: (file) => isNeaterlFile(file) && isModuleFile(file),
  targetOf: (source) => source.replace(/\w+$/, "beam"),
  extensions: () => [".erln"],
};

export const IN_PLACE: FileMapping = { ...TO_ERLANG, targetOf: (source) => source };

export interface JobList {
  jobs: Job[];
  /** Each message describes a wrong argument. */
  usageErrors: string[];
  /** Each message names a folder that cannot be read. */
  failures: string[];
  exclusions: Exclusion[];
}

/** Turns the paths of a command line into jobs. `out` is the value of `-o`. */
export function listJobs(paths: string[], mapping: FileMapping, out: string | undefined): JobList {
  const { accepts, targetOf } = mapping;
  const list: JobList = { jobs: [], usageErrors: [], failures: [], exclusions: [] };
  const sourceByTarget = new Map<string, string>();
  const outIsFile =
    out !== undefined && (out === STANDARD_STREAM || (paths.length === 1 && namesFile(out)));

  const add = (source: string, target: string): void => {
    const key = target === STANDARD_STREAM ? `-${source}` : path.resolve(target);
    const other = sourceByTarget.get(key);
    if (other === undefined) list.jobs.push({ source, target, bytes: sizeOf(source) });
    else if (path.resolve(other) !== path.resolve(source))
      list.usageErrors.push(`${other} and ${source} would both be written to ${target}`);
    sourceByTarget.set(key, other ?? source);
  };
  const addFolder = (folder: string): void => {
    const { files, failures } = walkFolder(folder, accepts);
    list.failures.push(...failures);
    // Converting in place skips what is not the project's own source. A copy gets every file.
    const maySkip = mapping === TO_NEATERL && out === undefined;
    for (const name of files) {
      const file = path.join(folder, name);
      const exclusion = maySkip ? exclusionOf(file, folder) : undefined;
      if (exclusion) list.exclusions.push(exclusion);
      else add(file, out === STANDARD_STREAM ? out : targetOf(path.join(out ?? folder, name)));
    }
  };
  const addFile = (file: string): void => {
    // A script may have any name, and is taken if its target's name does not depend on that.
    const isScript = !isSourceFile(file) && (outIsFile || mapping === IN_PLACE);
    if (!accepts(file) && !isScript)
      list.usageErrors.push(`${file} is not a ${mapping.extensions().join(" or ")} file`);
    else if (outIsFile) add(file, out);
    else add(file, targetOf(out === undefined ? file : path.join(out, path.basename(file))));
  };

  for (const source of paths) {
    if (source === STANDARD_STREAM) {
      if (out === undefined || outIsFile) add(source, out ?? STANDARD_STREAM);
      else list.usageErrors.push("standard input has no name, so `-o` must name a file");
      continue;
    }
    const stats = statOrReason(source);
    if (typeof stats === "string") list.usageErrors.push(`cannot read ${source}: ${stats}`);
    else if (stats.isDirectory()) addFolder(source);
    else addFile(source);
  }
  if (out === STANDARD_STREAM && list.jobs.length > 1)
    return { ...list, jobs: [], usageErrors: ["`-o -` takes one source"] };
  return list;
}

/** A path that does not exist yet is a file if it has an extension. */
function namesFile(out: string): boolean {
  const stats = statOrReason(out);
  if (typeof stats !== "string") return !stats.isDirectory();
  return !/[/\\]$/.test(out) && path.extname(out) !== "";
}

function statOrReason(file: string): Stats | string {
  try {
    return statSync(file);
  } catch (error) {
    return reasonFor(error);
  }
}

function sizeOf(file: string): number {
  const stats = file === STANDARD_STREAM ? "" : statOrReason(file);
  return typeof stats === "string" ? 0 : stats.size;
}
