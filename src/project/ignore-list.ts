// Git ignores the generated files by name, since any pattern would also hide hand-written Erlang.
import fs from "node:fs";
import path from "node:path";
import { foldersUpFrom, isFile, isLink, isWithin, namesIn, textIn } from "../files/inspect.js";
import { writeAtomically } from "../files/write-atomically.js";
import { standingOf } from "./generated.js";
import { projectRootOf } from "./locate.js";
import { sourceOf } from "./names.js";

const OPENING = "# neaterl keeps this list of the files that it generated.";
const CLOSING = "# The end of neaterl's list.";
const LIST = new RegExp(`^${OPENING}\\r?\\n[^]*?^${CLOSING}\\r?(?:\\n|$)`, "m");

/** Brings the list in a folder's `.gitignore` up to date. The rest of that file stays as it is. */
export function updateIgnoreList(folder: string): void {
  const file = path.join(folder, ".gitignore");
  if (isLink(file)) return;
  // As Latin-1, so that any bytes survive.
  const before = isFile(file) ? fs.readFileSync(file, "latin1") : "";
  const others = before.replace(LIST, "");
  const names = tracksGenerated(folder) ? [] : generatedIn(folder);
  const ending = before.includes("\r\n") ? "\r\n" : "\n";
  // With nothing else in it, the file is itself generated.
  const patterns = [...(others === "" ? [".gitignore"] : []), ...names].map(patternFor);
  const list = names.length === 0 ? "" : [OPENING, ...patterns, CLOSING, ""].join(ending);
  const after = LIST.test(before)
    ? before.replace(LIST, () => list)
    : before + (list !== "" && /[^\n]$/.test(before) ? ending : "") + list;
  if (after === before) return;
  if (after === "") fs.rmSync(file);
  else writeAtomically(file, Buffer.from(after, "latin1"));
}

export function hasIgnoreList(folder: string): boolean {
  return LIST.test(textIn(path.join(folder, ".gitignore")));
}

function generatedIn(folder: string): string[] {
  return namesIn(folder).filter((name) => {
    const file = path.join(folder, name);
    return (
      /^.+\.[eh]rl$/.test(name) &&
      isFile(file) &&
      isFile(sourceOf(file)) &&
      standingOf(file).kind === "ours"
    );
  });
}

/** A project asks for that in git's own words, which a list nearer to the files would overrule. */
function tracksGenerated(folder: string): boolean {
  const root = projectRootOf(folder) ?? folder;
  return foldersUpFrom(folder).some(
    (each) => isWithin(root, each) && /^!\*\.erl\r?$/m.test(textIn(path.join(each, ".gitignore"))),
  );
}

function patternFor(name: string): string {
  return `/${Buffer.from(name)
    .toString("latin1")
    .replace(/[\\*?[]/g, "\\$&")}`;
}
