// The printer uses only Prettier's `doc` module, which is small and synchronous.
import { builders, printer } from "prettier/doc";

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
