import { hasTrait, retag } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import type { Cursor } from "./cursor.js";

/** The first tokens of a top-level item decide how the rest is laid out. */
export interface FormStart {
  kind: "expression" | "function" | "attribute" | "spec" | "type";
  /** The number of tokens up to the end of a name that may head a block of clauses, or 0. */
  headerLength: number;
}

export const SPEC_ATTRIBUTES: ReadonlySet<string> = new Set(["spec", "callback"]);
export const TYPE_ATTRIBUTES: ReadonlySet<string> = new Set(["type", "opaque", "nominal"]);

export const EXPRESSION_START: FormStart = { kind: "expression", headerLength: 0 };

export function isType({ kind }: FormStart): boolean {
  return kind === "spec" || kind === "type";
}

// A header is `name`, `name/Arity` or `-spec name`, and may have a block of clauses below it:
//   double
//     (X) -> 2 * X
export function readFormStart(cursor: Cursor): FormStart {
  if (cursor.typeAt(0) !== T.Minus) {
    let length = cursor.nameLength(0);
    if (length > 0 && cursor.typeAt(length) === T.Slash) length += 2;
    return { kind: "function", headerLength: length };
  }
  const name = cursor.peek(1);
  // `-if` is a directive, and opens nothing.
  if (name.tokenType === T.If) retag(name, T.Atom);
  if (TYPE_ATTRIBUTES.has(name.image)) return { kind: "type", headerLength: 0 };
  if (!SPEC_ATTRIBUTES.has(name.image)) return { kind: "attribute", headerLength: 0 };
  let length = hasTrait(cursor.peek(2), T.Trait.Opens) ? 3 : 2;
  length += cursor.nameLength(length);
  if (cursor.typeAt(length) === T.Colon) length += 1 + cursor.nameLength(length + 1);
  return { kind: "spec", headerLength: length };
}
