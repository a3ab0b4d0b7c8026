import path from "node:path";
import type { Span } from "../../../../grammar/tree/nodes.js";
import { pathTo } from "../../../../grammar/tree/walk.js";
import { unquoted } from "../analysis/atoms.js";
import { PREDEFINED_MACROS } from "../analysis/built-ins.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";
import { macroNamesIn, Macros, tokensOf, type MacroBody } from "./macros.js";
import { refuse, type FileSpan } from "./refusal.js";
import { hasWord } from "./words.js";

/** A unit is a module with its headers, or a lone header. Names are resolved within a unit. */
export class CompilationUnit {
  readonly files: SourceFile[];
  private cachedMacros: Macros | undefined;

  constructor(
    readonly workspace: Workspace,
    readonly main: SourceFile,
  ) {
    this.files = workspace.withHeaders(main);
  }

  static allAround(workspace: Workspace, from: SourceFile): CompilationUnit[] {
    const units = workspace.files(from).map((file) => new CompilationUnit(workspace, file));
    const included = new Set(units.flatMap(({ files }) => files.slice(1)));
    return units.filter(({ main }) => main.module !== undefined || !included.has(main));
  }

  get macros(): Macros {
    return (this.cachedMacros ??= new Macros(this.files));
  }

  mentions(name: string): boolean {
    return this.files.some(({ text }) => hasWord(text, name));
  }

  /** Tells whether Erlang or the project's configuration defines the macro. */
  predefines(macro: string): boolean {
    const options = this.workspace.compileContextOf(this.main).builds.flat();
    const names = options.map(
      (text) => /^\{\s*(?:d|platform_define\s*,\s*".*")\s*,\s*([\w@']+)/.exec(text)?.[1],
    );
    return PREDEFINED_MACROS.includes(macro) || names.map(unquoted).includes(macro);
  }

  /** Gives the macros that some code uses, directly or through other macros. */
  macrosUsedAt(code: FileSpan): MacroBody[] {
    const names = macroNamesIn(tokensOf(code.file, code.span));
    const { bodies, undefinedNames } = this.macros.reachedFrom(names);
    const unknown = undefinedNames.find((name) => !this.predefines(name));
    if (unknown !== undefined && this.missingHeader() !== undefined)
      refuse(`what ?${unknown} does is unknown, as ${this.missingHeader()} cannot be found`, code);
    return bodies;
  }

  missingHeader(): string | undefined {
    const missing = this.workspace.inclusions(this.main).find(({ header }) => header === undefined);
    return missing && path.basename(missing.name);
  }

  /** Refuses if `??X` quotes the name. OTP's macros are exempt: they quote it only for messages. */
  refuseStringified(file: SourceFile, span: Span): void {
    for (const node of pathTo(file.tree, span)) {
      if (node.kind !== "macro" || node.name.start === span.start) continue;
      const { bodies } = this.macros.reachedFrom([unquoted(node.name.text)]);
      const macro = bodies.find((body) => body.stringifies && !this.workspace.isOtp(body.file));
      if (macro) refuse(`?${macro.name} makes a string of the name`, { file, span });
    }
  }
}
