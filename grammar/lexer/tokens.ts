import { createToken, Lexer, type ITokenConfig, type TokenType } from "chevrotain";
import { matchQuoted, matchSigil } from "./quoted.js";

/** These flags answer what the layout pass and the parser ask about a type of token. */
export const Trait = {
  /** An expression may end with the token. */
  Ends: 1,
  /** An operand must follow the token, so a line that ends with it continues on the next. */
  Awaits: 2,
  /** The token cannot start an item, so a line that starts with it continues the one before. */
  Continues: 4,
  Opens: 8,
  Closes: 16,
  /** The token starts a section of a construct: `of`, `catch`, `after` or `else`. */
  Section: 32,
  /** The token separates expressions, as `||` and `=>` do, so a one-line body ends before it. */
  Delimits: 64,
} as const;

const { Ends, Awaits, Continues, Opens, Closes, Section, Delimits } = Trait;
const Infix = Awaits | Continues;

/** The lexer tries the types in this order, so a symbol comes before any that is a prefix of it. */
export const vocabulary: TokenType[] = [];
export const keywords = new Map<string, TokenType>();
/** Holds each type's traits, at its `tokenTypeIdx`. */
export const traits = new Uint8Array(256);

function define(config: ITokenConfig, flags = 0): TokenType {
  const defaults = { label: config.name, pattern: Lexer.NA, categories: [], line_breaks: false };
  const type = createToken({ ...defaults, ...config });
  traits[type.tokenTypeIdx ?? 0] = flags;
  vocabulary.push(type);
  return type;
}

function symbol(name: string, text: string, flags: number, ...categories: TokenType[]): TokenType {
  return define({ name, label: text, pattern: text, categories }, flags);
}

/** A keyword has no pattern. It is lexed as an atom and then looked up, since it may name a record. */
function keyword(name: string, text: string, flags: number, ...categories: TokenType[]): TokenType {
  const type = define({ name, label: text, categories }, flags);
  keywords.set(text, type);
  return type;
}

// The parser names these categories where any of their members may stand.
export const Literal = define({ name: "Literal" });
export const Word = define({ name: "Word" });
export const Operator = define({ name: "Operator" });
export const Prefix = define({ name: "Prefix" });
export const GeneratorArrow = define({ name: "GeneratorArrow" });
export const MapArrow = define({ name: "MapArrow" });

// The layout pass makes these. It also makes punctuation, which has its usual type and no text.
export const Indent = define({ name: "Indent" });
export const Dedent = define({ name: "Dedent" });
export const Maybe = define({ name: "Maybe", label: "maybe" });
export const Else = define({ name: "Else", label: "else" }, Section);

// Matching the usual single space with no regular expression saves 2% of a translation's time.
define({ name: "Space", pattern: " ", group: Lexer.SKIPPED });
// eslint-disable-next-line no-control-regex -- Erlang reads every control character as a space.
define({ name: "ControlAndSpaces", pattern: /[\x01-\x1f][\x01- ]*/, group: Lexer.SKIPPED });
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

export const Comma = symbol("Comma", ",", Continues);
export const Semicolon = symbol("Semicolon", ";", Continues);
export const Ellipsis = symbol("Ellipsis", "...", Ends, Literal);
export const Range = symbol("Range", "..", Infix, Operator);
export const FullStop = define(
  // eslint-disable-next-line no-control-regex -- A control character after the dot counts as a space.
  { name: "FullStop", label: ".", pattern: /\.(?![^\x00- %\x80-\xa0])/ },
  Closes,
);
export const Period = symbol("Period", ".", Infix);
export const Backslash = symbol("Backslash", "\\", 0);
export const Hash = symbol("Hash", "#", 0);
export const MaybeMatch = symbol("MaybeMatch", "?=", Infix);
export const Question = symbol("Question", "?", 0);
export const Arrow = symbol("Arrow", "->", Continues);
export const DoubleBar = symbol("DoubleBar", "||", Infix | Delimits);
export const Pipe = symbol("Pipe", "|>", Infix, Operator);
export const Bar = symbol("Bar", "|", Infix | Delimits, Operator);
export const Zip = symbol("Zip", "&&", Infix | Delimits);
export const DoubleColon = symbol("DoubleColon", "::", Infix | Delimits, Operator);
export const Exact = symbol("Exact", ":=", Infix | Delimits, MapArrow);
export const Assoc = symbol("Assoc", "=>", Infix | Delimits, MapArrow);
export const ListArrow = symbol("ListArrow", "<-", Infix | Delimits, GeneratorArrow);
symbol("BitArrow", "<=", Infix | Delimits, GeneratorArrow);
symbol("StrictListArrow", "<:-", Infix | Delimits, GeneratorArrow);
symbol("StrictBitArrow", "<:=", Infix | Delimits, GeneratorArrow);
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
export const Match = symbol("Match", "=", Infix, Operator);
export const Colon = symbol("Colon", ":", Infix);
export const Plus = symbol("Plus", "+", Awaits, Operator, Prefix);
export const Minus = symbol("Minus", "-", Awaits, Operator, Prefix);
export const Star = symbol("Star", "*", Infix, Operator);
export const Slash = symbol("Slash", "/", Infix, Operator);

export const And = keyword("And", "and", Infix, Operator);
export const Or = keyword("Or", "or", Infix, Operator);
for (const word of "andalso orelse xor div rem band bor bxor bsl bsr".split(" "))
  keyword(word.toUpperCase(), word, Infix, Operator);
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

/** Matches a quote that nothing closes, with the rest of its line. */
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
