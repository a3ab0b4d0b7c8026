import type { SignatureHelp, SignatureInformation } from "vscode-languageserver";
import { isAtom, type Token } from "../../../../grammar/lexer/token.js";
import * as T from "../../../../grammar/lexer/tokens.js";
import type { Expression } from "../../../../grammar/tree/nodes.js";
import { cursorContextAt } from "../../../core/assist/cursor-context.js";
import { unquoted } from "../analysis/atoms.js";
import { macroParametersOf } from "../analysis/forms.js";
import type { Declaration } from "../analysis/occurrences.js";
import { uniqueBy } from "../analysis/unique-by.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";
import { documentationOf, specOf } from "./documentation.js";
import { definitionsOfName, type Definition } from "./navigation.js";

interface Callee extends Declaration {
  /** The call is a stage of a pipe, which supplies one argument. */
  isPiped: boolean;
}

/** Describes the innermost call. Parameters are labelled by their text, unless `byOffsets`. */
export function signatureHelp(
  workspace: Workspace,
  file: SourceFile,
  offset: number,
  byOffsets: boolean,
): SignatureHelp | null {
  const { before, brackets, isInComment, attribute } = cursorContextAt(file.text, offset);
  if (isInComment || (attribute !== undefined && !["define", "record"].includes(attribute)))
    return null;
  const bracket = brackets.findLast(({ index }) => calleeBefore(before, index));
  const callee = bracket && calleeBefore(before, bracket.index);
  if (bracket === undefined || callee === undefined) return null;
  const definitions = definitionsOfName(workspace, workspace.withHeaders(file), callee);
  const arityOf = ({ occurrence }: Definition): number => occurrence.arity ?? -1;
  const sorted = uniqueBy(definitions, arityOf)
    .filter((each) => arityOf(each) >= 0)
    .sort((a, b) => arityOf(a) - arityOf(b));
  if (sorted.length === 0) return null;
  const hasPlaceholder = before.slice(bracket.index).some(({ image }) => image === "_");
  const activeParameter = bracket.position + Number(callee.isPiped && !hasPlaceholder);
  const firstLongEnough = sorted.findIndex((each) => arityOf(each) > activeParameter);
  return {
    signatures: sorted.map((each) => signatureOf(each, byOffsets)),
    activeSignature: Math.max(0, firstLongEnough),
    activeParameter,
  };
}

function calleeBefore(tokens: Token[], opener: number): Callee | undefined {
  const back = (count: number): Token | undefined => tokens[opener - count];
  const [name, mark] = [back(1), back(2)?.tokenType];
  // A name at the start of a clause is being defined, not called.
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

function signatureOf(definition: Definition, byOffsets: boolean): SignatureInformation {
  const { file, occurrence } = definition;
  const oneLine = (node: Expression): string => file.slice(node).replace(/\s+/g, " ");
  const signature = specOf(definition)?.clauses[0];
  const texts = (signature?.parameters.items ?? parametersOf(definition)).map(oneLine);
  const opening = `${occurrence.kind === "macro" ? "?" : ""}${file.slice(occurrence)}(`;
  let end = opening.length - ", ".length;
  return {
    label: `${opening}${texts.join(", ")})${signature ? ` -> ${oneLine(signature.result)}` : ""}`,
    documentation: documentationOf(definition).split("\n\n")[0] || undefined,
    parameters: texts.map((text) => {
      end += ", ".length + text.length;
      return { label: byOffsets ? [end - text.length, end] : text };
    }),
  };
}

/** Gives a macro's parameters, or those of the clause that names the most with variables. */
function parametersOf({ occurrence: { defines } }: Definition): Expression[] {
  if (defines?.kind === "attribute") return macroParametersOf(defines);
  const named = (items: Expression[]): number =>
    items.filter((item) => item.kind === "variable" && item.text !== "_").length;
  const lists = (defines?.kind === "function" ? defines.clauses : []).flatMap((clause) =>
    clause.kind === "functionClause" ? [clause.parameters.items] : [],
  );
  return lists.sort((a, b) => named(b) - named(a))[0] ?? [];
}
