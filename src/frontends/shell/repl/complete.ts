import { openBrackets } from "../../../../grammar/lexer/brackets.js";
import { hasTrait } from "../../../../grammar/lexer/token.js";
import { tokenize } from "../../../../grammar/lexer/tokenize.js";
import * as T from "../../../../grammar/lexer/tokens.js";
import { openStringOf } from "../../../core/assist/open-string.js";
import type { Evaluator } from "../../../jobs/evaluator/evaluator.js";
import { Atom, tagged, type TermLike } from "../../../system/vm/terms.js";

export interface Completion {
  /** The text ends with this word, and each choice starts with it. */
  word: string;
  choices: string[];
  /** The choices are only shown, and never inserted. */
  isHint?: true;
}

const NAME = String.raw`[a-z][\w@]{0,200}`;
const CALL = new RegExp(String.raw`(?<![\w@?])(?:(${NAME}):)?(${NAME})\($`);
const WORD = new RegExp(String.raw`(?:(${NAME}):|#(${NAME})\.|(#))?([\w@]*)$`);
/** The patterns above need no more characters before the cursor than this. */
const LOOKBEHIND = 600;
const MAX_ATOM_LENGTH = 255;

/** Gives the completions at the end of `text`, which is the entry up to the cursor. */
export async function complete(evaluator: Evaluator, text: string): Promise<Completion> {
  const ask = async (question: TermLike, word: string, suffix = ""): Promise<Completion> => {
    const names = [...new Set(await evaluator.complete(question))];
    const choices = names.filter((name) => name.startsWith(word)).map((name) => name + suffix);
    return { word, choices: choices.sort() };
  };
  const [, folder, file] = /^"((?:[^"\n]*\/)?)([^"/\n]*)$/.exec(openStringOf(text)) ?? [];
  if (file !== undefined) return ask(tagged("files", folder || "."), file);
  const end = text.slice(-LOOKBEHIND);
  const [, callee, called] = CALL.exec(end) ?? [];
  if (called !== undefined) {
    const module = callee === undefined ? undefined : Atom.for(callee);
    return { ...(await ask(tagged("arguments", module, Atom.for(called)), "")), isHint: true };
  }
  const [, module, record, hash, word = ""] = WORD.exec(end) ?? [];
  if (module) return ask(tagged("functions", Atom.for(module)), word);
  if (record) return ask(tagged("fields", Atom.for(record)), word);
  if (hash) return ask(Atom.for("records"), word);
  const around = recordAround(text.slice(0, text.length - word.length));
  if (around) return ask(tagged("fields", Atom.for(around)), word, " = ");
  return word === "" ? { word, choices: [] } : ask(Atom.for("names"), word);
}

/** Gives the name of the record whose braces the text ends in, if a field's name comes next. */
function recordAround(text: string): string | undefined {
  const { tokens } = tokenize(text);
  const opener = openBrackets(tokens).at(-1);
  const last = tokens.at(-1);
  if (opener?.tokenType !== T.LBrace || last === undefined) return undefined;
  const startsLine = /\n\s*$/.test(text) && !hasTrait(last, T.Trait.Awaits);
  if (last !== opener && last.tokenType !== T.Comma && !startsLine) return undefined;
  const index = tokens.lastIndexOf(opener);
  if (tokens[index - 2]?.tokenType !== T.Hash) return undefined;
  return tokens[index - 1]?.image.slice(0, MAX_ATOM_LENGTH);
}
