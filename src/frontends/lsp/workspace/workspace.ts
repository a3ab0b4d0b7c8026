import fs from "node:fs";
import path from "node:path";
import type { Location, TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Span } from "../../../../grammar/tree/nodes.js";
import {
  isEscriptFile,
  isModuleFile,
  isSourceFile,
  moduleOf,
  neaterlFileOf,
} from "../../../core/source/file-names.js";
import { SourceText } from "../../../core/source/source-text.js";
import { isWithin, realPathOf } from "../../../system/files/inspect.js";
import { readSource } from "../../../system/files/read-source.js";
import { originalOf } from "../../../system/generated/drafts.js";
import { applicationsIn, type CompileContext } from "../../../system/project/compile-context.js";
import { isInDependency } from "../../../system/project/exclusions.js";
import { compilerSearch, inclusionsOf, type Inclusion } from "../../../system/project/headers.js";
import { Listings } from "./listings.js";
import { SourceFile } from "./source-file.js";
import type { Settings } from "./state.js";
import { spansInView, staysInPlace, viewFileOf } from "./unopened-view.js";
import { localPathOf, uriOf } from "./uri.js";

/** Holds the files that the server can see: open ones, the workspace's, its dependencies' and OTP's. */
export class Workspace {
  /** The client gives these roots. Each file also sees its own project, wherever that lies. */
  roots: string[] = [];
  /** This document made the last request. It is preferred if its file is open twice. */
  activeUri: string | undefined;
  /** OTP's `lib` folder is unknown until Erlang has started. */
  otp: string | undefined;
  readonly listings = new Listings();
  /** A rename edited these files, by their real paths, and the client has not opened them since. */
  readonly awaited = new Map<string, { revision: string; renamedIn: SourceFile }>();
  private readonly opened = new WeakMap<TextDocument, SourceFile>();
  private readonly saved = new Map<string, { revision: string; file: SourceFile }>();
  private readonly views = new WeakMap<SourceFile, SourceFile | undefined>();

  constructor(
    private readonly documents: TextDocuments<TextDocument>,
    readonly settings: Settings,
  ) {}

  open(uri: string): SourceFile | undefined {
    const document = this.documents.get(uri);
    if (document === undefined) return undefined;
    const known = this.opened.get(document);
    if (known?.version !== document.version)
      this.opened.set(
        document,
        new SourceFile(document, known?.path ?? this.pathOf(uri), known?.chunks),
      );
    return this.opened.get(document);
  }

  openFiles(): SourceFile[] {
    return this.documents.keys().flatMap((uri) => this.open(uri) ?? []);
  }

  isOpen(file: SourceFile): boolean {
    return this.documents.get(file.uri) === file.document;
  }

  /** A file has several buffers if it is open both as Erlang and as a view, or under two names. */
  buffersOf(file: string): SourceFile[] {
    const real = realPathOf(file);
    return this.openFiles().filter(({ realPath }) => realPath === real);
  }

  /** Gives a file as the editor has it, or else as it is saved. */
  at(file: string): SourceFile | undefined {
    const buffers = this.buffersOf(file);
    if (buffers.length < 2) return buffers[0] ?? this.onDisk(file);
    const changed = buffers.filter((each) => this.differsFromDisk(each));
    const candidates = changed.length > 0 ? changed : buffers;
    return (
      candidates.find(({ uri }) => uri === this.activeUri) ??
      candidates.find(({ isView }) => isView === (this.settings.viewErlang === true)) ??
      candidates[0]
    );
  }

  /** A view is compared by its tokens, as a save need not give back the text that was typed. */
  differsFromDisk(file: SourceFile): boolean {
    return file.content !== this.onDisk(file.path)?.content;
  }

  /** Gives the files of the client's roots and of a file's project, or else of the user's open projects. */
  files(from?: SourceFile): SourceFile[] {
    const paths = from
      ? this.paths(from)
      : [
          ...this.sourcesUnderRoots(),
          ...this.openFiles().flatMap((file) => (this.owns(file) ? this.paths(file) : [])),
        ];
    return [...new Set([...new Set(paths)].flatMap((file) => this.at(file) ?? []))];
  }

  /** Gives the folders whose files may use a file's names. */
  rootsOf(file: SourceFile): string[] {
    const project = this.projectOf(file);
    return [...new Set([...this.roots, ...(project === undefined ? [] : [project])])];
  }

  /** Tells whether a file is the user's own, and not a dependency's or OTP's. */
  owns(file: SourceFile): boolean {
    const root = this.roots.find((each) => isWithin(each, file.path));
    const isFetched = [root, this.projectOf(file)].some(
      (each) => each !== undefined && isInDependency(each, file.path),
    );
    // An editor may take an application of OTP for its root, when a jump leads there.
    return !isFetched && !this.isOtp(file);
  }

  /** Gives names of a file as the client shows them, which may be in a view that it has yet to open. */
  shown(file: SourceFile, names: Span[]): { file: SourceFile; names: Span[] } {
    if (!this.opensAsView(file)) return { file, names };
    if (!this.views.has(file)) this.views.set(file, viewFileOf(file, this.shownUriOf(file)));
    const view = this.views.get(file);
    return view ? { file: view, names: spansInView(file, view, names) } : { file, names };
  }

