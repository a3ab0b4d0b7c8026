import * as T from "../../../../grammar/lexer/tokens.js";
import type { Node } from "../../../../grammar/tree/nodes.js";

export function unquoted(text = ""): string {
  return text.replace(/^'(.*)'$/s, "$1");
}

/** With quotes, if the atom needs them on any release. */
export function spelling(name: string): string {
  const isBare =
    /^[a-z][\w@]*$/.test(name) && !T.keywords.has(name) && !/^(?:maybe|else)$/.test(name);
  return isBare ? name : `'${name}'`;
}

/** An atom's name, or a macro's or a variable's. */
export function nameOf(node: Node | null | undefined): string | undefined {
  return node?.kind === "atom" || node?.kind === "variable" ? unquoted(node.text) : undefined;
}

export function atomOf(node: Node | null | undefined): string | undefined {
  return node?.kind === "atom" ? nameOf(node) : undefined;
}
