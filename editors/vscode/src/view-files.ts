// A file system in which each Erlang file reads and writes as neaterl. VS Code saves a view only
// through here, so no way of saving can put neaterl into the file.
import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { NeaterlError } from "../../../src/core/source/diagnostic.js";
import { OpenViews } from "../../../src/jobs/edit/open-views.js";
import { SaveConflict } from "../../../src/jobs/edit/save.js";
import { documentAt, forEachDocument, isView, VIEW_SCHEME } from "./documents.js";

const POLL_MS = 500;
const disk = vscode.workspace.fs;
const onDisk = (uri: vscode.Uri): vscode.Uri => uri.with({ scheme: "file" });

export class ViewFiles implements vscode.FileSystemProvider {
  readonly views: OpenViews;
  private readonly changes = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  readonly onDidChangeFile = this.changes.event;
  private readonly watchers = new Map<vscode.TextDocument, () => void>();
  /** The last save of each of these files merged, so its buffer lacks what others changed. */
  private readonly merged = new Set<string>();
  /** VS Code reloads a buffer only if the file's time has moved, so each merge adds to that time. */
  private mergeCount = 0;

  constructor(storage: string) {
    this.views = new OpenViews(storage);
  }

  register(): vscode.Disposable[] {
    return [
      vscode.workspace.registerFileSystemProvider(VIEW_SCHEME, this, {
        isCaseSensitive: process.platform === "linux",
      }),
      forEachDocument((document) => this.opened(document)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => this.notice(document)),
      vscode.workspace.onDidSaveTextDocument((document) => this.saved(document)),
      vscode.workspace.onDidCloseTextDocument((document) => this.closed(document)),
    ];
  }

  async stat(uri: vscode.Uri): Promise<vscode.FileStat> {
    const stat = await disk.stat(onDisk(uri));
    if (!isView(uri)) return stat;
    const permissions = isWritable(uri.fsPath) ? undefined : vscode.FilePermission.Readonly;
    // VS Code stops a save if the size has changed on disk. With a fixed size, the save can merge.
    return { ...stat, permissions, size: 0, mtime: stat.mtime + this.mergeCount };
  }

  async readFile(uri: vscode.Uri): Promise<Uint8Array> {
    if (!isView(uri)) return disk.readFile(onDisk(uri));
    if (!fs.existsSync(uri.fsPath)) throw vscode.FileSystemError.FileNotFound(uri);
    const text = this.textOf(uri);
    const document = documentAt(uri);
    if (document) this.notice(document);
    // The byte-order mark overrules the setting `files.encoding`.
    return Buffer.from(`\ufeff${text}`);
  }

  async writeFile(uri: vscode.Uri, content: Uint8Array): Promise<void> {
    if (!isView(uri)) return disk.writeFile(onDisk(uri), content);
    try {
      const text = new TextDecoder("utf-8", { fatal: true }).decode(content);
      // Save As makes an empty file, opens it, and then saves the text into it.
      if (text === "" && !fs.existsSync(uri.fsPath)) return fs.writeFileSync(uri.fsPath, "");
      const { isMerged } = await this.views.save(uri.fsPath, text);
      if (isMerged) this.merged.add(uri.fsPath);
    } catch (error) {
      throw new Error(reasonFor(error), { cause: error });
    }
  }

  /** Gives the view of an Erlang file, or throws an error that says why it has none. */
  textOf(uri: vscode.Uri): string {
    try {
      return this.views.read(uri.fsPath, ({ message }) => {
        void vscode.window.showWarningMessage(`${path.basename(uri.path)}: ${message}`);
      });
    } catch (error) {
      throw new Error(reasonFor(error), { cause: error });
    }
  }

  readDirectory(uri: vscode.Uri): Thenable<[string, vscode.FileType][]> {
    return disk.readDirectory(onDisk(uri));
  }

  createDirectory(uri: vscode.Uri): Thenable<void> {
    return disk.createDirectory(onDisk(uri));
  }

  delete(uri: vscode.Uri): never {
    throw vscode.FileSystemError.NoPermissions(uri);
  }

  rename(uri: vscode.Uri): never {
    throw vscode.FileSystemError.NoPermissions(uri);
  }

  /** VS Code asks only for the views on the screen, so `opened` watches them all instead. */
  watch(): vscode.Disposable {
    return new vscode.Disposable(() => {});
  }

  private opened(document: vscode.TextDocument): void {
    if (!isView(document.uri)) return;
    this.notice(document);
    if (document.languageId !== "neaterl")
      void vscode.languages.setTextDocumentLanguage(document, "neaterl");
    if (this.watchers.has(document)) return;
    const watcher = (): void => this.reload(document.uri);
    this.watchers.set(document, watcher);
    fs.watchFile(document.uri.fsPath, { interval: POLL_MS }, watcher);
  }

  private notice(document: vscode.TextDocument): void {
    if (isView(document.uri)) this.views.notice(document.uri.fsPath, document);
  }

  private saved({ uri }: vscode.TextDocument): void {
    if (!isView(uri) || !this.merged.delete(uri.fsPath)) return;
    this.mergeCount++;
    this.reload(uri);
  }

  private closed(document: vscode.TextDocument): void {
    // A change of language is also reported as a close.
    if (!isView(document.uri) || !document.isClosed) return;
    fs.unwatchFile(document.uri.fsPath, this.watchers.get(document));
    this.watchers.delete(document);
    this.views.close(document.uri.fsPath, document.getText());
  }

  /** VS Code leaves a buffer with unsaved changes as it is. */
  private reload(uri: vscode.Uri): void {
    this.changes.fire([{ type: vscode.FileChangeType.Changed, uri }]);
  }
}

function isWritable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Words a failure in one line, as a notification shows no more. */
export function reasonFor(error: unknown): string {
  if (error instanceof SaveConflict)
    return `${error.message}. "File: Compare Active File with Saved" shows both versions.`;
  const first =
    error instanceof NeaterlError && error.diagnostics.find(({ severity }) => severity === "error");
  return first ? `line ${first.line}: ${first.message}` : (error as Error).message;
}
