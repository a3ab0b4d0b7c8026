import type { Connection, Diagnostic } from "vscode-languageserver";
import { isHeaderFile, isNeaterlFile } from "../../../core/source/file-names.js";
import { ownDiagnostics } from "../features/diagnostics.js";
import type { SourceFile } from "../workspace/source-file.js";
import { mayRunCode, type ServerState } from "../workspace/state.js";
import { revisionOf, type Workspace } from "../workspace/workspace.js";
import { compilerMessages } from "./compiler-messages.js";
import { KeptDiagnostics } from "./kept-diagnostics.js";
import { OtpExports } from "./module-exports.js";
import { wrongModuleName } from "./module-name.js";
import { undefinedCalls } from "./undefined-calls.js";

/** The slow checks start when no key has come for this long. */
const PAUSE_MS = 500;

/** What is known of one open file. */
interface Status {
  pause?: NodeJS.Timeout;
  fingerprint?: string;
  compiler?: KeptDiagnostics;
  calls?: KeptDiagnostics;
}

/**
 * Publishes the diagnostics of the open files. Syntax is checked after each key. The compiler and
 * the check of calls run on one file at a time: after a pause, and when what it depends on changes.
 */
export class Checks {
  private readonly statuses = new Map<string, Status>();
  private readonly waiting = new Set<string>();
  private readonly otp = new OtpExports();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly workspace: Workspace,
    private readonly connection: Connection,
    private readonly state: ServerState,
    private readonly complain: (error: unknown) => void,
  ) {}

  /** Takes the first version of a file, or a later one. */
  changed(file: SourceFile): void {
    // An Erlang server may be running too, and its messages are enough.
    if (file.isErlang) return;
    const status = this.statuses.get(file.uri);
    if (status === undefined) {
      this.statuses.set(file.uri, {});
      this.request(file.uri);
    } else {
      clearTimeout(status.pause);
      status.pause = setTimeout(() => this.request(file.uri), PAUSE_MS).unref();
    }
    this.publish(file);
  }

  /** Checks a file that was saved, and the open files that include it. */
  saved(saved: SourceFile): void {
    this.workspace.listings.forget();
    for (const file of this.workspace.openFiles())
      if (this.workspace.withHeaders(file).includes(saved)) this.request(file.uri);
    if (saved.isErlang) this.requestCallers(saved.module);
  }

  closed(uri: string): void {
    clearTimeout(this.statuses.get(uri)?.pause);
    if (this.statuses.delete(uri)) void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  /** Checks the files whose headers or configuration have changed on the disk. */
  requestChanged(): void {
    for (const file of this.workspace.openFiles()) {
      const known = this.statuses.get(file.uri)?.fingerprint;
      if (known !== undefined && known !== this.fingerprintOf(file)) this.request(file.uri);
    }
  }

  /** Checks the calls again in the other files that name a module, or in all files if none is given. */
  requestCallers(module = ""): void {
    for (const { uri, text, module: caller } of this.workspace.openFiles())
      if (caller !== module && text.includes(module))
        this.enqueue(`calls ${uri}`, () => this.check(uri, false));
  }

  /** Gives what the slow checks have found, at its place in the file as it is now. */
  keptIn(file: SourceFile): Diagnostic[] {
    const { compiler, calls } = this.statuses.get(file.uri) ?? {};
    return [...(compiler?.in(file) ?? []), ...(calls?.in(file) ?? [])];
  }

  private request(uri: string): void {
    clearTimeout(this.statuses.get(uri)?.pause);
    this.enqueue(`all ${uri}`, () => this.check(uri, true));
  }

  private enqueue(key: string, job: () => Promise<void>): void {
    if (this.waiting.has(key)) return;
    this.waiting.add(key);
    this.queue = this.queue
      .then(() => this.state.hasErlang)
      .then(() => this.waiting.delete(key))
      .then(job)
      .catch(this.complain);
  }

  private async check(uri: string, compiles: boolean): Promise<void> {
    const { workspace, state } = this;
    const hasErlang = await state.hasErlang;
    const [file, status] = [workspace.open(uri), this.statuses.get(uri)];
    if (file === undefined || status === undefined) return;
    if (compiles) status.fingerprint = this.fingerprintOf(file);
    // What was found before stays while the file has a syntax error.
    if (file.findings.errors.length > 0) return;
    const isCurrent = (): boolean => workspace.open(uri) === file;
    const isChecked = hasErlang && canBeCompiled(file);
    if (compiles) {
      const messages = isChecked ? await compilerMessages(workspace, file, mayRunCode(state)) : [];
      if (!isCurrent()) return;
      const misnamed = wrongModuleName(file, workspace.compileContextOf(file).builds);
      status.compiler = new KeptDiagnostics(file, [...misnamed, ...messages]);
      this.requestCallers(file.module);
    }
    const calls = isChecked ? await undefinedCalls(workspace, this.otp, file) : [];
    if (!isCurrent()) return;
    status.calls = new KeptDiagnostics(file, calls);
    this.publish(file);
  }

  private publish(file: SourceFile): void {
    const diagnostics = [...ownDiagnostics(this.workspace, file), ...this.keptIn(file)];
    void this.connection.sendDiagnostics({ uri: file.uri, version: file.version, diagnostics });
  }

  private fingerprintOf(file: SourceFile): string {
    const headers = this.workspace.inclusions(file).flatMap(({ header }) => header ?? []);
    const project = this.workspace.compileContextOf(file);
    return JSON.stringify([headers, headers.map(revisionOf), project, mayRunCode(this.state)]);
  }
}

function canBeCompiled(file: SourceFile): boolean {
  if (!isNeaterlFile(file.compilerPath)) return false;
  if (isHeaderFile(file.path)) return file.tree.kind === "forms";
  return file.declarations.some(({ kind }) => kind === "module");
}
