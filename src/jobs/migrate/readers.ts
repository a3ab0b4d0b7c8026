// Finds the Makefiles and scripts that read Erlang files by name. No plugin translates for those.
import fs from "node:fs";
import path from "node:path";
import { isSourceFile } from "../../core/source/file-names.js";
import { displayPath, isFile, isWithin, portablePath, textIn } from "../../system/files/inspect.js";
import { walkFolder } from "../../system/files/walk-folder.js";
import { repositoryOf } from "../../system/git/repository.js";
import { exclusionOf, isInDependency } from "../../system/project/exclusions.js";
import { splitAtPlugin } from "../plugins/rebar3.js";

const SCRIPT_NAME =
  /^(?:(?:gnu)?makefile|dockerfile|justfile|rakefile|jenkinsfile|cmakelists|build(?:\.bazel)?$)|\.(?:mk|mak|make|am|in|sh|bash|zsh|bat|cmd|ps1|escript|es|script|exs|py|pl|rb|js|ya?ml|nix|bzl|cmake|ninja)$|^(?:elvis|rebar)\.config$/i;
/** These files belong to a build tool or to its plugin. */
const TOOL_FILE = /^(?:erlang\.mk|neaterl\..*)$/;
/** In rebar.config only a hook's command reads files past the plugin. */
const HOOK = /\{\s*\w+\s*,\s*"[^"]*\s/;
const COMMENT = /^\s*(?:#|%+\s|%%|\/\/)/;
/** Matches the path before an Erlang extension, as in `src/*.erl` and `$(NAME).[eh]rl`. */
const MENTION = /([^\s"'`=,:;<>|[]*)\.(?:[eh]rl|\[[eh]{2}\]rl|\?rl|\{[eh]rl)(?!\w)/g;
/** These commands read sources without naming their extension. */
const READS_ALL = /\berl\s.*-make\b|\bmake:all\(|\berlc\s.*\/\*(?:\s|$)/;
const MAX_SCRIPT_BYTES = 1_000_000;

export function readerNotices(root: string, originals: string[]): string[] {
  if (originals.length === 0) return [];
  const notices = scriptsAround(root).flatMap((script) => {
    const name = path.basename(script);
    const text = textIn(script, "latin1");
    // A script above the project is about it only if it names the project's folder.
    if (!isWithin(root, script) && !text.includes(path.basename(root))) return [];
    const lines = splitAtPlugin(text)[0].split("\n");
    const at = lines.findIndex(
      (line) => (name !== "rebar.config" || HOOK.test(line)) && reads(line, originals),
    );
    return at < 0 ? [] : [`${script}:${at + 1} reads Erlang files that become neaterl`];
  });
  const remedy =
    "no plugin translates for such a script. Have it run `neaterl generate` on their folders first.";
  return notices.length > 0 ? [...notices, remedy] : [];
}

function scriptsAround(root: string): string[] {
  const own = walkFolder(root, (name) => !isSourceFile(name))
    .files.map((name) => displayPath(path.join(root, name)))
    .filter((file) => !isInDependency(root, file));
  const repository = repositoryOf(root);
  const tracked = repository
    ? [...repository.index.keys()].map((name) => repository.fileOf(name))
    : [];
  return [
    ...own.filter((file) => isScript(file) && !exclusionOf(file, root)),
    ...tracked.filter((file) => !isWithin(root, file) && isScript(file)),
  ];
}

function isScript(file: string): boolean {
  const name = path.basename(file);
  const isNamedSo = SCRIPT_NAME.test(name);
  if (TOOL_FILE.test(name) || (!isNamedSo && path.extname(name) !== "") || !isFile(file))
    return false;
  return fs.statSync(file).size < MAX_SCRIPT_BYTES && (isNamedSo || textIn(file).startsWith("#!"));
}

function reads(line: string, originals: string[]): boolean {
  if (COMMENT.test(line)) return false;
  return (
    READS_ALL.test(line) ||
    [...line.matchAll(MENTION)].some(([, stem = ""]) => mayName(stem, originals))
  );
}

/** A wildcard or a variable may stand for anything, so only the plain parts of the path must fit. */
function mayName(stem: string, originals: string[]): boolean {
  const isPlain = (part: string): boolean => /^\w[\w.@-]*$/.test(part);
  const parts = stem.replace(/^\w+\(/, "").split("/");
  const [name = "", folder = ""] = parts.reverse();
  return originals.some((original) => {
    const { name: ownName, dir } = path.posix.parse(portablePath("/", original));
    return (
      (!isPlain(name) || name === ownName) && (!isPlain(folder) || dir.split("/").includes(folder))
    );
  });
}
