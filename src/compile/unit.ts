import fs from "node:fs";
import path from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Link } from "../erlang/link.js";
import { readSource } from "../files/read-source.js";
import { encode } from "../text/encoding.js";
import { SourceText } from "../text/source-text.js";
import { findHeader, findLibraryHeader, includesIn, isFile, isNeaterl } from "./includes.js";
import { prepare } from "./prepare.js";
import type { Report } from "./report.js";
import { StagedFile } from "./staged-file.js";

export interface Message {
  severity: Diagnostic["severity"];
  file: string;
  position: number[];
  text: string;
}

/**
 * One source and its headers, as Erlang in a scratch folder. That folder mirrors the real paths, so
 * that an include such as `../include/x.hrl` finds the translation of `x.hrln`.
 */
export class Unit {
  /** The neaterl files, by their real paths. The first is the source. */
  readonly files = new Map<string, StagedFile>();
  /** Where includes are looked for, each real folder after its mirror. */
  private readonly folders = new Set<string>();
  private readonly seen = new Set<string>();

  constructor(
    readonly root: string,
    private readonly cwd: string,
    private readonly includes: string[],
    private readonly link: Link,
  ) {}

  get includePath(): string[] {
    const searched = [...this.folders].flatMap((folder) => [this.mirror(folder), folder]);
    return [...searched, path.join(this.root, "lib")];
  }

  /** Stages a translated file as `name`, and returns where it is. */
  write(real: string, file: StagedFile, name = path.basename(real)): string {
    this.files.set(real, file);
    return this.save(path.join(this.mirror(path.dirname(real)), name), file);
  }

  /** Stages the neaterl headers that a text includes, directly or through other headers. */
  async addHeaders(real: string, text: string): Promise<void> {
    const folders = [path.dirname(real), this.cwd, ...this.includes].map((folder) =>
      path.resolve(this.cwd, folder),
    );
    for (const folder of folders) this.addFolder(folder);
    for (const { name, isLibrary } of includesIn(text)) {
      const nearby = findHeader(name, folders);
      const header = nearby ?? (isLibrary ? await findLibraryHeader(this.link, name) : undefined);
      if (header === undefined) continue;
      const isNew = !this.seen.has(header);
      this.seen.add(header);
      const source =
        this.files.get(header)?.source ?? new SourceText(readSource(header), this.nameOf(header));
      if (header.endsWith(".hrln")) {
        const file = this.files.get(header) ?? prepare(source, "file").file;
        this.write(header, file, path.basename(name));
        if (nearby === undefined) this.save(path.join(this.root, "lib", name), file);
      }
      if (isNew) await this.addHeaders(header, source.text);
    }
  }

  report(messages: Message[], colour: boolean): Report {
    const found = messages.map(({ severity, file, position, text }) => {
      const staged = this.fileNamed(file);
      const diagnostics = staged.source.diagnose(
        [staged.problemAt(position, text.trimEnd())],
        severity,
      );
      return { diagnostics, text: `${staged.source.render(diagnostics, colour)}\n` };
    });
    return {
      text: found.map(({ text }) => text).join("\n"),
      diagnostics: found.flatMap(({ diagnostics }) => diagnostics),
    };
  }

  /** A message that names no file of its own is about the source. */
  private fileNamed(name: string): StagedFile {
    const real = path.resolve(this.cwd, name);
    const [source] = this.files.values();
    const isPlain = !real.startsWith(this.root) && !isNeaterl(real) && isFile(real);
    if (isPlain || source === undefined)
      return new StagedFile(new SourceText(isPlain ? readSource(real) : "", this.nameOf(real)), []);
    return this.files.get(real) ?? source;
  }

  private addFolder(folder: string): void {
    if (!this.folders.has(folder)) fs.mkdirSync(this.mirror(folder), { recursive: true });
    this.folders.add(folder);
  }

  private mirror(folder: string): string {
    return path.join(this.root, "tree", folder.replace(/^(\w):/, "$1"));
  }

  private nameOf(real: string): string {
    const relative = path.relative(this.cwd, real);
    return relative.startsWith("..") ? real : relative;
  }

  private save(target: string, { erlang }: StagedFile): string {
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, encode(erlang));
    return target;
  }
}
