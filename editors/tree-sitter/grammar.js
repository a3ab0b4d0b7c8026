// Tokens and lines, for highlighting and for Enter. Layout is left to the language server.
// After a change, run `npm run tree-sitter`.
/* global grammar, alias, choice, optional, prec, repeat, repeat1, seq, token */

const r = String.raw;
const TAIL = r`[0-9A-Za-z_@À-ÖØ-öø-ÿ]*`;
const ATOM = `[a-zß-öø-ÿ]${TAIL}`;
const VARIABLE = `[A-Z_À-ÖØ-Þ]${TAIL}`;
const DIGITS = "[0-9]+(_[0-9]+)*";
const BASED = "[0-9a-zA-Z]+(_[0-9a-zA-Z]+)*";
const EXPONENT = `[eE][+-]?${DIGITS}`;
const ANY = r`(.|\n)`;
const ESCAPE = r`\\(\^${ANY}|[^^])`;
const DELIMITERS = r`\(\) \[\] \{\} <> \/\/ \|\| '' "" ## ${"``"}`
  .split(" ")
  .map((pair) => [pair.slice(0, pair.length / 2), pair.slice(pair.length / 2)]);

const escaping = (open, close) => r`${open}([^${close}\\]|${ESCAPE})*${close}`;
const verbatim = (open, close) => `${open}[^${close}]*${close}`;

/** A regular expression cannot count quotes, so each length of fence has its own. */
function fenced(length) {
  const line = r`[ \t]*([^ \t"\n].*|"{1,${length - 1}}([^"\n].*)?)?\n`;
  return r`(~${TAIL})?"{${length}}[ \t\r]*\n(${line})*[ \t]*"{${length}}`;
}

const oneOf = (...patterns) => token(choice(...patterns.map((pattern) => RegExp(pattern))));
const words = (text) => choice(...text.split(/\s+/));

export default grammar({
  name: "neaterl",
  extras: () => [/[ \t\r\f\v\u00a0]/],
  word: ($) => $.atom,
  rules: {
    source_file: ($) =>
      seq(optional($.shebang), repeat($.line), optional(alias($._content, $.line))),
    // It holds its line break, since Helix indents by the nodes that the cursor is in.
    line: ($) => seq(optional($._content), $.newline),
    _content: ($) =>
      choice(seq(choice($.indentation, $.attribute), repeat($._token)), repeat1($._token)),
    // Every token is named, since a query's anchors skip those that are not.
    _token: ($) =>
      choice(
        $.atom,
        $.quoted_atom,
        $.variable,
        $.macro,
        $.record,
        $.number,
        $.character,
        $.string,
        $.keyword,
        $.word_operator,
        $.operator,
        $.bracket,
        $.delimiter,
        $.comment,
      ),

    shebang: () => /#!.*/,
    newline: () => /\n/,
    indentation: () => token(prec(1, /[ \t]+/)),
    attribute: () => RegExp(`-${ATOM}`),
    comment: () => /%.*/,
    atom: () => RegExp(ATOM),
    quoted_atom: () => RegExp(escaping("'", "'")),
    variable: () => RegExp(VARIABLE),
    macro: () => RegExp(r`\?\??(${ATOM}|${VARIABLE})`),
    record: () => RegExp(`#(${ATOM}|${VARIABLE})`),
    number: () =>
      RegExp(r`${DIGITS}(#${BASED}(\.${BASED}(#${EXPONENT})?)?|\.${DIGITS}(${EXPONENT})?)?`),
    character: () =>
      RegExp(r`\$([^\\]|${ESCAPE}|\\([0-7]{1,3}|x[0-9a-fA-F]{2}|x\{[0-9a-fA-F]*\}))`),
    string: () =>
      oneOf(
        escaping('"', '"'),
        ...[3, 4, 5, 6].map(fenced),
        ...DELIMITERS.map((pair) => `~[bs]?${escaping(...pair)}`),
        ...DELIMITERS.map((pair) => `~([ac-rt-zA-Z]|[a-zA-Z][0-9A-Za-z_@]+)${verbatim(...pair)}`),
      ),
    keyword: () => words("after begin case catch end fun if of receive try when"),
    word_operator: () =>
      words("and and! andalso band bnot bor bsl bsr bxor div not or or! orelse rem xor"),
    operator: () =>
      words(`-> || |> | && :: := => <- <= <:- <:= ?= = == /= =:= =/= =< >= < >
        ++ -- + - * / ! .. ...`),
    bracket: () => words("( ) [ ] { } << >>"),
    delimiter: () => words(", ; : . # ? \\"),
  },
});
