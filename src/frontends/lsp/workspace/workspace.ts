import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { isModuleFile, moduleOf, neaterlFileOf } from "../../../core/source/file-names.js";
import { SourceText } from "../../../core/source/source-text.js";
import { isWithin, portablePath, realPathOf } from "../../../system/files/inspect.js";
import { readSource } from "../../../system/files/read-source.js";
import { compilerSearch, inclusionsOf, type Inclusion } from "../../../system/project/headers.js";
import { applicationsIn, type Project } from "../../../system/project/project.js";
import { Listings } from "./listings.js";
import { SourceFile } from "./source-file.js";

const FOREIGN = /(?:^|\/)(?:deps|_build|_checkouts)\//;

/** The files that the server can see: those that are open, the workspace's, its dependencies' and OTP's. */
export class Workspace {
  roots: string[] = [];
  /** OTP's `lib` folder, once Erlang has said where it is. */
  otp: string | undefined;
  readonly listings = new Listings();
  private readonly opened = new WeakMap<TextDocument, SourceFile>();
  private readonly saved = new Map<string, { stamp: string; file: SourceFile }>();

  constructor(private readonly documents: TextDocuments<TextDocument>) {}

  open(uri: string): SourceFile | undefined {
    const document = this.documents.get(uri);
    if (document === undefined) return undefined;
    const known = this.opened.get(document);
    if (known?.version !== document.version)
      this.opened.set(document, new SourceFile(document, known?.blocks));
    return this.opened.get(document);
  }

  openFiles(): SourceFile[] {
    return this.documents.keys().flatMap((uri) => this.open(uri) ?? []);
  }

  /** As the editor has it, or else as it is saved. */
  at(file: string): SourceFile | undefined {
    const open = this.openFiles().find((each) => [file, neaterlFileOf(file)].includes(each.path));
    if (open) return open;
    try {
      const stamp = stampOf(file);
      if (this.saved.get(file)?.stamp !== stamp) {
        // Its line endings stay, as an edit to it must keep its place in any editor.
        const { raw } = new SourceText(readSource(file));
        const document = TextDocument.create(
          pathToFileURL(file).href,
          "",
          0,
          raw.replace(/^\ufeff/, ""),
        );
        this.saved.set(file, { stamp, file: new SourceFile(document) });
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

  /** Not a dependency's or OTP's. */
  owns(file: SourceFile): boolean {
    const root = this.roots.find((each) => isWithin(each, file.path));
    if (root !== undefined) return !FOREIGN.test(portablePath(root, file.path));
    const isOtp = this.otp !== undefined && isWithin(this.otp, file.path);
    return !isOtp && this.openFiles().includes(file);
  }

  projectOf(file: SourceFile): Project {
    return this.listings.project(path.dirname(file.path));
  }

  /** Each module's source, with the workspace's before a library's. */
  modules(from: SourceFile): Map<string, string> {
    const libraries = [...(this.otp ? [this.otp] : []), ...this.projectOf(from).libraries];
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

  /** Those of the file, and of its headers. */
  inclusions(file: SourceFile): Inclusion[] {
    const { includeDirs, applications } = this.projectOf(file);
    const all = [...applications, ...(this.otp === undefined ? [] : applicationsIn(this.otp))];
    const search = compilerSearch(file.path, path.dirname(file.path), includeDirs, all);
    const textOf = (name: string): string =>
      (name === file.path ? file : this.at(this.canonical(name)))?.text ?? "";
    return inclusionsOf(file.path, search, textOf).map((inclusion) => ({
      ...inclusion,
      from: inclusion.from === file.path ? file.path : this.canonical(inclusion.from),
      header: inclusion.header && this.canonical(inclusion.header),
    }));
  }

  /** The file, and then all that it includes. */
  withHeaders(file: SourceFile): SourceFile[] {
    const headers = this.inclusions(file).flatMap(
      ({ header }) => (header && this.at(header)) || [],
    );
    return [...new Set([file, ...headers])];
  }

  /** rebar3 links each application's folders into `_build`, and a file must have one name. */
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

/** It differs once the file has been written or removed. */
export function stampOf(file: string): string {
  const found = fs.statSync(file, { throwIfNoEntry: false });
  return `${found?.mtimeMs} ${found?.size}`;
}
