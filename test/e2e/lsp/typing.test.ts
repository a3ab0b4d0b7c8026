// The server must be useful on code that is half typed.
import { expect, test } from "vitest";
import { BUILT_INS } from "../../../src/frontends/lsp/analysis/built-ins.ts";
import { editor, places } from "../../support/editor.ts";
import { OTP, workspace } from "../../support/workspace.ts";

const TOP = "-module(m)\n-record(r, {aa, bb})\n-define(PAIR(A, B), {A, B})\n";
const open = (text, options) => editor({ "src/m.erln": TOP + text }, "src/m.erln", options);

/** Types a text, and asks at its `¦`. */
async function typed(user, text, method, params) {
  await user.type(TOP + text.replace("¦", ""));
  return user.at(text, method, params);
}

test.each([
  "f\n  (0) -> lists:sum([])\n  (N) -> case N of",
  "f(0) -> lists:sum([])\nf(N) -> {N,",
  "f(N) ->\n  X = = 1\n  lists:sum([])",
  "f(N) -> foo(lists:sum([]), [1 +",
  "f\r\n  (N) when -> 1\r\n  % Why.\r\n  (0) -> lists:sum([])",
])("a broken clause leaves the name and the rest of %j", async (broken) => {
  const user = await open(`${broken}\n\ng(N) -> f(N)\n`);
  expect(places(await user.at("-> ¦f(N)", "definition"))).toEqual(["m.erln:4"]);
  expect((await user.at("lists:¦sum", "hover")).contents.value).toContain("-spec sum");
  const symbols = await user.ask("documentSymbol");
  expect(symbols.map(({ name }) => name)).toEqual(["m", "r", "PAIR/2", "f/1", "g/1"]);
});

test("completes what is built in, fields and a comprehension's variables", async () => {
  const user = await open("");
  const offers = async (text) => (await typed(user, text, "completion")).map(({ label }) => label);
  const some = (...labels) => expect.arrayContaining(labels);
  expect(await offers("f() -> spa¦\ng() -> #r{\n")).toEqual(
    some("spawn/1", "case", "maybe", "g/0"),
  );
  expect(await offers("f() -> spa\ng() -> #r{¦\n")).toEqual(["aa", "bb"]);
  expect(await offers("g() ->\n  #r{\n    aa = [1, 2]\n    ¦\n")).toEqual(["aa", "bb"]);
  expect(await offers("g(X) ->\n  #r{\n    aa = 1\n  ¦\n")).toEqual(some("X"));
  expect(await offers("g(X) -> #r{aa = ¦\n")).toEqual(some("X"));
  expect(await offers("-spec f(non¦")).toEqual(some("non_neg_integer/0"));
  expect(await offers("-record(s, {a :: ¦")).not.toContain("spawn/1");
  expect(await offers("f() -> ok\n-¦\n")).toEqual(some("export", "spec"));
  expect(await offers("f() -> ok\n-beh¦\n")).toEqual(some("behaviour"));
  const inTemplate = await offers("f\n  (Old) -> 1\n  (L) -> {[g(It¦) || Item <- L], Later}\n");
  expect(inTemplate.filter((label) => /^[A-Z]/.test(label))).toEqual(["L", "Item"]);
  expect(await offers('f() -> "sp¦')).toEqual([]);
  expect(await offers('-doc """\nspa¦\n"""\n')).toEqual([]);
  expect(await offers("f() -> 1 % sp¦")).toEqual([]);
});

test.each(["src/m.erln", "src/m.erl"])("completes arities, atoms and paths in %s", async (name) => {
  const files = {
    [name]: "",
    "src/shop.app.src": "",
    "src/near.hrln": "",
    "include/far.hrl": "",
    "include/deep/down.hrl": "",
  };
  const user = await editor(files, name);
  const rest = "\nhelper(X) -> {X, healthy, 'he said'}\nhelper(X, _) -> X\n-type t() :: 1\n";
  const items = (text) => typed(user, text + rest, "completion");
  const inserts = async (text) => (await items(text)).map((item) => item.insertText ?? item.label);
  expect(await inserts("-export([hel¦])")).toEqual(["helper/1", "helper/2"]);
  expect(await inserts("-export([\n  helper/1\n  ¦\n])")).toEqual(["helper/2"]);
  expect(await inserts("-export([hel¦/1])")).toEqual(["helper", "helper"]);
  expect(await inserts("-export_type([¦])")).toEqual(["t/0"]);
  expect(await inserts("-import(lists, [su¦])")).toContain("sum/1");
  expect(await inserts("f() -> fun hel¦")).toEqual(expect.arrayContaining(["helper/1", "hd/1"]));
  expect(await inserts("f() -> fun hel¦")).not.toContain("case");
  expect(await inserts("f() -> g(1, fun lists:su¦")).toContain("sum/1");
  expect(await inserts("f() -> fun() -> hel¦")).toContain("helper");
  expect(await items("f() -> lists:su¦")).toContainEqual(
    expect.objectContaining({ label: "sum/1", insertText: "sum" }),
  );
  const atoms = (await items("f() -> he¦")).filter(({ kind }) => kind === 20);
  expect(atoms.map(({ label }) => label)).toEqual(["healthy", "'he said'"]);
  expect(await inserts('-include("¦")')).toEqual(
    expect.arrayContaining(["near.hrl", "far.hrl", "deep/"]),
  );
  expect(await inserts('-include("../include/deep/¦')).toContain("../include/deep/down.hrl");
  const headers = await items('-include_lib("kernel/in¦c")');
  expect(headers.map(({ label }) => label)).toContain("shop/include/far.hrl");
  const { textEdit } = headers.find(({ label }) => label === "kernel/include/file.hrl");
  expect(user.applied([textEdit])).toContain('-include_lib("kernel/include/file.hrl")\n');
  expect(await items("f(X) -> X /¦")).toEqual([]);
  expect(await items('f() -> "a"¦')).toEqual([]);
});

