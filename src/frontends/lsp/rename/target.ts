import type { Declaration } from "../analysis/occurrences.js";
import type { Definition } from "../features/navigation.js";
import type { CompilationUnit } from "./compilation-unit.js";

/** The target is the function, type, record, field or macro that is being renamed. */
export interface Target extends Declaration {
  newName: string;
  definitions: Definition[];
  /** These units mention the name anywhere in their text. */
  units: CompilationUnit[];
  /** These units contain a definition. */
  definers: CompilationUnit[];
  /** These units contain a definition and export it. */
  exporters: CompilationUnit[];
}

/** Tells whether a unit has the definition, or mentions a module that exports it. */
export function canSee(unit: CompilationUnit, { definers, exporters }: Target): boolean {
  return definers.includes(unit) || exporters.some(({ main }) => unit.mentions(main.module ?? ""));
}
