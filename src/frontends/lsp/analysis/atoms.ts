import * as T from "../../../../grammar/lexer/tokens.js";
import type { Node } from "../../../../grammar/tree/nodes.js";

export function unquoted(text = ""): string {
  return text.replace(/^'(.*)'$/s, "$1");
}

/** Writes an atom, with quotes if any OTP release needs them. */
export function spelling(name: string): string {
  const isBare =
    /^[a-z][\w@]*$/.test(name) && !T.keywords.has(name) && !/^(?:maybe|else)$/.test(name);
  return isBare ? name : `'${name}'`;
}

/** Gives the name of an atom or a variable. A macro's name may be either. */
export function nameOf(node: Node | null | undefined): string | undefined {
  return node?.kind === "atom" || node?.kind === "variable" ? unquoted(node.text) : undefined;
}

export function atomOf(node: Node | null | undefined): string | undefined {
  return node?.kind === "atom" ? nameOf(node) : undefined;
}
