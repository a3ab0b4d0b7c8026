// What each build tool's configuration says. It is read as text, since running it would run the project's code.
import path from "node:path";
import { textIn } from "../files/inspect.js";
import { listedUnder, readConfigTerms, type ConfigTerm } from "./config-terms.js";
import { toolsIn, type BuildTool } from "./locate.js";

/** Of every profile together. Folders are relative to the configuration's own. */
export interface Settings {
  sourceDirs: string[];
  includeDirs: string[];
  dependencies: string[];
  /** It starts with `default` and `test`. */
  profiles: Record<string, Profile>;
}

/** One way to build. */
export interface Profile {
  /** Those that it names itself. */
  sourceDirs: string[];
  /** All of the compiler's, each an Erlang term as text. */
  options: string[];
}

type Reader = (read: (name: string) => string) => Settings;

const ERLANG_MK_FLAGS = " +warn_export_vars +warn_shadow_vars +warn_obsolete_guard";

const READERS: Record<BuildTool, Reader> = {
  rebar3(read) {
    const config = readConfigTerms(read("rebar.config"));
    const named = new Map<string, ConfigTerm[]>([
      ["default", config],
      ["test", []],
    ]);
    for (const { items } of listedUnder(config, "profiles"))
      named.set(items[0]?.name ?? "", [
        ...(named.get(items[0]?.name ?? "") ?? []),
        ...(items[1]?.items ?? []),
      ]);
    const all = [...named.values()].flat();
    const foldersIn = (terms: ConfigTerm[]): string[] =>
      namesOf(["src_dirs", "extra_src_dirs"].flatMap((key) => listedUnder(terms, key)));
    // What a script would give a macro is unknown, but its uses are no errors.
    const scripted = captures(read("rebar.config.script"), /\{\s*d\s*,\s*'?(\w+)'?\s*,/g);
    const profileOf = ([name, own]: [string, ConfigTerm[]]): [string, Profile] => {
      const keys = [
        "erl_opts",
        ...(name === "test" ? ["eunit_compile_opts", "ct_compile_opts"] : []),
      ];
      const listed = keys.flatMap((key) => listedUnder([...new Set([...config, ...own])], key));
      const options = [...scripted.map((macro) => define(macro)), ...textsOf(listed)];
      return [name, { sourceDirs: foldersIn(own), options }];
    };
    return {
      sourceDirs: foldersIn(all),
      includeDirs: includesIn(listedUnder(all, "erl_opts")),
      dependencies: namesOf(listedUnder(all, "deps")),
      profiles: Object.fromEntries([...named].map(profileOf)),
    };
  },
  emake(read) {
    const entries = readConfigTerms(read("Emakefile"));
    const options = entries.flatMap(({ items }) => items[1]?.items ?? []);
    const patterns = entries
      .map((entry) => entry.items[0] ?? entry)
      .flatMap(({ name, items }) => name ?? namesOf(items));
    const profile = { sourceDirs: [], options: textsOf(options) };
    return {
      sourceDirs: patterns.map((pattern) => path.dirname(pattern)),
      includeDirs: includesIn(options),
      dependencies: [],
      profiles: { default: profile, test: profile },
    };
  },
  "erlang.mk"(read) {
    const makefile = read("Makefile").replaceAll("\\\n", " ");
    const valueOf = (name: string): string =>
      captures(makefile, new RegExp(`^${name}\\s*[+:?]?=([^#\\n]*)`, "gm"))
        .map((value) => ` ${value}`)
        .join("")
        .replaceAll("$(CURDIR)", ".");
    const wordsOf = (name: string): string[] => valueOf(name).match(/\S+/g) ?? [];
    const [flags, testFlags] = [valueOf("ERLC_OPTS"), valueOf("TEST_ERLC_OPTS")];
    return {
      sourceDirs: wordsOf("TEST_DIR"),
      includeDirs: captures(flags + testFlags, /\s-I\s*(\S+)/g),
      dependencies: wordsOf("(?:TEST_|BUILD_)?DEPS"),
      profiles: {
        default: { sourceDirs: [], options: erlcOptions(flags || ` -Werror${ERLANG_MK_FLAGS}`) },
        test: {
          sourceDirs: wordsOf("TEST_DIR"),
          options: erlcOptions(testFlags.replace("$(ERLC_OPTS)", flags) || ERLANG_MK_FLAGS),
        },
      },
    };
  },
  mix(read) {
    const project = read("mix.exs");
    const [paths = ""] = captures(project, /erlc_paths:\s*\[([^\]]*)\]/g);
    const [listed = ""] = captures(project, /erlc_options:\s*\[([^\]]*)\]/g);
    const options = [
      ...[...project.matchAll(/\{:d,\s*:"?(\w+)"?(?:,\s*:?([^{}]+))?\}/g)].map(
        ([, name = "", value]) => define(name, value),
      ),
      ...captures(listed.replace(/\{[^}]*\}/g, ""), /:(\w+)/g),
      ...captures(project, /parse_transform[,:]\s*:(\w+)/g).map(
        (name) => `{parse_transform, ${name}}`,
      ),
    ];
    const profile = { sourceDirs: [], options };
    return {
      sourceDirs: captures(paths, /"([^"]+)"/g),
      includeDirs: captures(project, /(?:erlc_include_path:|\bi:|\{:i,)\s*(?:~c)?["']([^"']+)/g),
      dependencies: captures(project, /\{:(\w+),\s*(?:"[~>=\d]|git|path:)/g),
      profiles: { default: profile, test: profile },
    };
  },
};

export function settingsIn(folder: string): Settings[] {
  return toolsIn(folder).map((tool) => READERS[tool]((name) => textIn(path.join(folder, name))));
}

function erlcOptions(flags: string): string[] {
  return [...flags.matchAll(/\s(?:-D\s*(\w+)(?:=(\S+))?|\+(?:'([^']*)'|(\w+))|-Werror)/g)].map(
    ([, macro, value, term, word]) =>
      macro === undefined ? (term ?? word ?? "warnings_as_errors") : define(macro, value),
  );
}

/** A value that only the build tool could work out is left unsaid. */
function define(name: string, value?: string): string {
  return value !== undefined && /^(?:[a-z]\w*|[\d.]+|"[^"\\$#]*")$/.test(value)
    ? `{d, '${name}', ${value}}`
    : `{d, '${name}'}`;
}

function includesIn(options: ConfigTerm[]): string[] {
  return options.flatMap(({ items: [tag, folder] }) => (tag?.name === "i" && folder?.name) || []);
}

/** Of each `Name` or `{Name, ...}`. */
function namesOf(terms: ConfigTerm[]): string[] {
  return terms.flatMap(({ name, items }) => name ?? items[0]?.name ?? []);
}

function textsOf(terms: ConfigTerm[]): string[] {
  return terms.map(({ text }) => text);
}

function captures(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map(([, capture = ""]) => capture);
}
