import type { Tree } from "../../../grammar/tree/nodes.js";
import { walk } from "../../../grammar/tree/walk.js";
import { Atom, Tuple, type TermLike } from "../../system/vm/terms.js";
import type { SourceText } from "../../core/source/source-text.js";

const FEATURE = /^-\s*feature\s*\(?\s*'?(\w{1,255})'?[\s,]+(\w{1,255})/;

/** Gives what the VM must know of a shell entry, and cannot learn from the preprocessor. */
export function entryFacts({ text, lines }: SourceText, tree?: Tree): Record<string, TermLike> {
  let usesMaybe = false;
  if (tree) walk(tree, ({ kind }) => (usesMaybe ||= kind === "maybe"));
  const features = new Map<TermLike, TermLike>();
  const texts: Tuple[] = [];
  for (const { start, end } of tree?.kind === "forms" ? tree.items : []) {
    const form = text.slice(start, end);
    texts.push(new Tuple(lines.positionOf(start).line, form));
    const [, name, setting] = FEATURE.exec(form.replace(/%.*/g, "")) ?? [];
    if (name && setting) features.set(Atom.for(name), Atom.for(setting));
  }
  return { uses_maybe: usesMaybe, features, texts };
}
