// Reads each build tool's configuration as text, since evaluating it would run the project's code.
import path from "node:path";
import { isFile, textIn } from "../files/inspect.js";
import { listedUnder, readConfigTerms, valuesUnder, type ConfigTerm } from "./config-terms.js";
import { readEmakefile } from "./emakefile.js";

export type BuildTool = "rebar3" | "erlang.mk" | "mix" | "emake";

const BUILD_FILES: [string, BuildTool][] = [
  ["rebar.config", "rebar3"],
  ["rebar.config.script", "rebar3"],
  ["erlang.mk", "erlang.mk"],
  ["neaterl.mk", "erlang.mk"],
  ["mix.exs", "mix"],
  ["Emakefile", "emake"],
];

/** Gives the build tools that a folder is set up for. A library may have several. */
export function toolsIn(folder: string): BuildTool[] {
  const found = BUILD_FILES.filter(([name]) => isFile(path.join(folder, name)));
  const tools = new Set(found.map(([, tool]) => tool));
  // An umbrella's members have no erlang.mk of their own, and include the one at its root.
  if (/^-?include .*erlang\.mk/m.test(textIn(path.join(folder, "Makefile"))))
    tools.add("erlang.mk");
  return [...tools];
}

/** Holds one tool's configuration in one folder. Its lists cover every profile, and its paths are as written. */
export interface ToolConfig {
  folder: string;
  sourceDirs: string[];
  includeDirs: string[];
  dependencies: string[];
  /** These wildcards match an umbrella's members. */
  memberPatterns?: string[];
  /** rebar3 has `{neaterl_opts, [strict]}`. */
  isStrict?: boolean;
  /** The first two profiles are always `default` and `test`. */
  profiles: Record<string, Profile>;
}

interface Profile {
  /** A profile lists only the folders that it names itself. */
  sourceDirs: string[];
  /** The compiler's options include the inherited ones. Each is an Erlang term, as text. */
  options: string[];
}

type ToolSettings = Omit<ToolConfig, "folder">;
type ReadFile = (name: string) => string;

const READERS: Record<BuildTool, (read: ReadFile) => ToolSettings> = {
  rebar3: readRebar3,
  "erlang.mk": readErlangMk,
  mix: readMix,
  emake: readEmake,
};

/** erlang.mk compiles with these unless the Makefile sets its own. */
const ERLANG_MK_FLAGS = " +warn_export_vars +warn_shadow_vars +warn_obsolete_guard";

export function configsIn(folder: string): ToolConfig[] {
  const read: ReadFile = (name) => textIn(path.join(folder, name));
  return toolsIn(folder).map((tool) => ({ folder, ...READERS[tool](read) }));
}

