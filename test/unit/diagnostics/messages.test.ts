import { expect, test } from "vitest";
import { string, translate } from "../../../src/index.ts";

function messageFor(source) {
  try {
    string(source, { filename: "m.erln" });
  } catch (error) {
    return `\n${error.message}\n`;
  }
  throw new Error("the source was accepted");
}

const MISTAKES = [
  ["a stray indent", "stray-indent", "f() ->\n  a()\n    b()\n"],
  ["a dedent to no block", "bad-dedent", "f(X) ->\n  case X of\n      a -> 1\n    b -> 2\n"],
  ["an indented first line", "bad-dedent", " -module(m)\nf() -> 1\ng() -> 2\n"],
  ["tabs against spaces", "mixed-indentation", "f() ->\n    a()\n\tb()\n"],
  ["an unclosed bracket", "unclosed-bracket", "f() ->\n  g(1, 2\n  h()\n"],
  [
    "an unclosed bracket at the top level",
    "unclosed-bracket",
    "-export([f/0\n-define(A, 1)\nf() ->\n  ok\n",
  ],
  [
    "an unclosed bracket above a function",
    "unclosed-bracket",
    "-export([f/0]\n\nf() ->\n  ok\ng() -> ok\n",
  ],
  ["elements that are not indented", "unclosed-bracket", "f() ->\n  [\n  1\n"],
  ["a mismatched bracket", "mismatched-bracket", "f() ->\n  g([1,\n     2)\n"],
  ["a stray end", "stray-closer", "f() ->\n  a()\n  end\n"],
  ["an unterminated string", "unterminated-string", 'f() -> "abc\ng() -> ok\n'],
  [
    "an unterminated string before another",
    "unterminated-string",
    'f() -> io:format("abc)\ng() -> "def"\nh() -> " x"\n',
  ],
  ["an unterminated triple quote", "unterminated-string", 'f() ->\n  """\n  abc\n'],
  ["an unterminated atom", "unterminated-string", "f() -> 'abc\n"],
  ["an element after a list's tail", "syntax", "f(T) ->\n  [\n    1\n    | T\n    2\n"],
  [
    "a line after the qualifiers",
    "bad-dedent",
    "f(L) ->\n  [\n    X\n    ||\n      X <- L\n    X > 1\n",
  ],
  ["a fun's clause as a type", "syntax", "-type t() :: fun atom() -> ok\n"],
  ["a fun's type with one pair of parentheses", "syntax", "-type t() :: fun(atom()) -> ok\n"],
  ["a fun's clause as a field's type", "syntax", "-record(r, {a :: fun {a} -> b})\n"],
  ["a fun with no parameters", "syntax", "f() -> spawn(fun -> ok)\n"],
  ["a union that starts with a bar", "syntax", "-type t() ::\n  | a\n  | b\n"],
  ["clauses in the column of their name", "bad-dedent", "f\n0 -> 1\nN -> N\ng() -> f(3)\n"],
  [
    "an else in the body of its maybe",
    "bad-dedent",
    "f() ->\n  maybe\n    a\n    else\n      b -> c\n",
  ],
  [
    "a fun that takes a map's next key",
    "ambiguous-comma",
    "f() ->\n  #{\n    a => fun() -> 1, b => 2\n",
  ],
  [
    "a line break that fits nothing",
    "syntax",
    "-opaque o( #{\n  n := b\n  d => fun(a) -> ok)\n  r => a\n",
  ],
  [
    "an unclosed bracket above a maybe",
    "unclosed-bracket",
    "g(1\nmaybe ok ?= a(), b else _ -> c\n",
  ],
  ["a function with no arrow", "missing-arrow", "-module(m)\nf(X)\n  X + 1\n"],
  ["a first function with no arrow", "missing-arrow", "f(X)\n  X + 1\ng() -> ok\n"],
  ["a clause with no arrow", "missing-arrow", "f(X) ->\n  case X of\n    a 1\n"],
  ["a fun with no arrow", "missing-arrow", "f() ->\n  fun(X)\n    X\n"],
  ["a case with no of", "missing-of", "f(X) ->\n  case X\n    a -> 1\n"],
  ["an empty body", "empty-body", "f() ->\ng() -> ok\n"],
  ["an empty body at the end", "empty-body", "f() ->\n  % nothing\n"],
  ["a case with no clauses", "empty-body", "f(X) ->\n  case X of\n  a\n"],
  ["clauses of different arity", "arity-mismatch", "f\n  (A) -> A\n  (A, B) -> B\n"],
  [
    "clauses of a fun of different arity",
    "arity-mismatch",
    "f() ->\n  fun\n    () -> 1\n    (A) -> A\n",
  ],
  ["two strings in a hanging bracket", "ambiguous-line", 'f() ->\n  g("a"\n    "b")\n'],
  ["a sign in a hanging bracket", "ambiguous-line", "f(A) ->\n  [A\n  -1]\n"],
  ["and beside orelse", "ambiguous-guard", "f(A, B, C) when A and B orelse C -> ok\n"],
  [
    "a comma that cuts a construct short",
    "ambiguous-comma",
    "f() -> g(try a(), b() catch _ -> c)\n",
  ],
  ["a try with no section", "incomplete-try", "f() ->\n  try\n    a()\n"],
  ["a comma between clauses", "wrong-punctuation", "f\n  (a) -> 1,\n  (b) -> 2\n"],
  ["a missing comma", "syntax", "f() -> g(1 2)\n"],
  ["a missing operand", "missing-operand", "f() -> 1 +\n"],
  ["a statement at the top level", "not-a-form", "-module(m)\nX = 1\n"],
  ["a call at the top level", "not-a-form", '-module(m)\nio:format("x")\n'],
  ["chained comparisons", "syntax", "f(X) -> 1 < X < 9\n"],
  ["a call in a binary", "syntax", "f(X) -> <<size(X):8>>\n"],
  ["a reserved word", "syntax", "f() -> let\n"],
  ["a wrong digit", "syntax", "f() -> 2#102\n"],
  ["<=", "foreign-syntax", "f(X) when X <= 3 -> ok\n"],
  ["<= in a fun", "foreign-syntax", "f(L) -> lists:filter(fun(X) -> X <= 3 end, L)\n"],
  ["<= in a filter", "foreign-syntax", "f(L) -> [X || X <- L, X <= 3]\n"],
  ["!=", "foreign-syntax", "f(X) -> X != 3\n"],
  ["&&", "foreign-syntax", "f(A, B) -> A && B\n"],
  ["&& in a filter", "foreign-syntax", "f(L) -> [X || X <- L, X > 1 && X < 5]\n"],
  ["||", "foreign-syntax", "f(A, B) -> A || B\n"],
  ["+=", "foreign-syntax", "f(A) -> A += 1\n"],
  ["a # comment", "foreign-syntax", "-module(m)\n# don't do this\nf() -> 'a'\n"],
  ["a # comment on the first line", "foreign-syntax", "# about m\n-module(m)\nf() -> ok\n"],
  ["a # comment in a body", "foreign-syntax", "f() ->\n  # one\n  a()\n"],
  ["a # comment after code", "foreign-syntax", "f() ->\n  a() # the first thing\n  b()\n"],
  ["a // comment", "foreign-syntax", "f() ->\n  // first\n  a()\n"],
  ["a // comment between forms", "foreign-syntax", "-module(m)\n// first\nf() -> ok\n"],
  ["do", "foreign-syntax", "f(X) ->\n  case X do\n    a -> 1\n"],
  ["do after a head", "foreign-syntax", "-module(m)\nf(X) do\n  X\n"],
  ["do after receive", "foreign-syntax", "f() ->\n  receive do\n    a -> 1\n"],
  ["do after try", "foreign-syntax", "f() ->\n  try do\n    a()\n  after\n    b()\n"],
  ["else as a clause of an if", "foreign-syntax", "f(X) ->\n  if\n    X -> 1\n    else -> 2\n"],
  ["else as a section of an if", "foreign-syntax", "f(X) ->\n  if X ->\n    1\n  else\n    2\n"],
  ["else beside an if", "foreign-syntax", "f(X) ->\n  if\n    X -> 1\n  else -> 2\n"],
  ["else in an if on one line", "foreign-syntax", "f(X) -> if X -> 1 else 2\n"],
  ["return", "foreign-syntax", "f(X) ->\n  return X\n"],
  ["curly quotes", "illegal-character", "f() -> “hello”\n"],
  ["a no-break space", "illegal-character", "f() ->\n  a()\n\u00a0 b()\n"],
  ["a no-break space in a line", "illegal-character", "f() ->\u00a0ok\n"],
  ["a letter outside Latin-1", "illegal-character", "f() -> λ\n"],
];

