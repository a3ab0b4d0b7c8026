import { createToken, Lexer, type ITokenConfig, type TokenType } from "chevrotain";
import { matchQuoted, matchSigil } from "./quoted.js";

/** What the layout pass and the parser ask about a kind of token. */
export const Trait = {
  /** An expression may end with it. */
  Ends: 1,
  /** An operand must follow, so at the end of a line it carries the line on. */
  Awaits: 2,
  /** It cannot start an item, so at the start of a line it continues the one before. */
  Continues: 4,
  Opens: 8,
  Closes: 16,
  /** `of`, `catch`, `after` and `else`. */
  Section: 32,
  /** No expression holds it at its own level, so an inline body stops there. */
  Parts: 64,
} as const;

const { Ends, Awaits, Continues, Opens, Closes, Section, Parts } = Trait;
const Infix = Awaits | Continues;

/** In the order that the lexer tries them: a token stands before any that is a prefix of it. */
export const vocabulary: TokenType[] = [];
export const keywords = new Map<string, TokenType>();
/** Indexed by `tokenTypeIdx`. */
export const traits = new Uint8Array(256);

function define(config: ITokenConfig, flags = 0): TokenType {
  // With the same fields in each, V8 reads them faster.
  const defaults = { label: config.name, pattern: Lexer.NA, categories: [], line_breaks: false };
  const type = createToken({ ...defaults, ...config });
  traits[type.tokenTypeIdx ?? 0] = flags;
  vocabulary.push(type);
  return type;
}

function symbol(name: string, text: string, flags: number, ...categories: TokenType[]): TokenType {
  return define({ name, label: text, pattern: text, categories }, flags);
}

/** Words are lexed as atoms and looked up afterwards, which is faster than a pattern for each. */
function keyword(name: string, text: string, flags: number, ...categories: TokenType[]): TokenType {
  const type = define({ name, label: text, categories }, flags);
  keywords.set(text, type);
  return type;
}

// Categories.
export const Literal = define({ name: "Literal" });
export const Word = define({ name: "Word" });
export const Operator = define({ name: "Operator" });
export const Prefix = define({ name: "Prefix" });
export const GeneratorArrow = define({ name: "GeneratorArrow" });
export const MapArrow = define({ name: "MapArrow" });

// Made by the layout pass. It also makes punctuation, which has its usual type and no text.
export const Indent = define({ name: "Indent" });
export const Dedent = define({ name: "Dedent" });
export const Maybe = define({ name: "Maybe", label: "maybe" });
export const Else = define({ name: "Else", label: "else" }, Section);

// The usual single space needs no regular expression.
define({ name: "Space", pattern: " ", group: Lexer.SKIPPED });
// eslint-disable-next-line no-control-regex -- Erlang reads every control character as a space.
define({ name: "Spaces", pattern: /[\x01-\x1f][\x01- ]*/, group: Lexer.SKIPPED });
export const Comment = define({ name: "Comment", pattern: /%[^\n]*/, group: "comments" });

export const StrictAnd = symbol("StrictAnd", "and!", Infix, Operator);
export const StrictOr = symbol("StrictOr", "or!", Infix, Operator);
export const Atom = define(
  { name: "Atom", pattern: /[a-zß-öø-ÿ][\w@À-ÖØ-öø-ÿ]*/, categories: [Literal, Word] },
  Ends,
);
const VARIABLE = /[A-Z_À-ÖØ-Þ][\w@À-ÖØ-öø-ÿ]*/;
export const Variable = define(
  { name: "Variable", pattern: VARIABLE, categories: [Literal, Word] },
  Ends,
);

const DIGITS = String.raw`\d+(?:_\d+)*`;
const BASED_DIGITS = "[0-9a-zA-Z]+(?:_[0-9a-zA-Z]+)*";
const EXPONENT = `[eE][+-]?${DIGITS}`;
const BASED = String.raw`#${BASED_DIGITS}(?:\.${BASED_DIGITS}(?:#${EXPONENT})?)?`;
const NUMBER = new RegExp(String.raw`${DIGITS}(?:${BASED}|\.${DIGITS}(?:${EXPONENT})?)?`);
export const Numeral = define({ name: "Numeral", pattern: NUMBER, categories: Literal }, Ends);

const CHARACTER =
  /\$(?:\\(?:[0-7]{1,3}|x\{[\da-fA-F]*\}|x[\da-fA-F]{2})|(?:\\\^|\\(?!\^)|(?!\\))(?:[\ud800-\udbff][\udc00-\udfff]|[\s\S]))/;
export const Char = define({ name: "Char", pattern: CHARACTER, categories: Literal }, Ends);
export const Str = define(
  { name: "Str", pattern: matchQuoted, start_chars_hint: ['"'], categories: Literal },
  Ends,
);
export const QuotedAtom = define(
  {
    name: "QuotedAtom",
    pattern: matchQuoted,
    start_chars_hint: ["'"],
    categories: [Literal, Word],
  },
  Ends,
);
export const Sigil = define(
  { name: "Sigil", pattern: matchSigil, start_chars_hint: ["~"], categories: Literal },
  Ends,
);

