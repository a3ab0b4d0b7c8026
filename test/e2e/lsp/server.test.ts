import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { editor, places } from "../../support/editor.ts";
import { ENV, workspace } from "../../support/workspace.ts";

const SHOP = `-module(shop)
-export([total/1, price/1])
-include("shop.hrl")
-type cents() :: integer()

%% What one item costs.
-spec price(#item{}) -> cents()
price(#item{cost = Cost}) -> Cost * ?RATE

-doc "Adds them up."
total(Items) ->
  Prices = lists:map(fun(Items) -> price(Items), Items)
  case Prices of
    [] -> Sum = 0
    _ -> Sum = tax:add([
      lists:sum(Prices)
  length([Sum])
`;
const FILES = {
  "src/shop.erln": SHOP,
  "include/shop.hrln": "-define(RATE, 2)\n-record(item, {name, cost})\n",
  "src/tax.erl":
    '-module(tax).\n-export([add/1]).\n-include("shop.hrl").\nadd(X) -> shop:price(#item{}) + X * ?RATE.\nhidden() -> ok.\n',
};
const open = (text = SHOP, options) =>
  editor({ ...FILES, "src/shop.erln": text }, "src/shop.erln", options);
const EVERYTHING = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };

describe("diagnostics", () => {
  test("come as you type, with a quick fix, and are right with CRLF and emoji", async () => {
    const user = await open('f() ->\r\n  {"🙂", 1 != 2}\r\n');
    await user.marks().toEqual(["neaterl !="]);
    const [{ edit }] = await user.ask("codeAction", {
      range: EVERYTHING,
      context: { diagnostics: [] },
    });
    expect(user.applied(edit)).toBe('f() ->\r\n  {"🙂", 1 /= 2}\r\n');
    await user.type(user.applied(edit));
    await user.marks().toEqual([]);
  });

  test("include misleading layout, with a fix for each reading, beside the compiler's", async () => {
    const user = await open("-module(shop)\nf() ->\n  if true -> 1\n  + 2 |> abs()\n");
    await user.marks().toEqual(["neaterl +", "erlc f"]);
    const actions = await user.ask("codeAction", {
      range: EVERYTHING,
      context: { diagnostics: [] },
    });
    expect(actions.map(({ edit }) => user.applied(edit).split("true")[1])).toEqual([
      " -> 1 end\n  + 2 |> abs()\n",
      " -> 1\n    + 2 |> abs()\n",
    ]);
    const hints = await user.ask("inlayHint", { range: EVERYTHING });
    expect(hints.map(({ label }) => label)).toEqual(["end"]);
  });

  test("include the compiler's, on open and on save, with the project's include paths", async () => {
    const text =
      '-module(shop)\r\n-export([long/1])\r\n-include("far.hrl")\r\nlong\r\n  (X) when X and X -> {"🙂", Idle = ?FAR}\r\n';
    const files = {
      "src/shop.erln": text,
      "rebar.config": '{erl_opts, [{i, "far"}]}.',
      "far/far.hrln": "-define(FAR, 1)\n",
    };
    const user = await editor(files, "src/shop.erln");
    await user.marks().toEqual(["erlc Idle"]);
    await user.type(text.replace("Idle = ?FAR", "Unbound"));
    await user.save();
    await user.marks().toEqual(["erlc Unbound"]);
  });

  test.each([
    [undefined, false],
    [{ runParseTransforms: true, untrusted: true }, false],
    [{ runParseTransforms: true }, true],
  ])("with the settings %j, a parse transform runs: %s", async (settings, runs) => {
    const tools = workspace();
    tools.write(
      "mark.erl",
      `-module(mark). -export([parse_transform/2]). parse_transform(F, _) -> file:write_file("${tools.at("ran")}", ""), F.`,
    );
    tools.succeed("erlc", ["mark.erl"]);
    const beam = tools.read("mark.beam", null);
    const files = {
      "src/m.erln": "-module(m)\n-compile({parse_transform, mark})\nf() -> ?NONE\n",
      "ebin/mark.beam": beam,
      "mark.beam": beam,
    };
    const user = await editor(files, "src/m.erln", { settings });
    await user.marks().toEqual(["erlc NONE"]);
    expect(fs.existsSync(tools.at("ran"))).toBe(runs);
  });
});

test("formats", async () => {
  const user = await open("f( )->a,b\r\n");
  expect(
    user.applied(await user.ask("formatting", { options: { tabSize: 2, insertSpaces: true } })),
  ).toBe("f() ->\r\n  a\r\n  b\r\n");
});

