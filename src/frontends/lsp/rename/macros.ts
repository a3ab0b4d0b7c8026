// Works out what a module's macros may do to the code that uses them. It reads tokens, because a
// macro's body need not parse.
import { scan } from "../../../../grammar/lexer/scan.js";
import { bracketStep, type Token } from "../../../../grammar/lexer/token.js";
import * as T from "../../../../grammar/lexer/tokens.js";
import type { Span } from "../../../../grammar/tree/nodes.js";
import { unquoted } from "../analysis/atoms.js";
import { isDefine } from "../analysis/forms.js";
import type { SourceFile } from "../workspace/source-file.js";

export interface MacroBody {
  name: string;
  file: SourceFile;
  /** These variables are not parameters, so they are shared with the code that uses the macro. */
  variables: string[];
  uses: string[];
  /** The body has a `??Parameter`. */
  stringifies: boolean;
  /** The body has a `?Parameter`. */
  takesMacro: boolean;
  /** The body has a comma outside all brackets, so it may stand for several arguments. */
  isList: boolean;
}

export function tokensOf(file: SourceFile, { start, end }: Span): Token[] {
  return scan(file.text, start, end).tokens;
}

export function macroNamesIn(tokens: Token[]): string[] {
  return tokens
    .filter((_, index) => isMacroName(tokens, index))
    .map(({ image }) => unquoted(image));
}

export function isMacroName(tokens: Token[], index: number): boolean {
  return tokens[index - 1]?.tokenType === T.Question && tokens[index]?.tokenType !== T.Question;
}

export class Macros {
  private readonly bodies: MacroBody[];

  constructor(files: SourceFile[]) {
    this.bodies = files.flatMap((file) =>
      file.forms
        .filter((form) => form.kind === "verbatim" || isDefine(form))
        .flatMap((form) => definitionsIn(tokensOf(file, form)))
        .map((tokens) => bodyOf(tokens, file)),
    );
  }

  isList(name: string): boolean {
    return this.bodies.some((body) => body.name === name && body.isList);
  }

  /** Gives every macro that these names may expand to, and the names that have no definition. */
  reachedFrom(names: string[]): { bodies: MacroBody[]; undefinedNames: string[] } {
    const reached = new Set(names);
    const bodies: MacroBody[] = [];
    // A loop over a set also visits the items that are added during the loop.
    for (const name of reached)
      for (const body of this.bodies.filter((each) => each.name === name)) {
        bodies.push(body);
        for (const used of body.uses) reached.add(used);
      }
    const defined = new Set(bodies.map(({ name }) => name));
    return { bodies, undefinedNames: [...reached].filter((name) => !defined.has(name)) };
  }
}

/** Gives the tokens after each `-define(`, up to the end of its form. */
function definitionsIn(tokens: Token[]): Token[][] {
  return tokens.flatMap(({ image }, index) => {
    if (image !== "define" || tokens[index - 1]?.tokenType !== T.Minus) return [];
    const rest = tokens.slice(index + (tokens[index + 1]?.tokenType === T.LParen ? 2 : 1));
    const end = rest.findIndex(({ tokenType }) => tokenType === T.FullStop);
    return [end < 0 ? rest : rest.slice(0, end)];
  });
}

function bodyOf(tokens: Token[], file: SourceFile): MacroBody {
  const headEnd =
    tokens[1]?.tokenType === T.LParen
      ? tokens.findIndex(({ tokenType }) => tokenType === T.RParen)
      : 0;
  const parameters = new Set(tokens.slice(1, headEnd + 1).map(({ image }) => image));
  const body = tokens.slice(headEnd + 1);
  const parametersAfterQuestion = [...body.keys()].filter(
    (index) => isMacroName(body, index) && parameters.has(body[index]?.image ?? ""),
  );
  const isString = (index: number): boolean => body[index - 2]?.tokenType === T.Question;
  return {
    name: unquoted(tokens[0]?.image),
    file,
    variables: body
      .filter(
        ({ tokenType, image }, index) =>
          tokenType === T.Variable && !parameters.has(image) && !isMacroName(body, index),
      )
      .map(({ image }) => image),
    uses: macroNamesIn(body).filter((name) => !parameters.has(name)),
    stringifies: parametersAfterQuestion.some(isString),
    takesMacro: !parametersAfterQuestion.every(isString),
    isList: hasOuterComma(body.slice(1)),
  };
}

function hasOuterComma(tokens: Token[]): boolean {
  // A body that starts with a keyword is assumed to be one construct.
  if (T.keywords.has(tokens[0]?.image ?? "")) return false;
  let depth = 0;
  return tokens.some((token) => {
    depth += bracketStep(token);
    return depth === 0 && token.tokenType === T.Comma;
  });
}
