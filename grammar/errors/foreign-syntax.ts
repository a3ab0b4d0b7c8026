// Mistakes that come from other languages, or from a word processor.
import { endOf, isAtom, spanOf, touches, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import type { Span } from "../tree/nodes.js";
import type { Problem } from "../text/problem.js";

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

function habit({ start, end }: Span, message: string, hint: string, replacement?: string): Problem {
  return {
    code: "foreign-syntax",
    start,
    end,
    message,
    hint,
    ...(replacement === undefined ? {} : { fix: { start, end, text: replacement } }),
  };
}

export function operatorHabit(written: ForeignOperator, span: Span): Problem {
  const [spelling, note] = OPERATORS[written];
  return habit(
    span,
    `\`${written}\` is not an operator here: it is spelled \`${spelling}\``,
    `Write \`${spelling}\`${note && ` (${note})`}.`,
    spelling,
  );
}

export function elseInIf(word: Span): Problem {
  return habit(
    word,
    "an `if` has no `else`",
    "Make the last clause `true -> ...`, in line with the other clauses.",
    "true",
  );
}

/** `do` or `then`, where `opener` belongs, or nothing. */
export function blockWordHabit(word: Token, opener: string): Problem {
  const hint = opener
    ? `Write \`${opener}\`, and indent the block.`
    : "Remove it, and indent the block.";
  return habit(spanOf(word), `\`${word.image}\` opens no block`, hint, opener);
}

const COMMENT_LINE = /^(?:#(?![\w@']+[{.:]|[{?])|\/\/|\/\*|--)/;
const COMMENT_AFTER_CODE = /^(?:#(?=[\s#])|\/\/|\/\*)/;

/** The mark with which another language would start a comment at `start`. */
export function foreignCommentMark(
  text: string,
  start: number,
  opensLine: boolean,
): string | undefined {
  return (opensLine ? COMMENT_LINE : COMMENT_AFTER_CODE).exec(text.slice(start, start + 300))?.[0];
}

/** The habit that explains why `tokens[index]` was not expected, if one does. */
export function findHabit(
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
  if (before && joined in OPERATORS)
    return operatorHabit(joined as ForeignOperator, {
      start: before.startOffset,
      end: endOf(token),
    });
  if (token.image in OPERATORS && token.image.length === 2)
    return operatorHabit(token.image as ForeignOperator, spanOf(token));
  if (before && /^(?:[-+*]|\+\+)=$/.test(joined)) {
    return habit(
      { start: before.startOffset, end: endOf(token) },
      `there is no \`${joined}\`, as a variable is bound only once`,
      "Bind a new one, as in `N1 = N + 1`.",
    );
  }
  if (token.image === "!")
    return habit(spanOf(token), "`!` sends a message, and does not negate", "Write `not`.", "not ");
  return wordHabit(token, before, rules);
}

function wordHabit(token: Token, before: Token | undefined, rules: string[]): Problem | undefined {
  const construct = rules.findLast((rule) => rule === "case" || rule === "if");
  for (const word of [token, before]) {
    if (word === undefined || !isAtom(word)) continue;
    if (word.image === "do" || word.image === "then") {
      const opener =
        rules.at(-1) === "case"
          ? "of"
          : rules.at(-1)?.endsWith("lause") && word === token
            ? "->"
            : "";
      return blockWordHabit(word, opener);
    }
    if (/^el(?:se|if|sif|seif)$/.test(word.image) && (construct === "if" || word.image !== "else"))
      return elseInIf(spanOf(word));
    if (word === before && (word.image === "return" || word.image === "def")) {
      const hint =
        word.image === "def"
          ? "A function starts with its name."
          : "A body's value is its last expression.";
      return habit(spanOf(word), `there is no \`${word.image}\``, `${hint} Remove the word.`, "");
    }
  }
  return undefined;
}

/** The words of such a comment are lexed as code, so the error may come anywhere after its mark. */
function foreignComment(text: string, tokens: Token[], index: number): Problem | undefined {
  const last = Math.min(index, tokens.length - 1);
  const lineStart = text.lastIndexOf("\n", (tokens[last]?.startOffset ?? 0) - 1) + 1;
  const firstColumn = lineStart + text.slice(lineStart).search(/\S/);
  let found: Problem | undefined;
  for (let at = last; at >= 0 && (tokens[at] as Token).startOffset >= lineStart; at--) {
    const token = tokens[at] as Token;
    const start = token.startOffset;
    if (token.tokenType !== T.Hash && token.tokenType !== T.Slash && token.image !== "--") continue;
    const mark = foreignCommentMark(text, start, start === firstColumn);
    if (mark !== undefined) {
      found = habit(
        { start, end: start + mark.length },
        `\`${mark}\` does not start a comment`,
        "Comments start with `%`.",
        mark === "/*" ? undefined : "%",
      );
    }
  }
  return found;
}

const INVISIBLE = new Map([
  ["\u00a0", "a no-break space"],
  ["\u202f", "a no-break space"],
  ["\u200b", "a zero-width space"],
  ["\ufeff", "a byte-order mark"],
]);

export function illegalCharacter(token: Token): Problem {
  const code = token.image.codePointAt(0) ?? 0;
  const character = String.fromCodePoint(code);
  const span = { start: token.startOffset, end: token.startOffset + character.length };
  const number = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  const problem = (message: string, hint: string, text?: string): Problem => ({
    ...habit(span, message, hint, text),
    code: "illegal-character",
  });
  if (/[“”„«»‘’‚]/.test(character)) {
    const straight = /[‘’‚]/.test(character) ? "'" : '"';
    return problem(
      `\`${character}\` is a curly quote`,
      `Write the straight quote \`${straight}\`, at both ends.`,
      straight,
    );
  }
  if (/[–—−]/.test(character))
    return problem(`\`${character}\` is a dash, not a minus sign`, "Write `-`.", "-");
  const invisible =
    INVISIBLE.get(character) ?? (/\s/.test(character) ? "an unusual space" : undefined);
  if (invisible?.endsWith(" space") && character !== "\u200b")
    return problem(`this is ${invisible} (${number})`, "Type an ordinary space in its place.", " ");
  if (invisible) return problem(`this is ${invisible} (${number})`, "Delete it.", "");
  if (code === 0)
    return problem("this is a NUL character", "If the file is UTF-16, save it as UTF-8.");
  if (character === "~")
    return problem("this `~` starts no sigil", 'A sigil has the form `~"text"` or `~b[text]`.');
  if (character === "$")
    return problem(
      "a character must follow this `$`",
      "Write the character, or `$\\s` for a space.",
    );
  const shown = /\p{C}/u.test(character) ? number : `\`${character}\``;
  const hint = /\p{L}/u.test(character)
    ? "Bare atoms and variables take Latin-1 letters only. Quote the atom, as in `'λ'`."
    : "Remove it, or put it inside quotes.";
  return problem(`${shown} can only stand in a string, a quoted atom or a comment`, hint);
}
