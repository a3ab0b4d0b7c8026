// The printer uses only Prettier's `doc` module, which is small and synchronous.
import { builders, printer, utils } from "prettier/doc";

export type Doc = builders.Doc;
export type DocCommand = builders.DocCommand;
export type Indent = builders.Indent;

export const {
  breakParent,
  fill,
  group,
  hardline,
  ifBreak,
  indent,
  indentIfBreak,
  join,
  label,
  line,
  lineSuffix,
  literalline,
  markAsRoot,
  softline,
} = builders;

export const { printDocToString } = printer;
export const { willBreak } = utils;

/** Makes a group break even if it fits. Any other doc stays as it is. */
export function asBroken(doc: Doc): Doc {
  const isGroup = typeof doc === "object" && "type" in doc && doc.type === "group";
  return isGroup ? { ...doc, break: true } : doc;
}
