// Finds the sources that `neaterl make` compiles in the working folder, and their options.
import fs from "node:fs";
import path from "node:path";
import { isModuleFile, neaterlFileOf } from "../../core/source/file-names.js";
import { walkFolder } from "../files/walk-folder.js";
import { readEmakefile, type EmakeEntry } from "./emakefile.js";
import { wildcard } from "./wildcard.js";

export type TargetOptions = Omit<EmakeEntry, "patterns">;

const MALFORMED = "cannot read the Emakefile: each entry must be Modules or {Modules, Options}";

export class MakeTargets {
  readonly sources = new Map<string, TargetOptions>();
  readonly outDirs: string[] = [];
  readonly failures = new Set<string>();

  /** Takes the text of the Emakefile. Without one, all of `src` is built into `ebin`. */
  constructor(emakefile: string | undefined) {
    if (emakefile !== undefined) this.addEntries(readEmakefile(emakefile));
    else if (fs.existsSync("src")) this.addSrc();
    else this.failures.add("there is no Emakefile and no src folder here");
  }

  private addEntries(entries: (EmakeEntry | undefined)[]): void {
    if (!entries.every((entry) => entry !== undefined)) this.failures.add(MALFORMED);
    else
      for (const { patterns, ...options } of entries)
        this.add(patterns.flatMap(this.expand), options);
  }

  /** A pattern matches modules in both languages, whichever extension it has. */
  private readonly expand = (pattern: string): string[] => {
    const stem = isModuleFile(pattern) ? pattern.slice(0, pattern.lastIndexOf(".")) : pattern;
    const files = [...wildcard(`${stem}.erln`), ...wildcard(`${stem}.erl`)];
    if (files.length === 0 && !stem.includes("*"))
      this.failures.add(`the Emakefile names ${stem}, which has no .erln or .erl file`);
    return files;
  };

  private addSrc(): void {
    const { files, failures } = walkFolder("src", isModuleFile);
    for (const failure of failures) this.failures.add(failure);
    const sources = files.map((name) => path.join("src", name));
    const includeDirs = ["include", "src"];
    this.add(sources, { outDir: "ebin", includeDirs, erlangOptions: ["debug_info"] });
  }

  /**
   * As in OTP's `make`, the first entry that names a file counts. Erlang beside its neaterl is no
   * target: it is generated, or else the build reports it.
   */
  private add(files: string[], options: TargetOptions): void {
    this.outDirs.push(options.outDir);
    for (const file of files)
      if (!this.sources.has(file) && !fs.existsSync(neaterlFileOf(file)))
        this.sources.set(file, options);
  }
}
