// Sets up erlang.mk: the plugin is `neaterl.mk`, and a line in each application's Makefile includes it.
import path from "node:path";
import { FileFailure } from "../../system/files/failure.js";
import { displayPath, isFile, textIn } from "../../system/files/inspect.js";
import type { Project } from "../../system/project/project.js";
import {
  pluginText,
  SHARED_MODULES,
  template,
  wholeFile,
  type BuildPlugin,
  type FileEdit,
  type Installation,
} from "./build-plugin.js";

const PLUGIN = "neaterl.mk";

export const erlangMk: BuildPlugin = {
  installationsIn: (project) =>
    project.tools.includes("erlang.mk")
      ? [withOwnPlugin(project.root), ...inMembers(project)]
      : memberFolders(project).map(withOwnPlugin),
  requestedIn: (project) => [
    { folder: project.root, edits: [pluginFile(project.root)] },
    ...inMembers(project),
  ],
  nextStep: "Add below `include erlang.mk`: include neaterl.mk",
};

/** A member includes the project's plugin with `-include`, as a package of it has only its Erlang. */
function inMembers(project: Project): Installation[] {
  return memberFolders(project).map((folder) => {
    if (isFile(path.join(folder, PLUGIN))) return withOwnPlugin(folder);
    const plugin = path.relative(folder, path.join(project.root, PLUGIN));
    return { folder, edits: [makeLine(folder, `-include ${plugin}`)] };
  });
}

function memberFolders({ members }: Project): string[] {
  return members
    .map(({ root }) => root)
    .filter((folder) => endOfErlangMkLine(textIn(makefileIn(folder)), folder) !== undefined);
}

function withOwnPlugin(folder: string): Installation {
  return { folder, edits: [pluginFile(folder), makeLine(folder, `include ${PLUGIN}`)] };
}

function pluginFile(folder: string): FileEdit {
  return wholeFile(path.join(folder, PLUGIN), () =>
    pluginText(template(PLUGIN), "#", SHARED_MODULES),
  );
}

function makefileIn(folder: string): string {
  const preferred = path.join(folder, "GNUmakefile");
  return isFile(preferred) ? preferred : path.join(folder, "Makefile");
}

function makeLine(folder: string, line: string): FileEdit {
  const file = makefileIn(folder);
  const add = (text: string): string => {
    if (/^[^#\n]*include .*neaterl\.mk/m.test(text)) return text;
    const end = endOfErlangMkLine(text, folder);
    if (end === undefined)
      throw new FileFailure(`${displayPath(file)} has no line \`include erlang.mk\``);
    return `${text.slice(0, end)}${/\r?\n/.exec(text)?.[0] ?? "\n"}${line}${text.slice(end)}`;
  };
  const remove = (text: string): string =>
    text.replace(/\r?\n-?include (?:\S*\/)?neaterl\.mk[ \t]*(?=\r?$)/m, "");
  return { file, add, remove };
}

/** Finds the line that includes erlang.mk, either itself or through a shared makefile. */
function endOfErlangMkLine(makefile: string, folder: string): number | undefined {
  const namesErlangMk = (text: string): boolean => /^-?include .*erlang\.mk/m.test(text);
  const found = [...makefile.matchAll(/^-?include +(\S+).*/gm)].find(
    ([line, name = ""]) => namesErlangMk(line) || namesErlangMk(textIn(path.resolve(folder, name))),
  );
  return found && found.index + found[0].length;
}
