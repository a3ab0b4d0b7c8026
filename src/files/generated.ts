// The Erlang files that stand beside neaterl sources.
import fs from "node:fs";
import path from "node:path";
import { isStamped, isStampedByBuild } from "../translate/stamp.js";
import { walkFolder } from "./walk-folder.js";

/** What to tell the user if a source has a hand-written twin, as it does after a conversion. */
export function findRivalry(source: string): string | undefined {
  const twin = source.slice(0, -1);
  if (!fs.existsSync(twin) || isStamped(fs.readFileSync(twin, "latin1"))) return undefined;
  return `${twin} and ${source} are both sources. Delete or move the one that you no longer edit.`;
}

/** The files under a folder that a build generated. */
export function generatedIn(folder: string): string[] {
  return walkFolder(folder, (name) => /\.[eh]rl$/.test(name))
    .files.map((name) => path.join(folder, name))
    .filter((file) => fs.existsSync(file) && isStampedByBuild(fs.readFileSync(file, "latin1")));
}