export const LParen = symbol("LParen", "(", Opens);
export const LBracket = symbol("LBracket", "[", Opens);
export const LBrace = symbol("LBrace", "{", Opens);
export const LBinary = symbol("LBinary", "<<", Opens);
export const RParen = symbol("RParen", ")", Closes | Ends);
export const RBracket = symbol("RBracket", "]", Closes | Ends);
export const RBrace = symbol("RBrace", "}", Closes | Ends);
export const RBinary = symbol("RBinary", ">>", Closes | Ends);

// These two stand before the longer and rarer symbols that start alike, to spare trying each.
export const Match = define(
  { name: "Match", label: "=", pattern: /=(?![=<>]|[:/]=)/, categories: Operator },
  Infix,
);
export const Colon = define({ name: "Colon", label: ":", pattern: /:(?![:=])/ }, Infix);

export const Comma = symbol("Comma", ",", Continues);
export const Semicolon = symbol("Semicolon", ";", Continues);
export const Ellipsis = symbol("Ellipsis", "...", Ends, Literal);
export const Range = symbol("Range", "..", Infix, Operator);
export const FullStop = define(
  // eslint-disable-next-line no-control-regex -- as for Spaces
  { name: "FullStop", label: ".", pattern: /\.(?![^\x00- %\x80-\xa0])/ },
  Closes,
);
export const Period = symbol("Period", ".", Infix);
export const Backslash = symbol("Backslash", "\\", 0);
export const Hash = symbol("Hash", "#", 0);
export const MaybeMatch = symbol("MaybeMatch", "?=", Infix);
export const Question = symbol("Question", "?", 0);
export const Arrow = symbol("Arrow", "->", Continues);
export const DoubleBar = symbol("DoubleBar", "||", Infix | Parts);
export const Pipe = symbol("Pipe", "|>", Infix, Operator);
export const Bar = symbol("Bar", "|", Infix | Parts, Operator);
export const Zip = symbol("Zip", "&&", Infix | Parts);
export const DoubleColon = symbol("DoubleColon", "::", Infix | Parts, Operator);
export const Exact = symbol("Exact", ":=", Infix | Parts, MapArrow);
export const Assoc = symbol("Assoc", "=>", Infix | Parts, MapArrow);
export const ListArrow = symbol("ListArrow", "<-", Infix | Parts, GeneratorArrow);
symbol("BitArrow", "<=", Infix | Parts, GeneratorArrow);
symbol("StrictListArrow", "<:-", Infix | Parts, GeneratorArrow);
symbol("StrictBitArrow", "<:=", Infix | Parts, GeneratorArrow);
symbol("ExactlyEqual", "=:=", Infix, Operator);
symbol("ExactlyUnequal", "=/=", Infix, Operator);
symbol("Equal", "==", Infix, Operator);
symbol("Unequal", "/=", Infix, Operator);
symbol("AtMost", "=<", Infix, Operator);
symbol("AtLeast", ">=", Infix, Operator);
symbol("Less", "<", Infix, Operator);
symbol("Greater", ">", Infix, Operator);
symbol("Append", "++", Infix, Operator);
symbol("Subtract", "--", Infix, Operator);
symbol("Send", "!", Infix, Operator);
export const Plus = symbol("Plus", "+", Awaits, Operator, Prefix);
export const Minus = symbol("Minus", "-", Awaits, Operator, Prefix);
export const Star = symbol("Star", "*", Infix, Operator);
export const Slash = symbol("Slash", "/", Infix, Operator);

export const And = keyword("And", "and", Infix, Operator);
export const Or = keyword("Or", "or", Infix, Operator);
for (const word of [
  "andalso",
  "orelse",
  "xor",
  "div",
  "rem",
  "band",
  "bor",
  "bxor",
  "bsl",
  "bsr",
]) {
  keyword(word.toUpperCase(), word, Infix, Operator);
}
keyword("Not", "not", Awaits, Prefix);
keyword("BitNot", "bnot", Awaits, Prefix);
export const Begin = keyword("Begin", "begin", 0);
export const Case = keyword("Case", "case", Awaits);
export const Fun = keyword("Fun", "fun", 0);
export const If = keyword("If", "if", 0);
export const Receive = keyword("Receive", "receive", 0);
export const Try = keyword("Try", "try", 0);
export const When = keyword("When", "when", Infix);
export const Of = keyword("Of", "of", Section | Awaits);
export const Catch = keyword("Catch", "catch", Section | Awaits);
export const After = keyword("After", "after", Section);
export const End = keyword("End", "end", Closes | Ends);
export const Reserved = define({ name: "Reserved" }, Ends);
keywords.set("let", Reserved).set("cond", Reserved);

/** A quote that nothing closes. It takes the rest of its line. */
export const Unterminated = define({
  name: "Unterminated",
  pattern: /(?:["']|~\w*[([{</|"'`#])[^\n]*/,
});
/** Stands for a character that starts no token. */
export const Illegal = define({ name: "Illegal" });

export const closerOf = new Map<TokenType, TokenType>([
  [LParen, RParen],
  [LBracket, RBracket],
  [LBrace, RBrace],
  [LBinary, RBinary],
]);

export function isVariableName(text: string): boolean {
  return VARIABLE.exec(text)?.[0] === text;
}
