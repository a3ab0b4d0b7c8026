// A case is a workspace with the cursor at its `¦`. If the rename is to be made, each `«name»` must change, and no other.
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { editor } from "../../support/editor.ts";

const plain = (text) => text.replace(/[¦«»]/g, "");
const mapped = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text)]));

/** Each case gets a folder of one workspace, and names of its own for `m` and `n`. */
function asProject(cases) {
  return cases.map(([newName, source, ...rest], index) => {
    const own = (text) => text.replace(/\b[mn](?=[:,).]|$)/g, `$&${index}`);
    const { m, ...others } = typeof source === "string" ? { m: source } : source;
    const files = { "src/m.erln": `-module(m)\n-export([t/0])\n${m}\n`, ...others };
    const entries = Object.entries(files).map(([name, text]) => [
      `apps/a${index}/${own(name)}`,
      own(text),
    ]);
    return { newName, files: Object.fromEntries(entries), module: `m${index}`, rest };
  });
}

async function renamer(cases) {
  const all = mapped(
    Object.assign({ "rebar.config": "" }, ...cases.map(({ files }) => files)),
    plain,
  );
  const user = await editor(all, "rebar.config", { settings: { sendsErlang: true } });
  const rename = async ({ files, newName }) => {
    const [name, text] = Object.entries(files).find(([, each]) => each.includes("¦"));
    return (await user.open(name)).at(text.replace(/[«»]/g, ""), "rename", { newName });
  };
  return { folder: user.folder, rename };
}

const MADE = asProject([
  ["N", "t() -> (f(a))(b, #{a => 1})\nf(«¦K») -> fun(K, #{«K» := V}) -> {K, V}"],
  ["N", "t() -> (f(8))(1, <<2>>, <<8, 3>>)\nf(«¦S») -> fun(S, <<A:«S»>>, <<B, C:B>>) -> {S, A, C}"],
  ["N", "-define(ONE(X), X)\n-define(CALL(«¦M»), {?«M»(1), ??«M»})\nt() -> ?CALL(ONE)"],
  ["N", "-define(SWAP(A, B), begin B, A end)\nt() -> ?SWAP((fun() -> «X» end)(), «¦X» = 1)"],
  ["N", '-include_lib("stdlib/include/assert.hrl")\nt() ->\n  «¦X» = 1\n  ?assert(«X» > 0)'],
  [
    "longer",
    {
      m: `-export([«add»/2, add/1])\n-compile({inline, [{«add», 2}]})\n-spec «add»(1, 1) -> 2
«¦add»\n  (A, B) -> A + B\nadd(A) -> A |> «add»(1)
t() -> {add, n:u(), (fun «add»/2)(1, 1), apply(?MODULE, «add», [1, 1]), ?MODULE:«add»(1, 1), add(1)}`,
      "src/n.erl":
        "-module(n).\r\n-export([u/0]).\r\n-import(m, [«add»/2]).\r\nu() -> {«add»(1, 1), m:«add»(1, 1), m:add(1)}.\r\n",
    },
  ],
  [
    "cost",
    {
      m: '-include("h.hrl")\n«¦price»() -> 1\nt() -> ?P',
      "include/h.hrl": "-define(P, «price»()).\n",
    },
  ],
  [
    "u",
    {
      m: "-export_type([«sum»/0])\n-type «¦sum»() :: 1\n-spec t() -> «sum»()\nt() -> sum()\nsum() -> 1",
      "src/n.erl": "-module(n).\n-export_type([o/0]).\n-type o() :: m:«sum»().\n",
    },
  ],
  [
    "thing",
    {
      m: '-include("h.hrl")\nt() -> {is_record(n:u(), «item»), record_info(size, «item»), (n:u())#«¦item».a}',
      "include/h.hrln": "-record(«item», {a = 1})\n",
      "src/n.erl": '-module(n).\n-export([u/0]).\n-include("h.hrl").\nu() -> #«item»{}.\n',
      "src/other_n.erl":
        "-module(other_n).\n-record(item, {b}).\n-export([u/0]).\nu() -> #item{}.\n",
    },
  ],
  ["z", "-record(r, {«¦y» = 1})\n-record(s, {y})\nt() -> {#r.«y», (#r{«y» = 2})#r.«y», #s{y = y}}"],
  [
    "NEW",
    "-ifndef(«OLD»)\n-define(«OLD», 1)\n-endif\n-define(«OLD»(X), X)\n-if(defined(«OLD»))\nt() ->\n  OLD = ?«¦OLD»\n  ?«OLD»(OLD)\n-endif",
  ],
]);

