import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { readSource } from "../files/read-source.js";
import { walkFolder } from "../files/walk-folder.js";
import { compilerSearch, headersIn, inclusionsOf } from "../project/headers.js";
import { moduleOf, sourceOf } from "../project/names.js";
import { applicationsIn, projectAt } from "../project/project.js";
import { SourceText } from "../text/source-text.js";
import { SourceFile } from "./source-file.js";

/** How long a listing of the workspace serves. */
const LISTING_MS = 2000;

/** The files that the server can see: those that are open, the workspace's, its dependencies' and OTP's. */
export class Workspace {
  roots: string[] = [];
  /** OTP's `lib` folder, once Erlang has said where it is. */
  otp: string | undefined;
  private readonly opened = new WeakMap<TextDocument, SourceFile>();
  private readonly saved = new Map<string, { time: number; file: SourceFile }>();
  private readonly libraries = new Map<string, Map<string, string>>();
  private listing = { time: 0, paths: [] as string[] };

  constructor(private readonly documents: TextDocuments<TextDocument>) {}

  open(uri: string): SourceFile | undefined {
    const document = this.documents.get(uri);
    if (document === undefined) return undefined;
    const known = this.opened.get(document);
    if (known?.version !== document.version)
      this.opened.set(document, new SourceFile(document, known?.checker));
    return this.opened.get(document);
  }

  /** As the editor has it, or else as it is saved. */
  at(file: string): SourceFile | undefined {
    const open = this.openFiles().find((each) => [file, sourceOf(file)].includes(each.path));
    if (open) return open;
    try {
      const time = fs.statSync(file).mtimeMs;
      if (this.saved.get(file)?.time !== time) {
        const { text } = new SourceText(readSource(file));
        this.saved.set(file, {
          time,
          file: new SourceFile(TextDocument.create(pathToFileURL(file).href, "", 0, text)),
        });
      }
      return this.saved.get(file)?.file;
    } catch {
      return undefined;
    }
  }

  /** The workspace's own files. */
  files(): SourceFile[] {
    return this.paths().flatMap((file) => this.at(file) ?? []);
  }

  /** Each module's source, with the workspace's before a library's. */
  modules(from: SourceFile): Map<string, string> {
    const libraries = [
      ...(this.otp ? [this.otp] : []),
      ...projectAt(path.dirname(from.path)).libraries,
    ];
    const own = this.paths().filter((file) => /\.erln?$/.test(file));
    return new Map([
      ...libraries.flatMap((library) => [...this.modulesIn(library)]),
      ...own.map(byModule),
    ]);
  }

  module(name: string, from: SourceFile): SourceFile | undefined {
    if (name === from.module) return from;
    const file = this.modules(from).get(name);
    return file === undefined ? undefined : this.at(file);
  }

  /** The file, and then all that it includes. */
  withHeaders(file: SourceFile): SourceFile[] {
    const folder = path.dirname(file.path);
    const otp = this.otp === undefined ? [] : applicationsIn(this.otp);
    const search = compilerSearch(file.path, folder, projectAt(folder).includeDirs, otp);
    const textOf = (name: string): string =>
      (name === file.path ? file : this.at(name))?.text ?? "";
    const headers = headersIn(inclusionsOf(file.path, search, textOf));
    return [...new Set([file, ...headers.flatMap((header) => this.at(header) ?? [])])];
  }

  private openFiles(): SourceFile[] {
    return this.documents.keys().flatMap((uri) => this.open(uri) ?? []);
  }

  private paths(): string[] {
    if (Date.now() - this.listing.time > LISTING_MS)
      this.listing = { paths: this.roots.flatMap(sourcesUnder), time: Date.now() };
    const all = new Set([...this.listing.paths, ...this.openFiles().map((file) => file.path)]);
    return [...all].filter((file) => !all.has(sourceOf(file)));
  }

  private modulesIn(library: string): Map<string, string> {
    const list = (): string[] =>
      applicationsIn(library).flatMap((app) => sourcesUnder(path.join(app, "src")));
    if (!this.libraries.has(library))
      this.libraries.set(
        library,
        new Map(
          list()
            .filter((file) => /\.erln?$/.test(file))
            .map(byModule),
        ),
      );
    return this.libraries.get(library) as Map<string, string>;
  }
}

/** Less the Erlang that stands beside its neaterl. */
function sourcesUnder(folder: string): string[] {
  const files = new Set(walkFolder(folder, (name) => /\.[eh]rln?$/.test(name)).files);
  return [...files].filter((name) => !files.has(`${name}n`)).map((name) => path.join(folder, name));
}

function byModule(file: string): [string, string] {
  return [moduleOf(file), file];
}
