import type { Definition } from "../features/navigation.js";
import type { Declaration } from "../analysis/occurrences.js";
import type { Unit } from "./compilation-unit.js";

/** What is being renamed, unless that is a variable. */
export interface Target extends Declaration {
  newName: string;
  definitions: Definition[];
  /** Those that have its name anywhere. */
  units: Unit[];
  /** Those that have its definition. */
  homes: Unit[];
  /** The homes that export it. */
  exporters: Unit[];
}

/** Whether a unit has the definition, or speaks of a module that exports it. */
export function canSee(unit: Unit, { homes, exporters }: Target): boolean {
  return homes.includes(unit) || exporters.some(({ main }) => unit.mentions(main.module ?? ""));
}
