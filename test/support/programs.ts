// Generates Erlang modules as token lists, and lays them out at random, with comments anywhere.
import fc from "fast-check";

const pick = fc.constantFrom;
const seq = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((tokens) => tokens.flat());
const many = (item, separator, minLength = 1, maxLength = 3) =>
  fc
    .array(item, { minLength, maxLength })
    .map((items) =>
      items.flatMap((tokens, index) => (index ? [separator, tokens] : [tokens])).flat(),
    );
const optional = (part) => fc.oneof(fc.constant([]), part);

const atom = pick("a", "ok", "'and'", "a_rather_long_name_for_an_atom", "'two words'", "café");
const variable = pick("X", "_", "Acc", "AVariableWithALongName");
const string = pick('""', '"text % more"', '"a string that takes up some room"', '"two\n lines"');
const literal = fc.oneof(
  atom,
  variable,
  string,
  pick("0", "1.5e3", "16#FF", "$a", "$%", '$"', "$ "),
);
const infix = pick(..."+ - * / ++ = ! and or andalso orelse div bor".split(" "));

const { body, guard, pattern, expression, type } = fc.letrec((tie) => {
  const nested = (leaf, ...kinds) =>
    fc.oneof({ depthSize: "small", maxDepth: 4, depthIdentifier: "code" }, leaf, ...kinds);
  const [E, P, T, B] = ["expression", "pattern", "type", "body"].map(tie);
  const term = tie("term");
  const when = optional(seq("when", tie("guard")));
  const clauses = many(seq(P, when, "->", B), ";");
  const qualifiers = many(fc.oneof(seq(P, "<-", E), E), ",");
  const containers = (item, arrow) => [
    seq("{", many(item, ",", 0, 4), "}"),
    seq("[", many(item, ",", 0, 4), "]"),
    seq("[", many(item, ","), "|", item, "]"),
    seq("[", many(literal, ",", 4, 20), "]"),
    seq("#", "{", many(seq(literal, arrow, item), ",", 0), "}"),
    seq("#", "rec", "{", many(seq(atom, "=", item), ",", 0), "}"),
    seq(
      "<<",
      many(
        seq(
          fc.oneof(literal, seq("(", item, ")")),
          optional(seq(":", "8")),
          optional(seq("/", "big", "-", "integer")),
        ),
        ",",
        0,
      ),
      ">>",
    ),
  ];
  return {
    body: many(E, ",", 1, 2),
    guard: many(
      many(
        fc.oneof(seq(term, ">", term), seq(variable, pick("andalso", "orelse", "and"), term)),
        ",",
        1,
        2,
      ),
      ";",
      1,
      2,
    ),
    pattern: nested(seq(literal), seq(P, "=", variable), ...containers(P, ":=")),
    expression: nested(
      term,
      term,
      seq(term, infix, E),
      seq(pick("-", "not"), term),
      seq("X", "=", "-", "-", term),
      seq("(", "catch", E, ")"),
    ),
    term: nested(
      seq(literal),
      { weight: 4, arbitrary: seq(optional(seq(atom, ":")), atom, "(", many(E, ",", 0), ")") },
      ...containers(E, "=>"),
      seq("(", E, ")", optional(seq("(", ")"))),
      seq(string, string),
      seq("?", "MACRO", optional(seq("(", many(fc.oneof(E, seq(P, "when", term)), ","), ")"))),
      seq(variable, "#", "rec", fc.oneof(seq(".a"), seq("{", "a", "=", E, "}"))),
      seq("[", E, "||", qualifiers, "]"),
      seq("<<", "<<", variable, ">>", "||", qualifiers, ">>"),
      seq("begin", B, "end"),
      seq("case", E, "of", clauses, "end"),
      seq("if", many(seq(tie("guard"), "->", B), ";"), "end"),
      seq("receive", clauses, optional(seq("after", term, "->", B)), "end"),
      seq("receive", "after", term, "->", B, "end"),
      seq(
        "try",
        B,
        optional(seq("of", clauses)),
        "catch",
        many(seq(optional(seq("exit", ":")), P, "->", B), ";"),
        "end",
      ),
      seq("try", B, "after", B, "end"),
      seq("maybe", "ok", "?=", E, ",", B, optional(seq("else", clauses)), "end"),
      { weight: 3, arbitrary: seq("fun", many(seq("(", P, ")", when, "->", B), ";", 1, 2), "end") },
      seq("fun", many(seq("Self", "(", ")", "->", B), ";"), "end"),
      seq("fun", atom, "/", "2"),
    ),
    type: nested(
      fc.oneof(seq(atom), seq("1", "..", "9"), seq("fun", "(", ")")),
      seq(atom, "(", many(T, ",", 0), ")"),
      many(T, "|", 2, 4),
      seq("{", many(T, ",", 0), "}"),
      seq("[", T, optional(seq(",", "...")), "]"),
      seq("#", "{", many(seq(atom, "=>", T), ","), "}"),
      seq("fun", "(", "(", many(T, ",", 0), ")", "->", T, ")"),
    ),
  };
});

const signature = seq(
  "(",
  type,
  ")",
  "->",
  type,
  optional(seq("when", many(seq("X", "::", type), ","))),
);
const form = fc.oneof(
  {
    weight: 6,
    arbitrary: atom.chain((name) =>
      many(
        seq(name, "(", pattern, ",", pattern, ")", optional(seq("when", guard)), "->", body),
        ";",
      ),
    ),
  },
  seq("-", "spec", atom, many(signature, ";", 1, 2)),
  seq("-", "type", atom, "(", ")", "::", type),
  seq(
    "-",
    "record",
    "(",
    "rec",
    ",",
    "{",
    many(seq(atom, optional(seq("=", expression)), optional(seq("::", type))), ",", 0),
    "}",
    ")",
  ),
  seq("-", "define", "(", "MACRO", optional(seq("(", "X", ")")), ",", body, ")"),
  seq("-", "export", "(", "[", many(seq(atom, "/", "1"), ",", 0, 9), "]", ")"),
);

const RARE_GAPS = [
  "\n",
  "\n    ",
  "\n\n  ",
  " % beside\n",
  "\n% margin\n",
  "\n      %% above\n      ",
];

/** A module's text. Each gap between two tokens is mostly a space, and now and then more. */
export const program = fc
  .tuple(
    fc.array(seq(form, "."), { minLength: 1, maxLength: 3 }),
    fc.array(fc.nat(60), { minLength: 1, maxLength: 90, size: "max" }),
  )
  .map(([forms, gaps]) =>
    forms
      .flat()
      .map((token, index, tokens) => {
        // These two must touch what follows.
        if (token === "#" || token === "?" || tokens[index + 1] === ".a") return token;
        return token + (RARE_GAPS[gaps[index % gaps.length]] ?? (token === "." ? "\n" : " "));
      })
      .join(""),
  );

/** Formatter options that between them break lines everywhere and nowhere. */
export const STYLES = [
  { printWidth: 20 },
  { printWidth: 60, useTabs: true },
  {},
  { printWidth: 400, tabWidth: 1 },
];
