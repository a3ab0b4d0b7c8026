// What each build tool's configuration says. It is read as text, since running it would run the project's code.
import path from "node:path";
import { textIn } from "../files/inspect.js";
import { listedUnder, readConfigTerms, valuesOf, type ConfigTerm } from "./config-terms.js";
import { toolsIn, type BuildTool } from "./locate.js";

/** Of every profile together. Folders are relative to the configuration's own. */
export interface Settings {
  sourceDirs: string[];
  includeDirs: string[];
  /** Each macro's value as an Erlang term, from the default profile. */
  defines: Record<string, string | true>;
}

type Reader = (read: (name: string) => string) => Settings;

const READERS: Record<BuildTool, Reader> = {
  rebar3(read) {
    const config = readConfigTerms(read("rebar.config"));
    const profiles = listedUnder(config, "profiles").flatMap(({ items }) => items[1]?.items ?? []);
    const all = [...config, ...profiles];
    const folders = ["src_dirs", "extra_src_dirs"].flatMap((key) => listedUnder(all, key));
    return {
      sourceDirs: folders.flatMap(({ name, items }) => name ?? items[0]?.name ?? []),
      includeDirs: includesIn(listedUnder(all, "erl_opts")),
      defines: definesIn(listedUnder(config, "erl_opts")),
    };
  },
  emake(read) {
    const entries = readConfigTerms(read("Emakefile"));
    const options = entries.flatMap(({ items }) => items[1]?.items ?? []);
    const patterns = entries
      .map((entry) => entry.items[0] ?? entry)
      .flatMap(({ name, items }) => name ?? items.flatMap((item) => item.name ?? []));
    return {
      sourceDirs: patterns.map((pattern) => path.dirname(pattern)),
      includeDirs: includesIn(options),
      defines: definesIn(options),
    };
  },
  "erlang.mk"(read) {
    const makefile = read("Makefile").replaceAll("\\\n", " ");
    const valueOf = (name: string): string =>
      captures(makefile, new RegExp(`^${name}\\s*[+:?]?=(.*)`, "gm"))
        .join(" ")
        .replaceAll("$(CURDIR)", ".");
    const flags = valueOf("ERLC_OPTS");
    const defines = [...flags.matchAll(/\s-D(\w+)(?:=([\w.]+))?(?!\S)/g)].map(
      ([, name = "", value]): [string, string | true] => [name, value ?? true],
    );
    return {
      sourceDirs: valueOf("TEST_DIR").match(/\S+/g) ?? [],
      includeDirs: captures(flags, /\s-I\s*(\S+)/g),
      defines: Object.fromEntries(defines),
    };
  },
  mix(read) {
    const project = read("mix.exs");
    const [paths = ""] = captures(project, /erlc_paths:\s*\[([^\]]*)\]/g);
    const defines = [...project.matchAll(/\{:d,\s*:(\w+)(?:,\s*:?([\w.]+))?\}/g)].map(
      ([, name = "", value]): [string, string | true] => [name, value ?? true],
    );
    return {
      sourceDirs: captures(paths, /"([^"]+)"/g),
      includeDirs: captures(project, /(?:erlc_include_path:|\bi:|\{:i,)\s*(?:~c)?["']([^"']+)/g),
      defines: Object.fromEntries(defines),
    };
  },
};

export function settingsIn(folder: string): Settings[] {
  return toolsIn(folder).map((tool) => READERS[tool]((name) => textIn(path.join(folder, name))));
}

function includesIn(options: ConfigTerm[]): string[] {
  return valuesOf(options, "i").flatMap(({ name }) => name ?? []);
}

function definesIn(options: ConfigTerm[]): Settings["defines"] {
  const defines = options.flatMap(({ items: [tag, macro, ...value] }): [string, string | true][] =>
    tag?.name === "d" && macro?.name !== undefined
      ? [[macro.name, value.map(({ text }) => text).join("") || true]]
      : [],
  );
  return Object.fromEntries(defines);
}

function captures(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map(([, capture = ""]) => capture);
}
