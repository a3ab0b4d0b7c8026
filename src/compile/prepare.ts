// What a source needs around it before the compiler takes it. Nothing here adds a line.
import path from "node:path";
import type { Edit } from "../../grammar/edit.js";
import type { NeaterlReading } from "../../grammar/reader/read-neaterl.js";
import type { Tree } from "../../grammar/tree.js";
import { walk } from "../../grammar/walk.js";
import type { SourceText } from "../text/source-text.js";
import { orThrow, read, readTree } from "../translate/read.js";
import { fileAttribute } from "../translate/stamp.js";
import { stitch } from "../translate/stitch.js";
import { StagedFile } from "./staged-file.js";

/** A `script` may lack `-module` and `-export`. An `entry` is whatever may be typed at the prompt. */
export type Role = "file" | "header" | "script" | "entry";

export interface Prepared {
  file: StagedFile;
  kind: "module" | "definitions" | "expressions";
  usesMaybe: boolean;
  /** The bare translation of an entry. */
  translation: string;
}

/** Throws a `NeaterlError` if the source has errors. */
export function prepare(source: SourceText, role: Role): Prepared {
  const { text, filename = "" } = source;
  const isFile = role === "file" || role === "header";
  const { edits, warnings, tree } = orThrow<Partial<NeaterlReading> & ReturnType<typeof read>>(
    source,
    isFile ? read(source, "forms") : readTree(source, role === "script" ? "forms" : undefined),
  );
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
  if (isFile || tree === undefined) {
    const file = (role === "file" ? staged : included)("", edits);
    return { file, kind: "module", usesMaybe: false, translation: "" };
  }
  const common = { usesMaybe: usesMaybe(tree), translation: stitch(text, edits) };
  if (tree.kind === "expressions")
    return { ...common, kind: "expressions", file: included("entry() -> ", edits) };
  const named = (name: string): Tree["items"][number] | undefined =>
    tree.items.find((form) => form.kind === "attribute" && form.name.text === name);
  const module = named("module");
  if (role === "entry" && !module)
    return { ...common, kind: "definitions", file: included("", edits) };
  const exports = named("export")
    ? ""
    : role === "script"
      ? " -export([main/1]). "
      : " -compile([export_all, nowarn_export_all]). ";
  if (!module)
    return {
      ...common,
      kind: "module",
      file: staged(`-module(${moduleNameFor(filename)}). ${exports}`, edits),
    };
  const dot = edits.findIndex((edit) => edit.start >= module.end && edit.text === ".");
  const withExports = edits.map((edit, index) =>
    index === dot ? { ...edit, text: `.${exports}` } : edit,
  );
  return { ...common, kind: "module", file: staged("", withExports) };
}

/** With a suffix, as a script called `file` must not replace OTP's module. */
function moduleNameFor(filename: string): string {
  return `'${path.parse(filename).name.replace(/\W/g, "_").slice(0, 200)}_script'`;
}

function usesMaybe(tree: Tree): boolean {
  let found = false;
  walk(tree, ({ kind }) => (found ||= kind === "maybe"));
  return found;
}
