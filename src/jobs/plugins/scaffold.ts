// Writes a new project from the templates, for `neaterl new`.
import fs from "node:fs";
import path from "node:path";
import { isFile } from "../../system/files/inspect.js";
import { writeAtomically } from "../../system/files/write-atomically.js";
import { Project } from "../../system/project/project.js";
import { install } from "./plugins.js";
import { rebar3 } from "./rebar3.js";

const TEMPLATES = path.join(import.meta.dirname, "../templates");

export function writeProject(kind: string, folder: string): void {
  const fill = (text: string): string => text.replace(/my_project/g, path.basename(folder));
  for (const template of [path.join(TEMPLATES, "common"), path.join(TEMPLATES, kind)])
    for (const name of fs.readdirSync(template, { recursive: true, encoding: "utf8" })) {
      if (!isFile(path.join(template, name))) continue;
      const text = fs.readFileSync(path.join(template, name), "utf8");
      writeAtomically(path.join(folder, fill(name)), Buffer.from(fill(text)));
    }
  // The template has no dot, because npm leaves any `.gitignore` out of a package.
  fs.renameSync(path.join(folder, "gitignore"), path.join(folder, ".gitignore"));
  install(rebar3.requestedIn(new Project(path.resolve(folder))));
}
