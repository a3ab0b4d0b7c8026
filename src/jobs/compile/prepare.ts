// Translates a source, and adds what the compiler needs around it. Nothing here adds a line.
import type { Tree } from "../../../grammar/tree/nodes.js";
import { moduleOf } from "../../core/source/file-names.js";
import type { SourceText } from "../../core/source/source-text.js";
import { translateOrThrow } from "../../core/translate/api.js";
import { fileAttribute } from "../../core/translate/file-attribute.js";
import { CompilerInput } from "./compiler-input.js";

/** A `script` may lack `-module` and `-export`. An `entry` is whatever may be typed at the prompt. */
type Role = "file" | "header" | "script" | "entry";

interface Prepared {
  file: CompilerInput;
  kind: "module" | "definitions" | "expressions";
  exportsAll: boolean;
  /** Only a script or an entry has its tree kept. */
  tree?: Tree;
  /** This is the translation of a script or an entry, with nothing added. */
  translation: string;
}

/** Throws a `NeaterlError` if the source has errors. */
export function prepare(source: SourceText, role: Role): Prepared {
  const { text, filename = "" } = source;
  const isFile = role === "file" || role === "header";
  const kind = role === "entry" ? undefined : "forms";
  const { erlang, edits, warnings, tree } = translateOrThrow(source, { kind }, !isFile);
  const asModule = (prefix: string, attribute = ""): CompilerInput => {
    const opening = attribute + prefix + (text.startsWith("#!") ? "% " : "");
    const allEdits = [{ start: 0, end: 0, text: opening }, ...edits];
    return new CompilerInput(source, allEdits, warnings, attribute.length);
  };
  // The compiler takes what follows a `-file` for a header, so a module is named by an option.
  const asHeader = (prefix: string): CompilerInput => asModule(prefix, fileAttribute(filename, 1));
  if (isFile) {
    const file = role === "file" ? asModule("") : asHeader("");
    return { file, kind: "module", exportsAll: false, translation: "" };
  }
  const hasAttribute = (name: string): boolean =>
    tree.items.some((form) => form.kind === "attribute" && form.name.text === name);
  const common = { tree, translation: erlang, exportsAll: false };
  if (tree.kind === "expressions")
    return { ...common, kind: "expressions", file: asHeader("entry() -> ") };
  if (role === "entry" && !hasAttribute("module"))
    return { ...common, kind: "definitions", file: asHeader("") };
  return {
    ...common,
    kind: "module",
    exportsAll: role === "entry" && !hasAttribute("export"),
    file: asModule(hasAttribute("module") ? "" : `-module(${moduleNameFor(filename)}). `),
  };
}

/** The name has a suffix, since a script called `file` must not replace OTP's module. */
function moduleNameFor(filename: string): string {
  return `'${moduleOf(filename).replace(/\W/g, "_").slice(0, 200)}_script'`;
}
