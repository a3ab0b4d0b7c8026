import type { PublishDiagnosticsParams } from "vscode-languageserver";
import type { SourceFile } from "../workspace/source-file.js";
import { stampOf, type Workspace } from "../workspace/workspace.js";
import { compilerMessages } from "./compiler-messages.js";
import { ownDiagnostics } from "./diagnostics.js";

export interface Surroundings {
  hasErlang(): Promise<boolean>;
  mayRunCode(): boolean;
  publish(diagnostics: PublishDiagnosticsParams): Promise<void>;
  complain(error: unknown): void;
}

/** Has the compiler check the open files, one at a time, and again when what they depend on changes. */
export class Checks {
  private readonly waiting = new Set<string>();
  private readonly fingerprints = new Map<string, string>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly workspace: Workspace,
    private readonly surroundings: Surroundings,
  ) {}

  request(uri: string): void {
    if (this.waiting.has(uri)) return;
    this.waiting.add(uri);
    this.queue = this.queue
      .then(() => this.check(uri))
      .catch((error) => this.surroundings.complain(error));
  }

  /** For a file that was saved, and the open files that include it. */
  requestWithUsers(saved: SourceFile): void {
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
    const { workspace, surroundings } = this;
    const hasErlang = await surroundings.hasErlang();
    this.waiting.delete(uri);
    const file = workspace.open(uri);
    if (!hasErlang || file === undefined) return;
    this.fingerprints.set(uri, this.fingerprintOf(file));
    if (!canBeCompiled(file)) return;
    const messages = await compilerMessages(workspace, file, surroundings.mayRunCode());
    if (workspace.open(uri) !== file) return;
    const diagnostics = [...ownDiagnostics(file), ...messages];
    await surroundings.publish({ uri, version: file.version, diagnostics });
  }

  private fingerprintOf(file: SourceFile): string {
    const headers = this.workspace.inclusions(file).flatMap(({ header }) => header ?? []);
    const project = this.workspace.projectOf(file);
    return JSON.stringify([headers, headers.map(stampOf), project, this.surroundings.mayRunCode()]);
  }
}

function canBeCompiled(file: SourceFile): boolean {
  if (file.findings.errors.length > 0) return false;
  if (file.path.endsWith(".hrln")) return file.tree.kind === "forms";
  return file.path.endsWith(".erln") && file.declarations.some(({ kind }) => kind === "module");
}
