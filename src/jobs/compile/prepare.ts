// What a source needs around it before the compiler takes it. Nothing here adds a line.
import path from "node:path";
import type { Edit } from "../../../grammar/text/edit.js";
import type { Tree } from "../../../grammar/tree/nodes.js";
import type { SourceText } from "../../core/source/source-text.js";
import { translateOrThrow } from "../../core/translate/api.js";
import { fileAttribute } from "../../core/translate/file-attribute.js";
import { StagedFile } from "./staged-file.js";

/** A `script` may lack `-module` and `-export`. An `entry` is whatever may be typed at the prompt. */
export type Role = "file" | "header" | "script" | "entry";

export interface Prepared {
  file: StagedFile;
  kind: "module" | "definitions" | "expressions";
  exportsAll: boolean;
  /** Of a script or an entry. */
  tree?: Tree;
  /** The bare translation of an entry. */
  translation: string;
}

/** Throws a `NeaterlError` if the source has errors. */
export function prepare(source: SourceText, role: Role): Prepared {
  const { text, filename = "" } = source;
  const isFile = role === "file" || role === "header";
  const kind = role === "entry" ? undefined : "forms";
  const { erlang, edits, warnings, tree } = translateOrThrow(source, { kind }, !isFile);
  const staged = (prefix: string, edits: Edit[], attributeLength = 0): StagedFile =>
    new StagedFile(
      source,
      [{ start: 0, end: 0, text: prefix + (text.startsWith("#!") ? "% " : "") }, ...edits],
      warnings,
      attributeLength,
    );
  // A module gets its name as an option, since the compiler takes what follows a `-file` for a header.
  const included = (prefix: string, edits: Edit[]): StagedFile => {
    const attribute = fileAttribute(filename, 1);
    return staged(attribute + prefix, edits, attribute.length);
  };
  if (isFile) {
    const file = (role === "file" ? staged : included)("", edits);
    return { file, kind: "module", exportsAll: false, translation: "" };
  }
  const named = (name: string): boolean =>
    tree.items.some((form) => form.kind === "attribute" && form.name.text === name);
  const common = { tree, translation: erlang, exportsAll: false };
  if (tree.kind === "expressions")
    return { ...common, kind: "expressions", file: included("entry() -> ", edits) };
  if (role === "entry" && !named("module"))
    return { ...common, kind: "definitions", file: included("", edits) };
  return {
    ...common,
    kind: "module",
    exportsAll: role === "entry" && !named("export"),
    file: staged(named("module") ? "" : `-module(${moduleNameFor(filename)}). `, edits),
  };
}

/** With a suffix, as a script called `file` must not replace OTP's module. */
function moduleNameFor(filename: string): string {
  return `'${path.parse(filename).name.replace(/\W/g, "_").slice(0, 200)}_script'`;
}
