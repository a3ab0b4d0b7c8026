import fs from "node:fs";
import path from "node:path";
import { isModuleFile, neaterlFileOf } from "../../core/source/file-names.js";
import { walkFolder } from "../files/walk-folder.js";
import type { Link } from "../vm/link.js";
import { field, textOf, untag, type Term } from "../vm/terms.js";

export interface TargetOptions {
  outDir: string;
  includeDirs: string[];
  /** Each an Erlang term, as text. */
  erlangOptions: string[];
}

export interface Targets {
  /** Each source, and how to compile it. */
  targets: Map<string, TargetOptions>;
  outDirs: string[];
  failures: Set<string>;
}

/** What the `Emakefile` names, or else all of `src`. As in OTP's `make`, a file's first entry counts. */
export async function readTargets(link: Link): Promise<Targets> {
  const found: Targets = { targets: new Map(), outDirs: [], failures: new Set() };
  const add = (files: string[], options: TargetOptions): void => {
    found.outDirs.push(options.outDir);
    // An Erlang file beside its neaterl is generated, or is reported as a rival.
    for (const file of files.map((name) => path.normalize(name)))
      if (!found.targets.has(file) && !fs.existsSync(neaterlFileOf(file)))
        found.targets.set(file, options);
  };
  const [status, entries] = untag(await link.call("emakefile"));
  if (status === "error") found.failures.add(`cannot read the Emakefile: ${textOf(entries)}`);
  else if (status === "ok") {
    for (const entry of entries as Term[]) {
      const list = (key: string): string[] => (field(entry, key) as Term[]).map(textOf);
      for (const name of list("missing"))
        found.failures.add(`the Emakefile names ${name}, which has no .erln or .erl file`);
      add(list("files"), {
        outDir: textOf(field(entry, "outdir")),
        includeDirs: list("includes"),
        erlangOptions: list("options"),
      });
    }
  } else if (fs.existsSync("src")) {
    const { files, failures } = walkFolder("src", isModuleFile);
    for (const failure of failures) found.failures.add(failure);
    add(
      files.map((name) => path.join("src", name)),
      { outDir: "ebin", includeDirs: ["include", "src"], erlangOptions: ["debug_info"] },
    );
  } else found.failures.add("there is no Emakefile and no src folder here");
  return found;
}
