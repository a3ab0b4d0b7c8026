import { openStringOf } from "../../../core/assist/open-string.js";
import type { Token } from "../../../../grammar/lexer/token.js";
import { tokenize } from "../../../../grammar/lexer/tokenize.js";
import * as T from "../../../../grammar/lexer/tokens.js";
import { Atom, tagged, type TermLike } from "../../../system/vm/terms.js";
import type { Evaluator } from "../../../jobs/evaluator/evaluator.js";

export interface Completion {
  /** The end of the text, which each choice starts with. */
  word: string;
  choices: string[];
  /** They are only to be read. */
  isHint?: true;
}

const NAME = String.raw`[a-z][\w@]{0,200}`;
const CALL = new RegExp(String.raw`(?<![\w@?])(?:(${NAME}):)?(${NAME})\($`);
const WORD = new RegExp(String.raw`(?:(${NAME}):|#(${NAME})\.|(#))?([\w@]*)$`);
/** No pattern looks further back. */
const REACH = 600;

/** For the text of an entry, up to the cursor. */
export async function complete(evaluator: Evaluator, text: string): Promise<Completion> {
  const among = async (question: TermLike, word: string, suffix = ""): Promise<Completion> => {
    const names = [...new Set(await evaluator.complete(question))];
    const choices = names.filter((name) => name.startsWith(word)).map((name) => name + suffix);
    return { word, choices: choices.sort() };
  };
  const [, folder, file] = /^"((?:[^"\n]*\/)?)([^"/\n]*)$/.exec(openStringOf(text)) ?? [];
  if (file !== undefined) return among(tagged("files", folder || "."), file);
  const end = text.slice(-REACH);
  const [, callee, called] = CALL.exec(end) ?? [];
  if (called !== undefined) {
    const module = callee === undefined ? undefined : Atom.for(callee);
    return { ...(await among(tagged("arguments", module, Atom.for(called)), "")), isHint: true };
  }
  const [, module, record, hash, word = ""] = WORD.exec(end) ?? [];
  if (module) return among(tagged("functions", Atom.for(module)), word);
  if (record) return among(tagged("fields", Atom.for(record)), word);
  if (hash) return among(Atom.for("records"), word);
  const around = recordAround(text.slice(0, text.length - word.length));
  if (around) return among(tagged("fields", Atom.for(around)), word, " = ");
  return word === "" ? { word, choices: [] } : among(Atom.for("names"), word);
}

/** The record in whose braces the text ends, if a field's name comes next. */
function recordAround(text: string): string | undefined {
  const { tokens } = tokenize(text);
  const traitsOf = (token?: Token): number => T.traits[token?.tokenType.tokenTypeIdx ?? 0] ?? 0;
  const last = tokens.at(-1);
  const startsLine = /\n\s*$/.test(text) && !(traitsOf(last) & T.Trait.Awaits);
  if (last?.tokenType !== T.LBrace && last?.tokenType !== T.Comma && !startsLine) return undefined;
  const open: number[] = [];
  tokens.forEach((token, index) => {
    if (traitsOf(token) & T.Trait.Opens) open.push(index);
    else if (token.tokenType !== T.End && traitsOf(token) & T.Trait.Closes) open.pop();
  });
  const [hash, name, brace] = tokens.slice(Math.max(0, (open.at(-1) ?? Infinity) - 2));
  const isRecord = hash?.tokenType === T.Hash && brace?.tokenType === T.LBrace;
  return isRecord ? name?.image.slice(0, 255) : undefined;
}
