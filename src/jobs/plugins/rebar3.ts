// Sets up rebar3. It reads one script in each folder, so the plugin follows what the project has there.
import path from "node:path";
import { scan } from "../../../grammar/lexer/scan.js";
import * as T from "../../../grammar/lexer/tokens.js";
import { FileFailure } from "../../system/files/failure.js";
import { displayPath, namesIn, portablePath } from "../../system/files/inspect.js";
import type { Project } from "../../system/project/project.js";
import { toolsIn } from "../../system/project/tool-config.js";
import {
  pluginText,
  SHARED_MODULES,
  template,
  type BuildPlugin,
  type Installation,
} from "./build-plugin.js";

const SCRIPT = "rebar.config.script";
const MODULES = [...SHARED_MODULES, "rebar3", "rebar3_build", "rebar3_clean"];
const PLUGIN_START = /^%% The neaterl plugin starts here/m;
const HOLDS_MODULES = /^%\|-module/m;

/** This variable holds the result of the project's own script, for the plugin. */
const OWN_CONFIG = "NeaterlOwnConfig";
const NAMED_RESULT = new RegExp(`${OWN_CONFIG} = begin ([^]*) end\\.`);

export const rebar3: BuildPlugin = {
  installationsIn: (project) =>
    project.tools.includes("rebar3")
      ? withMembers(project)
      : project.members
          .filter(({ root }) => usesRebar3(root))
          .map(({ root }) => installationIn(root)),
  requestedIn: withMembers,
  nextStep: "Commit it. rebar.config needs no change.",
};

/** Gives the whole plugin. `config` is the variable that has the configuration so far. */
export function wholePlugin(config = "CONFIG"): string {
  return pluginText(template(SCRIPT).replace("end(CONFIG", `end(${config}`), "%", MODULES);
}

function memberPlugin(config: string, toUmbrella: string): string {
  const head = template(`member.${SCRIPT}`)
    .replace("end(CONFIG", `end(${config}`)
    .replace("../..", () => toUmbrella);
  return pluginText(head, "%", []);
}

/** rebar3 can start in any member that has a resource file, even without a `rebar.config` there. */
function withMembers({ root, members }: Project): Installation[] {
  const hasResource = (folder: string): boolean =>
    namesIn(path.join(folder, "src")).some((name) => name.includes(".app.src"));
  const folders = members
    .map((each) => each.root)
    .filter((each) => usesRebar3(each) || hasResource(each));
  return [installationIn(root), ...folders.map((folder) => installationIn(folder, root))];
}

function usesRebar3(folder: string): boolean {
  return toolsIn(folder).includes("rebar3");
}

/** A member gets a short script that loads its umbrella's plugin, unless it has the whole one already. */
function installationIn(folder: string, umbrella?: string): Installation {
  const file = path.join(folder, SCRIPT);
  const add = (text: string): string => {
    const [before, old] = splitAtPlugin(text);
    const own = old === "" ? withResultNamed(before, displayPath(file)) : before;
    const config = own.includes(`${OWN_CONFIG} =`) ? OWN_CONFIG : "CONFIG";
    return umbrella === undefined || HOLDS_MODULES.test(old)
      ? own + wholePlugin(config)
      : own + memberPlugin(config, portablePath(folder, umbrella));
  };
  const remove = (text: string): string => {
    const [own, plugin] = splitAtPlugin(text);
    return plugin === "" ? own : withoutResultNamed(own);
  };
  return { folder, edits: [{ file, add, remove, pluginIn: (text) => splitAtPlugin(text)[1] }] };
}

export function splitAtPlugin(text: string): [own: string, plugin: string] {
  const start = PLUGIN_START.exec(text)?.index ?? text.length;
  return [text.slice(0, start), text.slice(start)];
}

/** Binds the script's result, which is the value of its last expressions, to `OWN_CONFIG`. */
function withResultNamed(script: string, file: string): string {
  const { tokens } = scan(script);
  const stop = tokens.at(-1);
  if (stop === undefined) return script && `${script}\n`;
  if (stop.tokenType !== T.FullStop) throw new FileFailure(`${file} does not end with a full stop`);
  const first = tokens.findLastIndex((each) => each !== stop && each.tokenType === T.FullStop) + 1;
  const start = (tokens[first] ?? stop).startOffset;
  const end = stop.startOffset;
  return `${script.slice(0, start)}${OWN_CONFIG} = begin ${script.slice(start, end)} end${script.slice(end)}\n`;
}

function withoutResultNamed(script: string): string {
  return script.replace(/\r?\n$/, "").replace(NAMED_RESULT, "$1.");
}