test.each(MISTAKES)("%s", (_, code, source) => {
  const { diagnostics } = translate(source);
  expect(diagnostics.map((diagnostic) => diagnostic.code)).toEqual([code]);
  expect(messageFor(source)).toMatchSnapshot();
});

test("one run reports every broken form, and no other", () => {
  const source = [
    "-module(m)",
    "a() -> g(1,",
    "b() -> ok",
    "c() ->",
    "    x",
    "  y",
    'd() -> "open',
    'e() -> "fine"',
    "f(X) -> X != 1",
    "g() ->",
    "h() -> ok",
  ].join("\n");
  expect(translate(source).diagnostics.map(({ line, code }) => `${line} ${code}`)).toEqual([
    "2 unclosed-bracket",
    "6 bad-dedent",
    "7 unterminated-string",
    "9 foreign-syntax",
    "10 empty-body",
  ]);
});

test("columns count characters, and a long line is cut around the mark", () => {
  expect(translate('f() -> "🙂" != 1').diagnostics[0]).toMatchObject({ column: 12, endColumn: 14 });
  const message = messageFor(`f() -> [${"a, ".repeat(500)}b c, ${"d, ".repeat(500)}e]`);
  expect(message.length).toBeLessThan(500);
  expect(message).toContain("b c");
});