test("renames completely, and Erlang finds the same results", async () => {
  const { folder, rename } = await renamer(MADE);
  const results = () => {
    const entries = MADE.map(
      (_, index) =>
        `{'apps/a${index}/src/*', [{i, "apps/a${index}/include"}, {outdir, "ebin"}]}.\n`,
    );
    folder.write("Emakefile", entries.join(""));
    folder.succeed("neaterl", ["make"]);
    return folder.erl(`[${MADE.map(({ module }) => `${module}:t()`)}]`, ["-pa", "ebin"]);
  };
  const before = results();
  const all = [];
  for (const each of MADE) all.push(await rename(each));
  for (const [uri, edits] of all.flatMap(({ changes }) => Object.entries(changes))) {
    const name = fileURLToPath(uri).slice(folder.root.length + 1);
    folder.write(
      name,
      TextDocument.applyEdits(TextDocument.create(uri, "", 0, folder.read(name)), edits),
    );
  }
  for (const { files, newName } of MADE)
    for (const [name, text] of Object.entries(files))
      expect(folder.read(name)).toBe(text.replace(/«.*?»/g, newName));
  expect(results()).toBe(before);
});

const REFUSED = asProject([
  ["S", "-define(NEXT, State + 1)\nf(¦State) -> ?NEXT", "?NEXT has a variable State"],
  [
    "V",
    "-define(OK(E), case E of {ok, V} -> V end)\n-define(VIA(E), ?OK(E))\nf(¦A) -> ?VIA(A)",
    "?OK has a variable V",
  ],
  [
    "V",
    { m: '-include("h.hrl")\nf(¦A) -> {A, ?H}', "src/h.hrl": "-define(H, V) ).\n" },
    "?H has a variable V",
  ],
  ["W", "-define(NEXT, ¦State + 1)", "no parameter"],
  ["W", "-define(SHOW(E), ??E)\nf(¦A) -> ?SHOW(A)", "makes a string"],
  ["W", '-include("gone.hrl")\nf(¦A) -> ?GONE(A)', "gone.hrl cannot be found"],
  ["W", "f(¦A) ->\n  A = = 1\n  A", "has an error"],
  ["x", "f(¦A) -> A", "not a variable's name"],
  ["case", "¦f() -> 1", "not a name"],
  ["g", "¦f() -> 1\ng() -> 2", "g is taken"],
  ["self", "¦f() -> 1", "built in"],
  ["a_test", "¦f() -> 1", "found by its name"],
  ["g", "f() -> lists:¦sum([])", "outside the workspace"],
  ["g", "-behaviour(gen_server)\n-export([init/1])\n¦init(_) -> 1", "callback of gen_server"],
  [
    "g",
    "-behaviour(gen_statem)\n-export([idle/3])\n¦idle(_, _, _) -> {next_state, idle, 1}",
    "a state",
  ],
  ["g", "-export([f1/0])\n¦f1() -> 1\nt(M) -> M:f1()", "may call it"],
  ["g", "-export([f2/0])\n¦f2() -> {?MODULE, f2, []}", "may call it"],
  ["g", "-export([f3/0])\n¦f3() -> [?MODULE:F() || F <- [f3]]", "computed name"],
  [
    "g",
    { m: "-export([f4/0])\n¦f4() -> 1", "sys.config": "[{m, f4}]." },
    "sys.config has the name",
  ],
  ["g", "-define(DO(F), F())\n¦f() -> ?DO(f)", "a macro may use"],
  ["g", "¦f() -> ?FUNCTION_NAME", "?FUNCTION_NAME"],
  ["g", "¦f() -> 1\n-erlang\n  h() -> f().", "cannot be read"],
  [
    "g",
    { m: "-export([f5/0])\n¦f5() -> 1", "src/n.erln": "-module(n)\nu() -> m:f5(]\n" },
    "has an error",
  ],
  ["g", "-define(TWO, 1, 2)\n¦f(_, _) -> f(?TWO)", "a macro hides"],
  [
    "g",
    {
      m: '-include("h.hrl")\n¦f() -> ?F',
      "src/h.hrl": "-define(F, f()).\n",
      "src/n.erl": '-module(n).\n-include("h.hrl").\nf() -> ?F.\n',
    },
    "one thing in some",
  ],
  ["s", "-record(¦r1, {a})\nf({r1, _}) -> 1", "record's tag"],
  ["s", "-record(¦r2, {a})\nf(X) -> element(1, X) =:= r2", "record's tag"],
  ["s", "-record(¦r3, {a})\nf({s, _}) -> 1", "would become the record"],
  ["b", "-record(r, {¦a})\nf() -> record_info(fields, r)", "record_info"],
  ["b", "-record(r, {¦a})\n-define(R, r)\nf() -> #?R{a = 1}", "a macro hides"],
  ["LINE", "-define(¦A, 1)", "the build defines ?LINE"],
  ["B", "-define(¦A, 1)\n-define(CALL(M), ?M)\nf() -> ?CALL(A)", "by name"],
]);

test("refuses whatever might change the program, and says why", async () => {
  const { rename } = await renamer(REFUSED);
  for (const each of REFUSED)
    await expect.soft(rename(each), Object.values(each.files)[0]).rejects.toThrow(each.rest[0]);
});
