import type { Literal, Node } from "../../../../grammar/tree/nodes.js";
import { childrenOf } from "../../../../grammar/tree/walk.js";
import { nameOf } from "../analysis/atoms.js";
import type { Occurrence } from "../analysis/occurrences.js";
import type { SourceFile } from "../workspace/source-file.js";

/** An atom or a variable, where it stands. */
export interface Word {
  node: Literal;
  /** The nodes around it but for brackets, the nearest first and its form last. */
  outer: Node[];
  /** What it names for certain, if anything. */
  occurrence: Occurrence | undefined;
}

export function wordsIn(file: SourceFile, name: string): Word[] {
  if (!hasWord(file.text, name)) return [];
  const occurrences = new Map(file.occurrences.map((found) => [found.start, found]));
  const words: Word[] = [];
  const visit = (node: Node, outer: Node[]): void => {
    if (!file.text.slice(node.start, node.end).includes(name)) return;
    if (nameOf(node) === name)
      words.push({ node: node as Literal, outer, occurrence: occurrences.get(node.start) });
    const around =
      node.kind === "elements" || node.kind === "parentheses" ? outer : [node, ...outer];
    for (const child of childrenOf(node)) visit(child, around);
  };
  for (const form of file.forms) visit(form, []);
  return words;
}

/** Whether the words stand in the text, each whole, with what `between` matches between them. */
export function hasWord(text: string, words: string | string[], between = ""): boolean {
  const escaped = [words].flat().map((word) => word.replace(/[^\w@]/g, "\\$&"));
  return new RegExp(`(?<![\\w@])${escaped.join(between)}(?![\\w@])`).test(text);
}
