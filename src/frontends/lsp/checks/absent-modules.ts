import path from "node:path";
import { moduleOf } from "../../../core/source/file-names.js";
import { walkFolder } from "../../../system/files/walk-folder.js";
import { projectAround } from "../../../system/project/project.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";

/** These are modules, or a build makes modules of them, whose names start with the file's. */
const MODULE_FILE = /\.(?:erln?|beam|[xy]rl|asn1?|mib|dia|proto|thrift|dtl|peg|core|S|lfe|gleam)$/;
/** A plugin calls the modules of its host, which it does not list as a dependency. */
const HOSTED = /^(?:Elixir\.|elixir|rebar_)|@/;

/** Tells which of these modules, of which no source was found, will not be there at run time either. */
export function absentModules(workspace: Workspace, file: SourceFile, names: string[]): string[] {
  // A module that is also named as a value may be made at run time, as a mock is.
  const suspects = names.filter((name) => !HOSTED.test(name) && !file.atoms.includes(name));
  if (suspects.length === 0) return [];
  const project = projectAround(path.dirname(file.path));
  const { missing, libraries } = workspace.compileContextOf(file);
  if (!project?.builds(file.path) || missing.length > 0 || !workspace.owns(file)) return [];
  const installed = process.env["ERL_LIBS"]?.split(path.delimiter).filter(Boolean) ?? [];
  const stems = [project.root, ...libraries, ...installed]
    .flatMap((folder) => walkFolder(folder, (name) => MODULE_FILE.test(name)).files)
    .map((each) => ({ stem: moduleOf(each), isExact: /\.(?:erln?|beam)$/.test(each) }));
  return suspects.filter(
    (name) => !stems.some(({ stem, isExact }) => (isExact ? name === stem : name.startsWith(stem))),
  );
}
