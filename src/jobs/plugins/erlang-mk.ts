// Sets up erlang.mk: the plugin is `neaterl.mk`, and a line of the Makefile includes it.
import path from "node:path";
import { FileFailure } from "../../system/files/failure.js";
import { displayPath, isFile } from "../../system/files/inspect.js";
import {
  pluginText,
  SHARED_MODULES,
  template,
  wholeFile,
  type BuildPlugin,
  type FileEdit,
} from "./build-plugin.js";

export const erlangMk: BuildPlugin = {
  installationsIn: ({ root, tools }) =>
    tools.includes("erlang.mk")
      ? [{ folder: root, edits: [pluginFile(root), makeLine(root)] }]
      : [],
  requestedIn: ({ root }) => [{ folder: root, edits: [pluginFile(root)] }],
  nextStep: "Add below `include erlang.mk`: include neaterl.mk",
};

function pluginFile(folder: string): FileEdit {
  return wholeFile(path.join(folder, "neaterl.mk"), () =>
    pluginText(template("neaterl.mk"), "#", SHARED_MODULES),
  );
}

function makeLine(folder: string): FileEdit {
  const preferred = path.join(folder, "GNUmakefile");
  const file = isFile(preferred) ? preferred : path.join(folder, "Makefile");
  return { file, add: (text) => withMakeLine(text, displayPath(file)), remove: withoutMakeLine };
}

function withMakeLine(makefile: string, file: string): string {
  if (/^[^#\n]*include .*neaterl\.mk/m.test(makefile)) return makefile;
  const include = /^-?include .*erlang\.mk.*/m;
  if (!include.test(makefile)) throw new FileFailure(`${file} has no line \`include erlang.mk\``);
  return makefile.replace(include, `$&${/\r?\n/.exec(makefile)?.[0] ?? "\n"}include neaterl.mk`);
}

function withoutMakeLine(makefile: string): string {
  return makefile.replace(/(?:\r?\n)-?include neaterl\.mk[ \t]*(?=\r?$)/m, "");
}