function readRebar3(read: ReadFile): ToolSettings {
  const config = readConfigTerms(read("rebar.config"));
  const termsByProfile = new Map<string, ConfigTerm[]>().set("default", config).set("test", []);
  for (const { items } of listedUnder(config, "profiles")) {
    const name = items[0]?.name ?? "";
    termsByProfile.set(name, [...(termsByProfile.get(name) ?? []), ...(items[1]?.items ?? [])]);
  }
  const sourceDirsIn = (terms: ConfigTerm[]): string[] =>
    namesOf(["src_dirs", "extra_src_dirs"].flatMap((key) => listedUnder(terms, key)));
  // The value that a script gives a macro is unknown, but a use of that macro is no error.
  const scriptMacros = captures(read("rebar.config.script"), /\{\s*d\s*,\s*'?(\w+)'?\s*,/g);
  const scriptOptions = scriptMacros.map((macro) => define(macro));
  const profiles = [...termsByProfile].map(([name, own]): [string, Profile] => {
    const terms = [...new Set([...config, ...own])];
    const testKeys = name === "test" ? ["eunit_compile_opts", "ct_compile_opts"] : [];
    const listed = ["erl_opts", ...testKeys].flatMap((key) => listedUnder(terms, key));
    const options = [...scriptOptions, ...listed.map(({ text }) => text)];
    return [name, { sourceDirs: sourceDirsIn(own), options }];
  });
  const all = [...termsByProfile.values()].flat();
  return {
    sourceDirs: sourceDirsIn(all),
    includeDirs: valuesUnder(listedUnder(all, "erl_opts"), "i").flatMap(({ name }) => name ?? []),
    dependencies: namesOf(listedUnder(all, "deps")),
    memberPatterns: namesOf(listedUnder(config, "project_app_dirs")),
    isStrict: namesOf(listedUnder(config, "neaterl_opts")).includes("strict"),
    profiles: Object.fromEntries(profiles),
  };
}

function readEmake(read: ReadFile): ToolSettings {
  const entries = readEmakefile(read("Emakefile")).filter((entry) => entry !== undefined);
  const profile = { sourceDirs: [], options: entries.flatMap((entry) => entry.erlangOptions) };
  return {
    sourceDirs: entries.flatMap((entry) => entry.patterns).map((pattern) => path.dirname(pattern)),
    includeDirs: entries.flatMap((entry) => entry.includeDirs),
    dependencies: [],
    profiles: { default: profile, test: profile },
  };
}

function readErlangMk(read: ReadFile): ToolSettings {
  const makefile = read("Makefile").replaceAll("\\\n", " ");
  const valueOf = (name: string): string =>
    captures(makefile, new RegExp(`^${name}\\s*[+:?]?=([^#\\n]*)`, "gm"))
      .map((value) => ` ${value}`)
      .join("")
      .replaceAll("$(CURDIR)", ".");
  const wordsOf = (name: string): string[] => valueOf(name).match(/\S+/g) ?? [];
  const flags = valueOf("ERLC_OPTS");
  const testFlags = valueOf("TEST_ERLC_OPTS");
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
}

function readMix(read: ReadFile): ToolSettings {
  const project = read("mix.exs");
  const [paths = ""] = captures(project, /erlc_paths:\s*\[([^\]]*)\]/g);
  const [listed = ""] = captures(project, /erlc_options:\s*\[([^\]]*)\]/g);
  const macros = [...project.matchAll(/\{:d,\s*:"?(\w+)"?(?:,\s*:?([^{}]+))?\}/g)];
  const transforms = captures(project, /parse_transform[,:]\s*:(\w+)/g);
  const options = [
    ...macros.map(([, name = "", value]) => define(name, value)),
    ...captures(listed.replace(/\{[^}]*\}/g, ""), /:(\w+)/g),
    ...transforms.map((name) => `{parse_transform, ${name}}`),
  ];
  const profile = { sourceDirs: [], options };
  return {
    sourceDirs: captures(paths, /"([^"]+)"/g),
    includeDirs: captures(project, /(?:erlc_include_path:|\bi:|\{:i,)\s*(?:~c)?["']([^"']+)/g),
    dependencies: captures(project, /\{:(\w+),\s*(?:"[~>=\d]|git|path:)/g),
    profiles: { default: profile, test: profile },
  };
}

/** Turns erlc's `-D`, `+option` and `-Werror` flags into compiler options. */
function erlcOptions(flags: string): string[] {
  return [...flags.matchAll(/\s(?:-D\s*(\w+)(?:=(\S+))?|\+(?:'([^']*)'|(\w+))|-Werror)/g)].map(
    ([, macro, value, term, word]) =>
      macro === undefined ? (term ?? word ?? "warnings_as_errors") : define(macro, value),
  );
}

/** Gives a macro's option, without its value if only the build tool could work that out. */
function define(name: string, value?: string): string {
  return value !== undefined && /^(?:[a-z]\w*|[\d.]+|"[^"\\$#]*")$/.test(value)
    ? `{d, '${name}', ${value}}`
    : `{d, '${name}'}`;
}

/** Gives the name of each `Name` or `{Name, ...}`. */
function namesOf(terms: ConfigTerm[]): string[] {
  return terms.flatMap(({ name, items }) => name ?? items[0]?.name ?? []);
}

function captures(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map(([, capture = ""]) => capture);
}
