import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pipePrefix } from "../../../grammar/pipes/translate-pipes.js";
import {
  isErlangFile,
  isHeaderFile,
  moduleOf,
  neaterlFileOf,
} from "../../core/source/file-names.js";
import { SourceText } from "../../core/source/source-text.js";
import { hasWarningsAsErrors, runPipeline } from "../../core/translate/pipeline.js";
import { isFile } from "../../system/files/inspect.js";
import { readNamed } from "../../system/files/read-source.js";
import { erlangOutput, writeOutputs } from "../../system/generated/ownership.js";
import { compilerSearch } from "../../system/project/headers.js";
import type { Link } from "../../system/vm/link.js";
import {
  Atom,
  field,
  tagged,
  termToString,
  untag,
  type Term,
  type TermLike,
} from "../../system/vm/terms.js";
import { prepare } from "./prepare.js";
import { reportFromError, reportToTerm } from "./report.js";
import { ScratchTree, type CompilerMessage, type Overlay } from "./scratch-tree.js";
import { entryFacts, splitEntry } from "./shell-entry.js";

export interface PreparerOptions {
  colour?: boolean | undefined;
  strict?: boolean | undefined;
  overlay?: Overlay | undefined;
}

/**
 * Answers the two calls of `neaterl_compile`. Before compiling, `stage` asks for a source's Erlang
 * in a scratch folder. Afterwards, `report` asks for the compiler's messages in terms of the source.
 * A source is `{Role, Path}` or `{Role, Path, Text}`. A `kept` file is read again later.
 */
export class SourcePreparer {
  private readonly trees = new Map<number, { tree: ScratchTree; isKept: boolean }>();
  private lastId = 0;
  private scratch: string | undefined;

  constructor(
    link: Link,
    private readonly options: PreparerOptions = {},
  ) {
    link.handlers.set("stage", (source, settings) => {
      try {
        return this.prepareSource(source, settings);
      } catch (error) {
        const file = termToString(untag(source)[1]);
        return tagged("error", reportToTerm(reportFromError(error, file)));
      }
    });
    link.handlers.set("report", (id, messages) => this.report(id as number, messages as Term[]));
  }

  readonly dispose = (): void => {
    if (this.scratch !== undefined) fs.rmSync(this.scratch, { recursive: true, force: true });
    process.off("exit", this.dispose);
  };

  private prepareSource(term: Term, settings: Term): TermLike {
    const [role, nameTerm, text] = untag(term);
    const [name, cwd] = [termToString(nameTerm), termToString(field(settings, "cwd"))];
    const real = path.resolve(cwd, name);
    const content = text === undefined ? readNamed(name, real) : termToString(text);
    const source = new SourceText(content, name);
    const parts = role === "entry" ? splitEntry(source) : undefined;
    const partTerms = (parts?.texts ?? []).map((part) => tagged("entry", name, part));
    if (parts?.isCertain) return tagged("parts", { parts: partTerms, erlang: parts.erlang });
    const id = ++this.lastId;
    const list = (key: string): string[] => (field(settings, key) as Term[]).map(termToString);
    const { overlay } = this.options;
    const codePath = [...(overlay?.applications ?? []), ...list("code_path")];
    const search = compilerSearch(real, cwd, list("includes"), codePath);
    const tree = new ScratchTree(path.join(this.scratchFolder(), String(id)), cwd, search, overlay);
    const preparedAs = role === "script" || role === "entry" ? role : "file";
    const prepared = isErlangFile(name) ? undefined : prepare(source, preparedAs);
    const file = tree.write(real, source.text, prepared?.file);
    const isStrict =
      this.options.strict || field(settings, "strict") === true || hasWarningsAsErrors(source.text);
    if (isStrict && !overlay) tree.refuseWarnings();
    const keepIn = field(settings, "keep");
    if (keepIn !== false) keepErlang(tree, path.resolve(cwd, termToString(keepIn)));
    this.trees.set(id, { tree, isKept: role === "kept" || prepared?.kind === "definitions" });
    return tagged("ok", {
      id,
      file,
      name,
      source: real,
      includes: tree.includePath,
      scratch: tree.root,
      mirrors: tree.mirrors,
      kind: Atom.for(prepared?.kind ?? "module"),
      exports_all: prepared?.exportsAll ?? false,
      parts: partTerms,
      ...entryFacts(source, prepared?.tree),
      pipe_prefix: pipePrefix(source.text),
      erlang: prepared?.translation ?? "",
    });
  }

  private report(id: number, messages: Term[]): TermLike {
    const { tree, isKept } = this.trees.get(id) as { tree: ScratchTree; isKept: boolean };
    const report = tree.report(messages.map(messageFrom), this.options.colour === true);
    this.trees.delete(id);
    if (!isKept) fs.rmSync(tree.root, { recursive: true, force: true });
    return reportToTerm(report);
  }

  private scratchFolder(): string {
    if (this.scratch === undefined) process.on("exit", this.dispose);
    this.scratch ??= fs.mkdtempSync(path.resolve(os.tmpdir(), "neaterl-"));
    return this.scratch;
  }
}

function messageFrom(term: Term): CompilerMessage {
  const [severity, file, position, text] = untag(term);
  return {
    severity: severity as CompilerMessage["severity"],
    file: termToString(file),
    position: position as number[],
    text: termToString(text),
  };
}

/** Writes the Erlang of a source and its headers as `translate` would, for the option `keep_temp`. */
function keepErlang({ files }: ScratchTree, folder: string): void {
  for (const [real, { source }] of files) {
    const isHeader = isHeaderFile(real);
    const target = path.join(folder, `${moduleOf(real)}${isHeader ? ".hrl" : ".erl"}`);
    const isOnDisk = isFile(real);
    const bytes = isOnDisk ? readNamed(real) : Buffer.from(source.raw);
    const origin = { source: isOnDisk ? real : undefined, bytes, isBuild: false };
    const naming = { isHeader, name: neaterlFileOf(path.basename(target)) };
    const input = new SourceText(origin.bytes, source.filename);
    const translated = runPipeline(input, { kind: "forms", naming });
    input.report(translated);
    writeOutputs([erlangOutput(target, translated.erlang, origin)], { source: origin.source });
  }
}