test("lists symbols, folds, hints and the Erlang", async () => {
  const user = await open();
  expect((await user.ask("documentSymbol")).map(({ name }) => name)).toEqual([
    "shop",
    "cents/0",
    "price/1",
    "total/1",
  ]);
  expect(
    places((await user.ask("workspace/symbol", { query: "ad" })).map(({ location }) => location)),
  ).toEqual(["tax.erl:4"]);
  expect(
    (await user.ask("foldingRange")).map(({ startLine, endLine }) => [startLine, endLine]),
  ).toEqual([
    [10, 16],
    [12, 15],
    [14, 15],
  ]);
  const hints = await user.ask("inlayHint", { range: EVERYTHING });
  expect(hints.map(({ position, label }) => [position.line, label])).toEqual([
    [11, "end"],
    [15, "]) end"],
  ]);
  expect(await user.ask("neaterl/erlang")).toContain("lists:sum(Prices)]) end,");
});

test("goes to definitions, across files and into OTP", async () => {
  const user = await open();
  const expected = {
    "-> ¦price(": ["shop.erln:8"],
    "tax:¦add": ["tax.erl:4"],
    "(#¦item{cost": ["shop.hrln:2"],
    "{¦cost": ["shop.hrln:2"],
    "?¦RATE": ["shop.hrln:1"],
    "-> ¦cents": ["shop.erln:4"],
    "[¦Sum]": ["shop.erln:14", "shop.erln:15"],
    "), ¦Items)": ["shop.erln:11"],
    "lists:¦sum": [expect.stringMatching(/^lists\.erl:\d+$/)],
  };
  for (const [piece, found] of Object.entries(expected))
    expect(places(await user.at(piece, "definition")), piece).toEqual(found);
});

test("finds references", async () => {
  const user = await open();
  const uses = async (piece) =>
    places(await user.at(piece, "references", { context: { includeDeclaration: false } }));
  expect(await uses("\n¦price(")).toEqual([
    "shop.erln:2",
    "shop.erln:7",
    "shop.erln:12",
    "tax.erl:4",
  ]);
  expect(await uses("?¦RATE")).toEqual(["shop.erln:8", "tax.erl:4"]);
  expect(await uses("(#¦item{cost")).toEqual(["shop.erln:7", "shop.erln:8", "tax.erl:4"]);
  expect(await uses("type ¦cents")).toEqual(["shop.erln:7"]);
  expect(await uses("¦Prices =")).toEqual(["shop.erln:13", "shop.erln:16"]);
});

test("renames a variable within its scope, and refuses a name that is taken", async () => {
  const user = await open();
  expect(user.applied(await user.at("total(¦Items", "rename", { newName: "All" }))).toBe(
    SHOP.replace("total(Items", "total(All").replace("), Items)", "), All)"),
  );
  await expect(user.at("total(¦Items", "rename", { newName: "Sum" })).rejects.toThrow("taken");
  expect(await user.at("¦lists:sum", "prepareRename")).toBeNull();
});

test("hovers show the spec, and the comment or -doc", async () => {
  const user = await open();
  const shown = async (piece) => (await user.at(piece, "hover")).contents.value;
  expect(await shown("-> ¦price(")).toBe(
    "```neaterl\n-spec price(#item{}) -> cents()\n```\n\nWhat one item costs.",
  );
  expect(await shown("[¦total/1")).toContain("Adds them up.");
  expect(await shown("lists:¦sum")).toContain("-spec sum(List) -> number()");
});

test("completes in a form that is half typed, and the others go on working", async () => {
  const user = await open();
  const offers = async (typed) => {
    await user.type(SHOP.replace("\n-doc", `\nnew(Given) ->\n  g(${typed}\n\n-doc`));
    return (await user.at(`g(${typed}¦`, "completion")).map(({ label }) => label);
  };
  expect(await offers("ta")).toEqual(expect.arrayContaining(["Given", "total/1", "tax"]));
  expect(await offers("tax:")).toEqual(["add/1"]);
  expect(await offers("lists:fo")).toContain("foldl/3");
  expect(await offers("#")).toEqual(["item"]);
  expect(await offers("Given#item.")).toEqual(["name", "cost"]);
  expect(await offers("#item{name = 1, c")).toEqual(["name", "cost"]);
  expect(await offers("?")).toEqual(expect.arrayContaining(["RATE", "MODULE"]));
  expect(places(await user.at("-> ¦price(", "definition"))).toEqual(["shop.erln:8"]);
});

test("works without Erlang", async () => {
  const user = await open(SHOP, { env: { ...ENV, PATH: "/nowhere" } });
  expect(places(await user.at("tax:¦add", "definition"))).toEqual(["tax.erl:4"]);
  await user.marks().toEqual([]);
});

test("a draft of `neaterl edit` is the file that it stands for", async () => {
  const project = workspace({
    "src/m.erl": '-module(m).\n-include("h.hrl").\n',
    "include/h.hrl": "-define(H, 1).\n",
  });
  const text = '-module(m)\n-export([f/0])\n-include("h.hrl")\nf() -> {?H, Free}\n';
  const draft = { "neaterl-origin": project.at("src/m.erl"), "m.erln": text };
  const { at, marks } = await editor(draft, "m.erln");
  await marks().toEqual(["erlc Free"]);
  expect(places(await at("?¦H", "definition"))).toEqual(["h.hrl:1"]);
});
