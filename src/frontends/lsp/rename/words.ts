import type { Literal, Node } from "../../../../grammar/tree/nodes.js";
import { childrenOf } from "../../../../grammar/tree/walk.js";
import { nameOf } from "../analysis/atoms.js";
import type { Occurrence } from "../analysis/occurrences.js";
import type { SourceFile } from "../workspace/source-file.js";

/** A word is an atom or a variable, with its context in the tree. */
export interface Word {
  node: Literal;
  /** The nearest ancestor comes first and the form comes last. Parentheses are skipped. */
  ancestors: Node[];
  /** This is set if the word is known to name a symbol. */
  occurrence: Occurrence | undefined;
}

export function wordsIn(file: SourceFile, name: string): Word[] {
  if (!hasWord(file.text, name)) return [];
  const occurrences = new Map(file.occurrences.map((found) => [found.start, found]));
  const words: Word[] = [];
  const visit = (node: Node, ancestors: Node[]): void => {
    if (!file.text.slice(node.start, node.end).includes(name)) return;
    if (nameOf(node) === name)
      words.push({ node: node as Literal, ancestors, occurrence: occurrences.get(node.start) });
    const around =
      node.kind === "elements" || node.kind === "parentheses" ? ancestors : [node, ...ancestors];
    for (const child of childrenOf(node)) visit(child, around);
  };
  for (const form of file.forms) visit(form, []);
  return words;
}

/** Tells whether the text has these whole words in order, separated by the pattern `between`. */
export function hasWord(text: string, words: string | string[], between = ""): boolean {
  const escaped = [words].flat().map((word) => word.replace(/[^\w@]/g, "\\$&"));
  return new RegExp(`(?<![\\w@])${escaped.join(between)}(?![\\w@])`).test(text);
}
