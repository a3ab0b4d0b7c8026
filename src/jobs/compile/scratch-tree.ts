import fs from "node:fs";
import path from "node:path";
import type { Diagnostic } from "../../core/source/diagnostic.js";
import { encode } from "../../core/source/encoding.js";
import {
  erlangFileOf,
  isErlangFile,
  isNeaterlFile,
  moduleOf,
} from "../../core/source/file-names.js";
import { SourceText } from "../../core/source/source-text.js";
import { fileAttribute } from "../../core/translate/file-attribute.js";
import { isFile } from "../../system/files/inspect.js";
import { readNamed } from "../../system/files/read-source.js";
import {
  docFilesOf,
  headersIn,
  inclusionsOf,
  type HeaderSearch,
} from "../../system/project/headers.js";
import { CompilerInput } from "./compiler-input.js";
import { prepare } from "./prepare.js";
import type { Report } from "./report.js";

/** An overlay is the editor's view of a project, which need not be saved or built. */
export interface Overlay {
  /** Gives a header's text if it has unsaved changes. */
  unsavedTextOf(file: string): string | undefined;
  /** Tells whether that text is neaterl, though the file is Erlang. */
  isView(file: string): boolean;
  /** `-include_lib` searches these folders, as well as the code path. */
  applications: string[];
}

export interface CompilerMessage {
  severity: Diagnostic["severity"];
  file: string;
  position: number[];
  text: string;
}

/**
 * Holds one source and its headers as Erlang in a scratch folder. That folder mirrors the real
 * paths, so that an include such as `../include/x.hrl` finds the translation of `x.hrln`.
 */
export class ScratchTree {
  /** The keys are the real paths of the neaterl files. The first is the source. */
  readonly files = new Map<string, CompilerInput>();
  /** Includes are looked for in these real folders, each after its mirror. */
  private readonly folders = new Set<string>();
  /** The keys are the links that `-include_lib` follows, and the values are the applications' folders. */
  private readonly links = new Map<string, string>();

  constructor(
    readonly root: string,
    private readonly cwd: string,
    private readonly search: HeaderSearch,
    private readonly overlay?: Overlay,
  ) {}

  get includePath(): string[] {
    const searched = [...this.folders].flatMap((folder) => [this.mirror(folder), folder]);
    return [...searched, path.join(this.root, "lib")];
  }

  /** Pairs the start of each scratch path with the start of the real path that it stands for. */
  get mirrors(): string[][] {
    const pairs = [[this.mirror(""), ""], ...this.links];
    return pairs.map((folders) => folders.map((folder) => folder + path.sep));
  }

  /** Writes a source, which has a `translation` unless it is Erlang. Gives the file to compile. */
  write(real: string, text: string, translation: CompilerInput | undefined): string {
    const texts = new Map([[real, text]]);
    const readText = (file: string): string => {
      if (!texts.has(file)) texts.set(file, new SourceText(this.read(file)).text);
      return texts.get(file) as string;
    };
    const inclusions = inclusionsOf(real, this.search, readText);
    const headers = headersIn(inclusions).filter((header) => header !== real);
    for (const folder of [...this.search.folders, ...headers.map((each) => path.dirname(each))])
      this.addFolder(folder);
    if (translation) this.files.set(real, translation);
    // Even an Erlang source is then mirrored, or it would find a header's stale Erlang beside itself.
    const mirrorsHeaders =
      headers.some(
        (each) => isNeaterlFile(each) || this.overlay?.unsavedTextOf(each) !== undefined,
      ) ||
      inclusions.some(({ application = "" }) => this.overlay?.applications.includes(application));
    if (!mirrorsHeaders && !translation) return real;
    const main = path.join(path.dirname(real), `${moduleOf(real)}.erl`);
    this.save(main, translation ? encode(translation.erlang) : this.read(real));
    if (mirrorsHeaders) for (const header of headers) this.saveHeader(header);
    for (const [file, itsText] of texts)
      for (const doc of docFilesOf(file, itsText)) this.save(doc, this.read(doc));
    if (!mirrorsHeaders) return this.mirror(main);
    for (const { from, name, header, application } of inclusions) {
      if (application !== undefined) this.addApplication(application, name);
      // Erlang looks in the working folder before any that it is given.
      else if (header !== undefined && erlangFileOf(header) === path.resolve(this.cwd, name))
        this.saveHeader(header, path.resolve(path.dirname(from), name));
    }
    return this.mirror(main);
  }

  /** Throws a `NeaterlError` for the first file whose layout misleads. */
  refuseWarnings(): void {
    for (const { source, warnings } of this.files.values())
      if (warnings.length > 0) throw source.error(warnings);
  }

  /** The layout's warnings come first, as they may explain what the compiler says. */
  report(messages: CompilerMessage[], colour: boolean): Report {
    const texts: string[] = [];
    const diagnostics: Diagnostic[] = [];
    const add = (source: SourceText, found: Diagnostic[]): void => {
      texts.push(`${source.render(found, colour)}\n`);
      diagnostics.push(...found);
    };
    for (const { source, warnings } of this.files.values())
      if (warnings.length > 0) add(source, source.diagnose(warnings, "warning"));
    for (const { severity, file, position, text } of messages) {
      const input = this.fileNamed(file);
      const problem = input.problemAt(position, text.trimEnd());
      add(input.source, input.source.diagnose([problem], severity));
    }
    return { text: texts.join("\n"), diagnostics };
  }

  private saveHeader(header: string, target = erlangFileOf(header)): void {
    const name = this.nameOf(header);
    const bytes = this.read(header);
    if (!isNeaterlFile(header) && this.overlay?.isView(header) !== true)
      return this.save(target, Buffer.concat([Buffer.from(fileAttribute(name, 1)), bytes]));
    const file = this.files.get(header) ?? prepare(new SourceText(bytes, name), "header").file;
    this.files.set(header, file);
    this.save(target, encode(file.erlang));
  }

  /** A message that names no file of its own is about the source. */
  private fileNamed(name: string): CompilerInput {
    const real = path.resolve(this.cwd, name);
    const [source] = this.files.values();
    const isUserErlang = !real.startsWith(this.root) && isErlangFile(real) && isFile(real);
    const known = this.files.get(real) ?? (isUserErlang ? undefined : source);
    if (known) return known;
    const content = isUserErlang ? this.read(real) : "";
    return new CompilerInput(new SourceText(content, this.nameOf(real)), []);
  }

  private addFolder(folder: string): void {
    if (!this.folders.has(folder)) fs.mkdirSync(this.mirror(folder), { recursive: true });
    this.folders.add(folder);
  }

  /** `-include_lib` tries the include path first, so this puts the mirror before the application. */
  private addApplication(folder: string, include: string): void {
    const link = path.join(this.root, "lib", include.split("/")[0] as string);
    if (this.links.has(link)) return;
    this.links.set(link, folder);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.mkdirSync(this.mirror(folder), { recursive: true });
    fs.symlinkSync(this.mirror(folder), link, "junction");
  }

  private mirror(file: string): string {
    return path.join(this.root, "tree", file.replace(/^(\w):/, "$1"));
  }

  private nameOf(real: string): string {
    const relative = path.relative(this.cwd, real);
    return relative.startsWith("..") ? real : relative;
  }

  private read(real: string): Uint8Array {
    const text = this.overlay?.unsavedTextOf(real);
    return text === undefined ? readNamed(this.nameOf(real), real) : encode(text);
  }

  private save(real: string, bytes: Uint8Array): void {
    fs.mkdirSync(this.mirror(path.dirname(real)), { recursive: true });
    fs.writeFileSync(this.mirror(real), bytes);
  }
}