test("hover leaves out OTP's note that a BIF is shadowed", async () => {
  const user = await open("f(L) -> lists:member(1, L)\n");
  const { value } = (await user.at("lists:¦member", "hover")).contents;
  expect(value).toContain("-spec member");
  expect(value).not.toContain("Shadowed");
});

test("the built-in functions and types are Erlang's", () => {
  const listed = BUILT_INS.map(({ kind, name, arity }) => `{${kind},${name},${arity}}`);
  const [missing, surplus] = workspace()
    .erl(
      `Ours = [${listed}],
       {ok, {_, [{atoms, Atoms}]}} = beam_lib:chunks(code:which(erl_internal), [atoms]),
       Theirs = [{K, N, A} || {_, N} <- Atoms, A <- lists:seq(0, 5), {K, true} <-
                   [{function, erl_internal:bif(N, A) andalso erlang:function_exported(erlang, N, A)}, {type, erl_internal:is_type(N, A)}]],
       {Theirs -- Ours, '|', Ours -- Theirs}`,
    )
    .split(",'|',");
  expect(missing).toBe("{[]");
  if (OTP === 29) expect(surplus).toBe("[]}");
});

test("shows signatures, with the argument that the cursor is in", async () => {
  const user = await open("");
  const shown = async (text) => {
    const help = await typed(
      user,
      `add(0, _) -> 0\nadd(X, Y) -> X\nadd(X) -> X\n${text}`,
      "signatureHelp",
    );
    const { label, parameters } = help?.signatures[help.activeSignature] ?? {};
    return help && `${label} at ${parameters[help.activeParameter].label}`;
  };
  expect(await shown("f() -> add(¦")).toBe("add(X) at X");
  expect(await shown("f() -> add({1, 2}, [3, ¦")).toBe("add(X, Y) at Y");
  expect(await shown("f() ->\n  add(\n    1\n    ¦")).toBe("add(X, Y) at Y");
  expect(await shown("f() ->\n  add(\n    1\n  ¦")).toBeNull();
  expect(await shown("f() -> 1 |> add(¦")).toBe("add(X, Y) at Y");
  expect(await shown("f() -> ?PAIR(1, ¦")).toBe("?PAIR(A, B) at B");
  expect(await shown("f() -> lists:map(fun(X) -> X, ¦")).toBe("map(Fun, List1) -> List2 at List1");
  expect(await shown("f() -> element(1, ¦")).toMatch(/^element\(.* at Tuple$/);
});

test("indents on Enter, and never moves a line that Enter only pushed down", async () => {
  const user = await open("");
  const after = async (text) => {
    const edits = await typed(user, text, "onTypeFormatting", { ch: "\n", options: {} });
    return user.applied(edits).slice(TOP.length);
  };
  expect(await after("f(X) -> % why\n¦")).toBe("f(X) -> % why\n  ");
  expect(await after("f(X) ->\r\n  case X of\r\n  ¦")).toBe("f(X) ->\r\n  case X of\r\n    ");
  expect(await after("f\n¦")).toBe("f\n  ");
  expect(await after("f() ->\n  a\n¦")).toBe("f() ->\n  a\n  ");
  expect(await after("-else\n¦")).toBe("-else\n");
  expect(await after('f() -> "a ->\n¦b"')).toBe('f() -> "a ->\nb"');
  expect(await after("f() ->\n  a\n\n¦g() -> b")).toBe("f() ->\n  a\n\ng() -> b");
});

test.each([
  ["", "-module(m)\n-export([f/1])\n"],
  ["-export([])\n", "-module(m)\n-export([f/1])\n"],
  ["-export([g/0])\n", "-module(m)\n-export([g/0, f/1])\n"],
  ["-export([\n  g/0 % why\n", "-module(m)\n-export([\n  g/0 % why\n  f/1\n"],
  [
    "-ifdef(A)\n-export([g/0])\n-endif\n",
    "-module(m)\n-export([f/1])\n-ifdef(A)\n-export([g/0])\n-endif\n",
  ],
])("a quick fix exports a function, given %j", async (exports, expected) => {
  const rest = "f(X) -> X\ng() -> ok\n";
  const user = await editor({ "m.erln": `-module(m)\n${exports}${rest}` }, "m.erln");
  const start = { line: exports.split("\n").length, character: 0 };
  const actions = (only) =>
    user.ask("codeAction", { range: { start, end: start }, context: { diagnostics: [], only } });
  const [{ title, edit }] = await actions();
  expect([title, user.applied(edit)]).toEqual(["Export f/1", expected + rest]);
  expect(await actions(["refactor"])).toEqual([]);
  await user.type(expected + rest);
  expect((await actions()).map(({ title }) => title)).not.toContain("Export f/1");
});
