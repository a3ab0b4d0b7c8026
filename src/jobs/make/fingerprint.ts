import { createHash } from "node:crypto";
import path from "node:path";
import { moduleOf } from "../../core/source/file-names.js";
import { SourceText } from "../../core/source/source-text.js";
import { textIn } from "../../system/files/inspect.js";
import {
  compilerSearch,
  docFilesOf,
  headersIn,
  inclusionsOf,
} from "../../system/project/headers.js";
import type { CompileOptions } from "../compile/options.js";
import { compileTimeDependencies } from "../compile/order.js";

interface Inputs {
  /** The files are the source and its headers. */
  files: string[];
  /** The compiler loads these modules: the behaviours and parse transforms. */
  needed: string[];
  digest: string;
}

/** Hashes each module's inputs, reading each file once. Times would miss an edit saved during a build. */
export class Fingerprints {
  private readonly texts = new Map<string, string>();
  private readonly inputs = new Map<string, Inputs>();
  private readonly sources: Map<string, string>;

  constructor(
    private readonly targets: Map<string, CompileOptions>,
    private readonly codePath: string[],
  ) {
    this.sources = new Map([...targets.keys()].map((source) => [moduleOf(source), source]));
  }

  /** A fingerprint also covers the compiler's version, and the needed modules that are in the same build. */
  of(source: string): string {
    const sources = new Set([source]);
    for (const each of sources)
      for (const name of this.inputsOf(each).needed) sources.add(this.sources.get(name) ?? source);
    const compiler = this.codePath.flatMap((folder) => /compiler-[\d.]+/.exec(folder) ?? []);
    return digestOf([compiler, [...sources].map((each) => this.inputsOf(each).digest)]);
  }

  inputsOf(source: string): Inputs {
    if (!this.inputs.has(source)) this.inputs.set(source, this.gather(source));
    return this.inputs.get(source) as Inputs;
  }

  private gather(source: string): Inputs {
    const { includeDirs = [], erlangOptions = [] } = this.targets.get(source) as CompileOptions;
    const real = path.resolve(source);
    const search = compilerSearch(real, process.cwd(), includeDirs, this.codePath);
    const files = [real, ...headersIn(inclusionsOf(real, search, this.read))];
    const docs = files.flatMap((file) => docFilesOf(file, this.read(file)));
    const texts = files.map(this.read);
    return {
      files,
      needed: compileTimeDependencies([...texts, ...erlangOptions].join()),
      digest: digestOf([erlangOptions, texts, docs.map(this.read)]),
    };
  }

  private readonly read = (file: string): string => {
    if (!this.texts.has(file)) this.texts.set(file, readAnyText(file));
    return this.texts.get(file) as string;
  };
}

function digestOf(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 32);
}

/** Decodes a file so that the names of its headers are right. An undecodable file is read as Latin-1. */
function readAnyText(file: string): string {
  const latin1 = textIn(file, "latin1");
  const { raw, decodingError } = new SourceText(Buffer.from(latin1, "latin1"));
  return decodingError ? latin1 : raw;
}