  locationsOf(file: SourceFile, names: Span[]): Location[] {
    if (!this.opensAsView(file) || names.every((name) => staysInPlace(file, name)))
      return names.map((name) => ({ uri: this.shownUriOf(file), range: file.rangeOf(name) }));
    const shown = this.shown(file, names);
    return shown.names.map((name) => shown.file.locationOf(name));
  }

  shownUriOf(file: SourceFile): string {
    return this.opensAsView(file) ? uriOf(file.path, this.settings.viewScheme) : file.uri;
  }

  isOtp(file: SourceFile): boolean {
    return this.otp !== undefined && isWithin(this.otp, file.path);
  }

  compileContextOf(file: SourceFile): CompileContext {
    return this.listings.compileContext(path.dirname(file.path));
  }

  /** Maps each module to its source. A module of the workspace hides a library's of the same name. */
  modules(from: SourceFile): Map<string, string> {
    return new Map(this.moduleSources(from));
  }

  /** Gives the name and the source of each module, even where several have one name. */
  moduleSources(from: SourceFile): [string, string][] {
    const project = this.projectOf(from);
    const libraries = [
      ...(this.otp ? [this.otp] : []),
      // A dependency finds the other dependencies through the project that fetched it.
      ...(project && isInDependency(project, from.path)
        ? this.listings.compileContext(project).libraries
        : []),
      ...this.compileContextOf(from).libraries,
    ];
    const own = this.paths(from).filter(isModuleFile);
    return [
      ...libraries.flatMap((library) => this.listings.modulesIn(library)),
      ...own.map((file): [string, string] => [moduleOf(file), file]),
    ];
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
    const open = this.openFiles();
    const buffer = open.find(({ realPath }) => realPath === real);
    if (buffer) return buffer.path;
    const roots = new Set([...this.roots, ...open.flatMap((each) => this.projectOf(each) ?? [])]);
    const root = [...roots].find((each) => isWithin(realPathOf(each), real));
    return root === undefined ? file : path.join(root, path.relative(realPathOf(root), real));
  }

  private opensAsView(file: SourceFile): boolean {
    return this.settings.viewErlang === true && file.isErlang && !this.isOpen(file);
  }

  /** A draft of `neaterl edit` has the path of the Erlang that it stands for. */
  private pathOf(uri: string): string {
    const file = localPathOf(uri, this.settings.viewScheme) ?? uri;
    return originalOf(file) ?? file;
  }

  private projectOf({ path: file }: SourceFile): string | undefined {
    return path.isAbsolute(file) ? this.listings.projectRootOf(path.dirname(file)) : undefined;
  }

  private onDisk(file: string): SourceFile | undefined {
    try {
      // A file that is reached by two paths must be one object, or a rename would edit it twice.
      const [real, revision] = [realPathOf(file), revisionOf(file)];
      if (this.saved.get(real)?.revision !== revision)
        this.saved.set(real, { revision, file: readSaved(this.canonical(file)) });
      return this.saved.get(real)?.file;
    } catch {
      return undefined;
    }
  }

  private sourcesUnderRoots(): string[] {
    return this.roots.flatMap((root) => this.listings.sourcesUnder(root));
  }

  /** Gives the sources that a file can see. Those of its own project come last, so that they win. */
  private paths(from: SourceFile): string[] {
    const project = this.projectOf(from);
    const isOwn = (file: SourceFile): boolean => this.projectOf(file) === project;
    const open = this.openFiles().filter(
      (file) => !file.isErlang || isSourceFile(file.path) || isEscriptFile(file.path),
    );
    const isInRoots = (file: SourceFile): boolean =>
      this.roots.some((root) => isWithin(root, file.path));
    const own = new Set([
      ...(project === undefined ? this.neighboursOf(from) : this.listings.sourcesUnder(project)),
      ...open.filter(isOwn).map((file) => file.path),
    ]);
    const others = [
      ...this.sourcesUnderRoots(),
      ...open.filter(isInRoots).map((file) => file.path),
    ];
    const all = new Set([...others.filter((file) => !own.has(file)), ...own]);
    return [...all].filter((file) => !all.has(neaterlFileOf(file)));
  }

  /** Outside any project, a file sees those in its folder. */
  private neighboursOf({ path: file }: SourceFile): string[] {
    return path.isAbsolute(file) ? this.listings.sourcesIn(path.dirname(file)) : [];
  }
}

/** The file keeps its line endings, so that an edit's positions are right in any editor. */
function readSaved(file: string): SourceFile {
  const text = new SourceText(readSource(file)).raw.replace(/^\ufeff/, "");
  return new SourceFile(TextDocument.create(uriOf(file), "", 0, text), file);
}

/** Gives a key that changes whenever the file is written or removed. */
export function revisionOf(file: string): string {
  const found = fs.statSync(file, { throwIfNoEntry: false });
  return `${found?.mtimeMs} ${found?.size}`;
}
