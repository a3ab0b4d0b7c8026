import type { SignatureHelp, SignatureInformation } from "vscode-languageserver";
import { isAtom, type Token } from "../../../../grammar/lexer/token.js";
import * as T from "../../../../grammar/lexer/tokens.js";
import type { Expression } from "../../../../grammar/tree/nodes.js";
import { unquoted } from "../analysis/atoms.js";
import { specOf, wordsOf } from "./hover.js";
import { definitionsOf, type Definition } from "./navigation.js";
import type { Declaration } from "../analysis/occurrences.js";
import type { SourceFile } from "../workspace/source-file.js";
import { typingAt } from "../../../core/assist/cursor-context.js";
import type { Workspace } from "../workspace/workspace.js";

interface Callee extends Declaration {
  /** A pipe gives it its first argument. */
  isPiped: boolean;
}

/** For the innermost call around the cursor. Without `byOffsets`, a parameter is given as its text. */
export function signatureHelp(
  workspace: Workspace,
  file: SourceFile,
  offset: number,
  byOffsets: boolean,
): SignatureHelp | null {
  const { before, brackets, isInComment, attribute } = typingAt(file.text, offset);
  if (isInComment || (attribute !== undefined && !["define", "record"].includes(attribute)))
    return null;
  const bracket = brackets.findLast(({ index }) => calleeBefore(before, index));
  const callee = bracket && calleeBefore(before, bracket.index);
  if (bracket === undefined || callee === undefined) return null;
  const unit = workspace.withHeaders(file);
  const definitions =
    callee.kind === "macro"
      ? macrosNamed(unit, callee.name)
      : definitionsOf(workspace, unit, callee);
  const arityOf = ({ occurrence }: Definition): number => occurrence.arity ?? -1;
  const sorted = [...new Map(definitions.map((each) => [arityOf(each), each])).values()]
    .filter((each) => arityOf(each) >= 0)
    .sort((a, b) => arityOf(a) - arityOf(b));
  if (sorted.length === 0) return null;
  const hasPlaceholder = before.slice(bracket.index).some(({ image }) => image === "_");
  const activeParameter = bracket.position + Number(callee.isPiped && !hasPlaceholder);
  return {
    signatures: sorted.map((each) => signatureOf(each, byOffsets)),
    activeSignature: Math.max(
      0,
      sorted.findIndex((each) => arityOf(each) > activeParameter),
    ),
    activeParameter,
  };
}

function calleeBefore(tokens: Token[], opener: number): Callee | undefined {
  const back = (count: number): Token | undefined => tokens[opener - count];
  const [name, mark] = [back(1), back(2)?.tokenType];
  // A name that stands first is being defined.
  if (back(0)?.tokenType !== T.LParen || name === undefined || opener < 2) return undefined;
  const piped = (count: number): boolean => back(count)?.tokenType === T.Pipe;
  if (mark === T.Question) return { kind: "macro", name: unquoted(name.image), isPiped: piped(3) };
  if (!isAtom(name)) return undefined;
  const callee = { kind: "function" as const, name: unquoted(name.image) };
  if (mark !== T.Colon) return { ...callee, isPiped: piped(2) };
  const module = unquoted(back(3)?.image);
  return module === "MODULE"
    ? { ...callee, isPiped: piped(5) }
    : { ...callee, owner: module, isPiped: piped(4) };
}

function macrosNamed(unit: SourceFile[], name: string): Definition[] {
  return unit.flatMap((file) =>
    file.occurrences
      .filter((found) => found.kind === "macro" && found.name === name && found.defines)
      .map((occurrence) => ({ file, occurrence })),
  );
}

function signatureOf(definition: Definition, byOffsets: boolean): SignatureInformation {
  const { file, occurrence } = definition;
  const textOf = (node: Expression): string => file.slice(node).replace(/\s+/g, " ");
  const signature = specOf(definition)?.clauses[0];
  const texts = (signature?.parameters.items ?? parametersOf(definition)).map(textOf);
  const opening = `${occurrence.kind === "macro" ? "?" : ""}${file.slice(occurrence)}(`;
  let end = opening.length - ", ".length;
  return {
    label: `${opening}${texts.join(", ")})${signature ? ` -> ${textOf(signature.result)}` : ""}`,
    documentation: wordsOf(definition).split("\n\n")[0] || undefined,
    parameters: texts.map((text) => {
      end += ", ".length + text.length;
      return { label: byOffsets ? [end - text.length, end] : text };
    }),
  };
}

/** Of a macro, or of the clause with the most plain variables, as those name the parameters. */
function parametersOf({ occurrence: { defines } }: Definition): Expression[] {
  if (defines?.kind === "attribute") {
    const head = defines.arguments?.items[0];
    return head?.kind === "call" ? head.arguments.items : [];
  }
  const named = (items: Expression[]): number =>
    items.filter((item) => item.kind === "variable" && item.text !== "_").length;
  const lists = (defines?.kind === "function" ? defines.clauses : []).flatMap((clause) =>
    clause.kind === "functionClause" ? [clause.parameters.items] : [],
  );
  return lists.sort((a, b) => named(b) - named(a))[0] ?? [];
}
