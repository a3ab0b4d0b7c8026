import type { Connection } from "vscode-languageserver";
import { isHeaderFile, isNeaterlFile } from "../../../core/source/file-names.js";
import { mayRunCode, type ServerState } from "../workspace/state.js";
import type { SourceFile } from "../workspace/source-file.js";
import { revisionOf, type Workspace } from "../workspace/workspace.js";
import { compilerMessages } from "./compiler-messages.js";
import { ownDiagnostics } from "./diagnostics.js";

/** Runs the compiler on the open files, one at a time, and again when their dependencies change. */
export class CompilerChecks {
  private readonly waiting = new Set<string>();
  private readonly fingerprints = new Map<string, string>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly workspace: Workspace,
    private readonly connection: Connection,
    private readonly state: ServerState,
    private readonly complain: (error: unknown) => void,
  ) {}

  request(uri: string): void {
    if (this.waiting.has(uri)) return;
    this.waiting.add(uri);
    this.queue = this.queue.then(() => this.check(uri)).catch(this.complain);
  }

  /** Checks a file that was saved, and the open files that include it. */
  requestWithIncluders(saved: SourceFile): void {
    this.workspace.listings.forget();
    for (const file of this.workspace.openFiles())
      if (this.workspace.withHeaders(file).includes(saved)) this.request(file.uri);
  }

  requestChanged(): void {
    for (const file of this.workspace.openFiles()) {
      const known = this.fingerprints.get(file.uri);
      if (known !== undefined && known !== this.fingerprintOf(file)) this.request(file.uri);
    }
  }

  private async check(uri: string): Promise<void> {
    const { workspace, state } = this;
    const hasErlang = await state.hasErlang;
    this.waiting.delete(uri);
    const file = workspace.open(uri);
    if (!hasErlang || file === undefined) return;
    this.fingerprints.set(uri, this.fingerprintOf(file));
    if (!canBeCompiled(file)) return;
    const messages = await compilerMessages(workspace, file, mayRunCode(state));
    if (workspace.open(uri) !== file) return;
    const diagnostics = [...ownDiagnostics(file), ...messages];
    await this.connection.sendDiagnostics({ uri, version: file.version, diagnostics });
  }

  private fingerprintOf(file: SourceFile): string {
    const headers = this.workspace.inclusions(file).flatMap(({ header }) => header ?? []);
    const project = this.workspace.compileContextOf(file);
    return JSON.stringify([headers, headers.map(revisionOf), project, mayRunCode(this.state)]);
  }
}

function canBeCompiled(file: SourceFile): boolean {
  if (!isNeaterlFile(file.compilerPath) || file.findings.errors.length > 0) return false;
  if (isHeaderFile(file.path)) return file.tree.kind === "forms";
  return file.declarations.some(({ kind }) => kind === "module");
}
