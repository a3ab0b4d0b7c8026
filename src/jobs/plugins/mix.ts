// Sets up Mix: two lines of an application's `mix.exs` load the plugin. An umbrella's members share one.
import path from "node:path";
import { FileFailure } from "../../system/files/failure.js";
import { displayPath, textIn } from "../../system/files/inspect.js";
import type { Project } from "../../system/project/project.js";
import { toolsIn } from "../../system/project/tool-config.js";
import {
  pluginText,
  SHARED_MODULES,
  template,
  wholeFile,
  type BuildPlugin,
  type FileEdit,
  type Installation,
} from "./build-plugin.js";

/** The file is in `src`, which a Hex package holds by default. */
const PLUGIN = "src/neaterl.exs";
const REQUIRE = `Code.require_file("${PLUGIN}", __DIR__)`;
const HOOK = "@before_compile Mix.Tasks.Compile.Neaterl";
/** A member that is packaged alone does not have the umbrella's plugin. */
const MEMBER_HOOK = `if Code.ensure_loaded?(Mix.Tasks.Compile.Neaterl), do: ${HOOK}`;

export const mix: BuildPlugin = {
  installationsIn,
  requestedIn: (project) =>
    isUmbrella(project.root) ? installationsIn(project) : [withOwnPlugin(project.root)],
  nextStep: "Commit it, and the two lines of mix.exs that load it.",
};

function installationsIn({ root, applications }: Project): Installation[] {
  const folders = applications
    .map((each) => each.root)
    .filter((folder) => toolsIn(folder).includes("mix") && !isUmbrella(folder));
  if (!isUmbrella(root)) return folders.map(withOwnPlugin);
  const isMember = (folder: string): boolean => path.resolve(folder, "../..") === root;
  return [
    { folder: root, edits: [pluginFile(path.join(root, "neaterl.exs"))] },
    ...folders.map((folder) => (isMember(folder) ? asMember(folder) : withOwnPlugin(folder))),
  ];
}

function withOwnPlugin(folder: string): Installation {
  return { folder, edits: [pluginFile(path.join(folder, PLUGIN)), mixLines(folder, HOOK)] };
}

function asMember(folder: string): Installation {
  const loader = wholeFile(path.join(folder, PLUGIN), () =>
    pluginText(template("member.neaterl.exs"), "#", []),
  );
  return { folder, edits: [loader, mixLines(folder, MEMBER_HOOK)] };
}

function pluginFile(file: string): FileEdit {
  return wholeFile(file, () => pluginText(template("neaterl.exs"), "#", SHARED_MODULES));
}

function isUmbrella(folder: string): boolean {
  return /^[^#\n]*\bapps_path:/m.test(textIn(path.join(folder, "mix.exs")));
}

function mixLines(folder: string, hook: string): FileEdit {
  const file = path.join(folder, "mix.exs");
  const add = (text: string): string => {
    if (text === "") throw new FileFailure("there is no mix.exs here");
    if (text.includes(hook)) return text;
    if (text.includes(HOOK)) return text.replace(HOOK, hook);
    const use = /^([ \t]*)use Mix\.Project\b.*?(\r?\n)/m;
    if (!use.test(text))
      throw new FileFailure(`${displayPath(file)} has no line \`use Mix.Project\``);
    return text.replace(use, `$&$1${REQUIRE}$2$1${hook}$2`);
  };
  const remove = (text: string): string =>
    text.replace(/^.*\r?\n/gm, (line) =>
      [REQUIRE, HOOK, MEMBER_HOOK].includes(line.trim()) ? "" : line,
    );
  return { file, add, remove };
}
