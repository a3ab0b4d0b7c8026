// Writes a new project from the templates, for `neaterl new`.
import fs from "node:fs";
import path from "node:path";
import { writeAtomically } from "../../system/files/write-atomically.js";
import { writePlugin } from "./plugins.js";

const TEMPLATES = path.join(import.meta.dirname, "../templates");

export function writeProject(kind: string, folder: string): void {
  const fill = (text: string): string => text.replace(/my_project/g, path.basename(folder));
  for (const template of ["common", kind]) copy(path.join(TEMPLATES, template), folder, fill);
  // The template has no dot, because npm leaves any `.gitignore` out of a package.
  fs.renameSync(path.join(folder, "gitignore"), path.join(folder, ".gitignore"));
  writePlugin("rebar3", folder);
}

function copy(from: string, to: string, fill: (text: string) => string): void {
  for (const name of fs.readdirSync(from, { recursive: true, encoding: "utf8" })) {
    const file = path.join(from, name);
    if (fs.statSync(file).isFile())
      writeAtomically(path.join(to, fill(name)), Buffer.from(fill(fs.readFileSync(file, "utf8"))));
  }
}
