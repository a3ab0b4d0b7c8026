// Sets up Mix: each application has the plugin, and two lines of its `mix.exs` load it.
import path from "node:path";
import { FileFailure } from "../../system/files/failure.js";
import { displayPath, textIn } from "../../system/files/inspect.js";
import { toolsIn } from "../../system/project/tool-config.js";
import {
  pluginText,
  SHARED_MODULES,
  template,
  wholeFile,
  type BuildPlugin,
  type Installation,
} from "./build-plugin.js";

const MIX_HOOK = "@before_compile Mix.Tasks.Compile.Neaterl";
const MIX_LINES = ['Code.require_file("src/neaterl.exs", __DIR__)', MIX_HOOK];

export const mix: BuildPlugin = {
  installationsIn: ({ tools, applications }) =>
    tools.includes("mix")
      ? applications
          .map(({ root }) => root)
          .filter(isMixApplication)
          .map(installationIn)
      : [],
  requestedIn: ({ root }) => [installationIn(root)],
  nextStep: "Commit it, and the two lines of mix.exs that load it.",
};

function installationIn(folder: string): Installation {
  const file = path.join(folder, "mix.exs");
  // The plugin is in `src`, which a Hex package holds by default.
  const plugin = wholeFile(path.join(folder, "src/neaterl.exs"), () =>
    pluginText(template("neaterl.exs"), "#", SHARED_MODULES),
  );
  const add = (text: string): string => withMixLines(text, displayPath(file));
  return { folder, edits: [plugin, { file, add, remove: withoutMixLines }] };
}

function isMixApplication(folder: string): boolean {
  return toolsIn(folder).includes("mix") && !isMixUmbrella(textIn(path.join(folder, "mix.exs")));
}

function isMixUmbrella(project: string): boolean {
  return /^[^#\n]*\bapps_path:/m.test(project);
}

function withMixLines(project: string, file: string): string {
  if (project === "") throw new FileFailure("there is no mix.exs here");
  if (isMixUmbrella(project))
    throw new FileFailure("this is an umbrella. Run this in each application that has neaterl.");
  if (project.includes(MIX_HOOK)) return project;
  const use = /^([ \t]*)use Mix\.Project\b.*?(\r?\n)/m;
  if (!use.test(project)) throw new FileFailure(`${file} has no line \`use Mix.Project\``);
  return project.replace(use, `$&${MIX_LINES.map((line) => `$1${line}$2`).join("")}`);
}

function withoutMixLines(project: string): string {
  return project.replace(/^.*\r?\n/gm, (line) => (MIX_LINES.includes(line.trim()) ? "" : line));
}
