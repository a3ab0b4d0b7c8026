import { statSync, type Stats } from "node:fs";
import path from "node:path";
import { isSourceFile } from "../../core/source/file-names.js";
import { reasonFor } from "../../system/files/system-error.js";
import { walkFolder } from "../../system/files/walk-folder.js";
import { whyNoSource, type PassedOver } from "../../system/project/exclusions.js";
import { STANDARD_STREAM, type Job } from "./job.js";

/** Each source's extension, and its target's. */
export type Extensions = ReadonlyMap<string, string>;

export const TO_ERLANG: Extensions = new Map([
  [".erln", ".erl"],
  [".hrln", ".hrl"],
]);

export const TO_NEATERL: Extensions = new Map([...TO_ERLANG].map(([from, to]) => [to, from]));

export const TO_BEAM: Extensions = new Map([[".erln", ".beam"]]);

export const IN_PLACE: Extensions = new Map(
  [...TO_ERLANG.keys()].map((extension) => [extension, extension]),
);

export interface Plan {
  jobs: Job[];
  /** Arguments that are wrong. */
  misuses: string[];
  /** Folders that cannot be read. */
  failures: string[];
  passedOver: PassedOver[];
}

/** Turns the paths of a command line into jobs. */
export function plan(paths: string[], extensions: Extensions, out: string | undefined): Plan {
  const result: Plan = { jobs: [], misuses: [], failures: [], passedOver: [] };
  const sources = new Map<string, string>();
  const add = (source: string, target: string): void => {
    const key = target === STANDARD_STREAM ? `-${source}` : path.resolve(target);
    const other = sources.get(key);
    if (other === undefined) result.jobs.push({ source, target, bytes: sizeOf(source) });
    else if (path.resolve(other) !== path.resolve(source))
      result.misuses.push(`${other} and ${source} would both be written to ${target}`);
    sources.set(key, other ?? source);
  };
  const rename = (file: string): string => {
    const extension = path.extname(file);
    return file.slice(0, file.length - extension.length) + (extensions.get(extension) ?? extension);
  };
  const outIsFile =
    out !== undefined && (out === STANDARD_STREAM || (paths.length === 1 && namesFile(out)));
  for (const source of paths) {
    if (source === STANDARD_STREAM) {
      if (out === undefined || outIsFile) add(source, out ?? STANDARD_STREAM);
      else result.misuses.push("standard input has no name, so `-o` must name a file");
      continue;
    }
    const stats = statOrReason(source);
    if (typeof stats === "string") result.misuses.push(`cannot read ${source}: ${stats}`);
    else if (stats.isDirectory()) {
      const { files, failures } = walkFolder(source, (name) => extensions.has(path.extname(name)));
      result.failures.push(...failures);
      // A copy of the tree is to have all of it.
      const choosesSources = extensions === TO_NEATERL && out === undefined;
      for (const name of files) {
        const file = path.join(source, name);
        const passedOver = choosesSources ? whyNoSource(file, source) : undefined;
        if (passedOver) result.passedOver.push(passedOver);
        else add(file, out === STANDARD_STREAM ? out : rename(path.join(out ?? source, name)));
      }
    } else if (
      isOtherLanguage(source, extensions) ||
      (!outIsFile && !extensions.has(path.extname(source)) && !keepsNames(extensions))
    ) {
      result.misuses.push(`${source} is not a ${[...extensions.keys()].join(" or ")} file`);
    } else
      add(
        source,
        outIsFile
          ? out
          : rename(out === undefined ? source : path.join(out, path.basename(source))),
      );
  }
  if (out === STANDARD_STREAM && result.jobs.length > 1)
    return { ...result, jobs: [], misuses: ["`-o -` takes one source"] };
  return result;
}

function keepsNames(extensions: Extensions): boolean {
  return [...extensions].every(([from, to]) => from === to);
}

function isOtherLanguage(file: string, extensions: Extensions): boolean {
  return isSourceFile(file) && !extensions.has(path.extname(file));
}

/** A path that does not exist yet is a file if it has an extension. */
function namesFile(out: string): boolean {
  const stats = statOrReason(out);
  return typeof stats === "string"
    ? !/[/\\]$/.test(out) && path.extname(out) !== ""
    : !stats.isDirectory();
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
