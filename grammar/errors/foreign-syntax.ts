// These errors are for mistakes that come from other languages, or from a word processor.
import { endOf, isAtom, spanOf, touches, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { lineStartOf } from "../text/columns.js";
import { replacement } from "../text/fixes.js";
import type { Problem } from "../text/problem.js";
import type { Span } from "../tree/nodes.js";
import { invalid } from "./syntax.js";

/** Each operator of another language has its spelling here, and a note for the hint. */
const OPERATORS = {
  "<=": ["=<", "`<=` is the generator of a binary comprehension"],
  "!=": ["/=", "`=/=` also tells 1 from 1.0"],
  "!==": ["=/=", ""],
  "===": ["=:=", ""],
  "&&": ["and", "`&&` only joins the generators of a comprehension"],
  "||": ["or", "`||` only stands in a comprehension"],
  "<>": ["/=", "to join two binaries, write `<<A/binary, B/binary>>`"],
} as const;

type ForeignOperator = keyof typeof OPERATORS;

/** The fix, if there is one, puts `text` in place of the span. */
function foreignSyntax(span: Span, message: string, hint: string, text?: string): Problem {
  const problem = { ...invalid(span, message, hint), code: "foreign-syntax" };
  return text === undefined ? problem : { ...problem, fix: replacement(span, text) };
}

export function foreignOperator(written: ForeignOperator, span: Span): Problem {
  const [spelling, note] = OPERATORS[written];
  const message = `\`${written}\` is not an operator here: it is spelled \`${spelling}\``;
  return foreignSyntax(span, message, `Write \`${spelling}\`${note && ` (${note})`}.`, spelling);
}

export function elseInIf(word: Span): Problem {
  const hint = "Make the last clause `true -> ...`, in line with the other clauses.";
  return foreignSyntax(word, "an `if` has no `else`", hint, "true");
}

/** `word` is a `do` or `then`. `opener` is the text that belongs in its place, which may be empty. */
export function foreignBlockWord(word: Token, opener: string): Problem {
  const hint = opener
    ? `Write \`${opener}\`, and indent the block.`
    : "Remove it, and indent the block.";
  return foreignSyntax(spanOf(word), `\`${word.image}\` opens no block`, hint, opener);
}

const COMMENT_LINE = /^(?:#(?![\w@']+[{.:]|[{?])|\/\/|\/\*|--)/;
const COMMENT_AFTER_CODE = /^(?:#(?=[\s#])|\/\/|\/\*)/;

/** Gives the characters with which another language would start a comment at `start`. */
export function foreignCommentMarker(
  text: string,
  start: number,
  opensLine: boolean,
): string | undefined {
  return (opensLine ? COMMENT_LINE : COMMENT_AFTER_CODE).exec(text.slice(start, start + 300))?.[0];
}

/** Looks for another language's syntax that explains why the parser stopped at `tokens[index]`. */
export function findForeignSyntax(
  text: string,
  tokens: Token[],
  index: number,
  rules: string[],
): Problem | undefined {
  const token = tokens[index];
  const comment = foreignComment(text, tokens, index);
  if (comment !== undefined || token === undefined) return comment;
  const before = tokens[index - 1];
  const joined = before && touches(before, token) ? before.image + token.image : "";
  const joinedSpan = { start: (before ?? token).startOffset, end: endOf(token) };
  if (joined in OPERATORS) return foreignOperator(joined as ForeignOperator, joinedSpan);
  if (token.image in OPERATORS && token.image.length === 2)
    return foreignOperator(token.image as ForeignOperator, spanOf(token));
  if (/^(?:[-+*]|\+\+)=$/.test(joined)) {
    const message = `there is no \`${joined}\`, as a variable is bound only once`;
    return foreignSyntax(joinedSpan, message, "Bind a new one, as in `N1 = N + 1`.");
  }
  if (token.image === "!") {
    const message = "`!` sends a message, and does not negate";
    return foreignSyntax(spanOf(token), message, "Write `not`.", "not ");
  }
  return foreignWord(token, before, rules);
}

const NEEDLESS_WORDS = new Map([
  ["def", "A function starts with its name."],
  ["return", "A body's value is its last expression."],
]);

function foreignWord(
  token: Token,
  before: Token | undefined,
  rules: string[],
): Problem | undefined {
  const construct = rules.findLast((rule) => rule === "case" || rule === "if");
  for (const word of [token, before]) {
    if (word === undefined || !isAtom(word)) continue;
    if (word.image === "do" || word.image === "then") {
      const rule = rules.at(-1) ?? "";
      if (rule === "case") return foreignBlockWord(word, "of");
      const endsHead = /[cC]lause$/.test(rule) && word === token;
      return foreignBlockWord(word, endsHead ? "->" : "");
    }
    if (/^el(?:se|if|sif|seif)$/.test(word.image) && (construct === "if" || word.image !== "else"))
      return elseInIf(spanOf(word));
    const advice = word === before && NEEDLESS_WORDS.get(word.image);
    if (advice) {
      const hint = `${advice} Remove the word.`;
      return foreignSyntax(spanOf(word), `there is no \`${word.image}\``, hint, "");
    }
  }
  return undefined;
}

/** The words of such a comment are lexed as code, so the error may come anywhere after its start. */
function foreignComment(text: string, tokens: Token[], index: number): Problem | undefined {
  const last = Math.min(index, tokens.length - 1);
  const lineStart = lineStartOf(text, tokens[last]?.startOffset ?? 0);
  const firstColumn = lineStart + text.slice(lineStart).search(/\S/);
  let found: Problem | undefined;
  for (let at = last; at >= 0 && (tokens[at] as Token).startOffset >= lineStart; at--) {
    const token = tokens[at] as Token;
    const start = token.startOffset;
    if (token.tokenType !== T.Hash && token.tokenType !== T.Slash && token.image !== "--") continue;
    const marker = foreignCommentMarker(text, start, start === firstColumn);
    if (marker === undefined) continue;
    const span = { start, end: start + marker.length };
    const message = `\`${marker}\` does not start a comment`;
    const fix = marker === "/*" ? undefined : "%";
    found = foreignSyntax(span, message, "Comments start with `%`.", fix);
  }
  return found;
}

const ZERO_WIDTH = new Map([
  ["\u200b", "a zero-width space"],
  ["\ufeff", "a byte-order mark"],
]);

export function illegalCharacter(token: Token): Problem {
  const code = token.image.codePointAt(0) ?? 0;
  const character = String.fromCodePoint(code);
  const span = { start: token.startOffset, end: token.startOffset + character.length };
  const number = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  const problem = (message: string, hint: string, text?: string): Problem => ({
    ...foreignSyntax(span, message, hint, text),
    code: "illegal-character",
  });
  if (/[“”„«»‘’‚]/.test(character)) {
    const straight = /[‘’‚]/.test(character) ? "'" : '"';
    const hint = `Write the straight quote \`${straight}\`, at both ends.`;
    return problem(`\`${character}\` is a curly quote`, hint, straight);
  }
  if (/[–—−]/.test(character))
    return problem(`\`${character}\` is a dash, not a minus sign`, "Write `-`.", "-");
  const zeroWidth = ZERO_WIDTH.get(character);
  if (zeroWidth) return problem(`this is ${zeroWidth} (${number})`, "Delete it.", "");
  const space = /[\u00a0\u202f]/.test(character) ? "a no-break space" : "an unusual space";
  if (/\s/.test(character))
    return problem(`this is ${space} (${number})`, "Type an ordinary space in its place.", " ");
  if (code === 0)
    return problem("this is a NUL character", "If the file is UTF-16, save it as UTF-8.");
  if (character === "~")
    return problem("this `~` starts no sigil", 'A sigil has the form `~"text"` or `~b[text]`.');
  if (character === "$")
    return problem(
      "a character must follow this `$`",
      "Write the character, or `$\\s` for a space.",
    );
  const printable = /\p{C}/u.test(character) ? number : `\`${character}\``;
  const hint = /\p{L}/u.test(character)
    ? "Bare atoms and variables take Latin-1 letters only. Quote the atom, as in `'λ'`."
    : "Remove it, or put it inside quotes.";
  return problem(`${printable} can only stand in a string, a quoted atom or a comment`, hint);
}
