import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { isModuleFile, moduleOf, neaterlFileOf } from "../../../core/source/file-names.js";
import { SourceText } from "../../../core/source/source-text.js";
import { isWithin, realPathOf } from "../../../system/files/inspect.js";
import { readSource } from "../../../system/files/read-source.js";
import { applicationsIn, type CompileContext } from "../../../system/project/compile-context.js";
import { isInDependency } from "../../../system/project/exclusions.js";
import { compilerSearch, inclusionsOf, type Inclusion } from "../../../system/project/headers.js";
import { Listings } from "./listings.js";
import { SourceFile } from "./source-file.js";

/** Holds the files that the server can see: open ones, the workspace's, its dependencies' and OTP's. */
export class Workspace {
  roots: string[] = [];
  /** OTP's `lib` folder is unknown until Erlang has started. */
  otp: string | undefined;
  readonly listings = new Listings();
  private readonly opened = new WeakMap<TextDocument, SourceFile>();
  private readonly saved = new Map<string, { revision: string; file: SourceFile }>();

  constructor(private readonly documents: TextDocuments<TextDocument>) {}

  open(uri: string): SourceFile | undefined {
    const document = this.documents.get(uri);
    if (document === undefined) return undefined;
    const known = this.opened.get(document);
    if (known?.version !== document.version)
      this.opened.set(document, new SourceFile(document, known?.chunks));
    return this.opened.get(document);
  }

  openFiles(): SourceFile[] {
    return this.documents.keys().flatMap((uri) => this.open(uri) ?? []);
  }

  /** Gives a file as the editor has it, or else as it is saved. */
  at(file: string): SourceFile | undefined {
    const open = this.openFiles().find((each) => [file, neaterlFileOf(file)].includes(each.path));
    if (open) return open;
    try {
      const revision = revisionOf(file);
      if (this.saved.get(file)?.revision !== revision)
        this.saved.set(file, { revision, file: readSaved(file) });
      return this.saved.get(file)?.file;
    } catch {
      return undefined;
    }
  }

  /** Gives the workspace's own files. */
  files(): SourceFile[] {
    return this.paths().flatMap((file) => this.at(file) ?? []);
  }

  /** Tells whether a file is the user's own, and not a dependency's or OTP's. */
  owns(file: SourceFile): boolean {
    const root = this.roots.find((each) => isWithin(each, file.path));
    if (root !== undefined) return !isInDependency(root, file.path);
    return !this.isOtp(file) && this.openFiles().includes(file);
  }

  isOtp(file: SourceFile): boolean {
    return this.otp !== undefined && isWithin(this.otp, file.path);
  }

  compileContextOf(file: SourceFile): CompileContext {
    return this.listings.compileContext(path.dirname(file.path));
  }

  /** Maps each module to its source. A module of the workspace hides a library's of the same name. */
  modules(from: SourceFile): Map<string, string> {
    const libraries = [...(this.otp ? [this.otp] : []), ...this.compileContextOf(from).libraries];
    const own = this.paths().filter(isModuleFile);
    return new Map([
      ...libraries.flatMap((library) => this.listings.modulesIn(library)),
      ...own.map((file): [string, string] => [moduleOf(file), file]),
    ]);
  }

  module(name: string, from: SourceFile): SourceFile | undefined {
    if (name === from.module) return from;
    const file = this.modules(from).get(name);
    return file === undefined ? undefined : this.at(file);
  }

  /** Gives the includes of the file and of its headers. */
  inclusions(file: SourceFile): Inclusion[] {
    const { includeDirs, applications } = this.compileContextOf(file);
    const all = [...applications, ...(this.otp === undefined ? [] : applicationsIn(this.otp))];
    const search = compilerSearch(file.path, path.dirname(file.path), includeDirs, all);
    const readText = (name: string): string =>
      (name === file.path ? file : this.at(this.canonical(name)))?.text ?? "";
    return inclusionsOf(file.path, search, readText).map((inclusion) => ({
      ...inclusion,
      from: inclusion.from === file.path ? file.path : this.canonical(inclusion.from),
      header: inclusion.header && this.canonical(inclusion.header),
    }));
  }

  /** Gives the file, and then all the headers that it includes. */
  withHeaders(file: SourceFile): SourceFile[] {
    const headers = this.inclusions(file).flatMap(
      ({ header }) => (header && this.at(header)) || [],
    );
    return [...new Set([file, ...headers])];
  }

  /** Gives a file's one name in the workspace. rebar3's links in `_build` would give it several. */
  canonical(file: string): string {
    const real = realPathOf(file);
    const root = this.roots.find((each) => isWithin(realPathOf(each), real));
    return root === undefined ? file : path.join(root, path.relative(realPathOf(root), real));
  }

  private paths(): string[] {
    const listed = this.roots.flatMap((root) => this.listings.sourcesUnder(root));
    const all = new Set([...listed, ...this.openFiles().map((file) => file.path)]);
    return [...all].filter((file) => !all.has(neaterlFileOf(file)));
  }
}

/** The file keeps its line endings, so that an edit's positions are right in any editor. */
function readSaved(file: string): SourceFile {
  const text = new SourceText(readSource(file)).raw.replace(/^\ufeff/, "");
  return new SourceFile(TextDocument.create(pathToFileURL(file).href, "", 0, text));
}

/** Gives a key that changes whenever the file is written or removed. */
export function revisionOf(file: string): string {
  const found = fs.statSync(file, { throwIfNoEntry: false });
  return `${found?.mtimeMs} ${found?.size}`;
}
