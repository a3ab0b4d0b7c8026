// Erlang judges whether a pipe means its call.
import { expect, test } from "vitest";
import { format, string, toErlang, translate } from "../../src/index.ts";
import { randomFrom, runsOr, SEED } from "../support/random.ts";
import { applyFix } from "../support/slips.ts";
import { workspace } from "../support/workspace.ts";

const PRELUDE = `-compile([export_all, nowarn_export_all])
-define(LOGGED(A, B), note({A, B}))
note(X) ->
  put(log, [X | get(log)])
  X
pair(A, B) -> note({A, B})
run(F) ->
  put(log, [])
  Result = try F() catch error:Reason -> Reason end
  {Result, get(log)}
`;

/** Gives a random pipe, and the same steps with a variable for each, which is what it must do. */
function randomPipe(random, depth, state = { count: 0 }) {
  const pick = (choices) => choices[random(choices.length)];
  const both = (text) => ({ piped: text, stepped: text });
  const bound = [];
  const operand = () => {
    const number = ++state.count;
    const simple = [`${number}`, `{a, -${number}}`, `note(${number})`, `hd(note([${number}]))`];
    const choice = random(10);
    if (choice === 0 && bound.length > 0) return both(pick(bound));
    if (choice === 1) {
      bound.push(`V${number}`);
      return both(`(V${number} = note(${number}))`);
    }
    if (choice > 3 || depth === 0) return both(pick(simple));
    const inner = randomPipe(random, depth - 1, state);
    return { piped: `(${inner.piped})`, stepped: inner.stepped };
  };
  let { piped, stepped } = operand();
  for (let stages = 1 + random(4); stages > 0; stages--) {
    const [other, step] = [operand(), `S${++state.count}`];
    const callee = pick(["pair", "pair", "pair", "?LOGGED"]);
    const [stage, call] = pick([
      ["note()", `note(${step})`],
      [`${callee}(${other.piped})`, `${callee}(${step}, ${other.stepped})`],
      [`${callee}(${other.piped}, _)`, `${callee}(${other.stepped}, ${step})`],
    ]);
    if (stage === "note()") bound.length = 0;
    piped += `${pick([" |> ", " |> ", "|>", "\n      |> ", " |>\n      "])}${stage}`;
    stepped = `begin ${step} = ${stepped}, ${call} end`;
  }
  return { piped, stepped };
}

test("random pipes have their effects in order, as translated, formatted and written back", () => {
  const random = randomFrom(SEED);
  const pipes = Array.from({ length: runsOr(150) }, () => randomPipe(random, 2));
  const source = (name, side) =>
    `-module(${name})\n${PRELUDE}${pipes.map((pipe, at) => `t(${at}) ->\n  R = ${pipe[side]}\n  {R}\n`).join("")}`;
  const folder = workspace({
    "steps.erl": string(source("steps", "stepped")),
    "lines.erl": string(source("lines", "piped")),
    "formatted.erl": string(format(source("formatted", "piped"))),
    "readable.erl": toErlang(source("readable", "piped")),
  });
  folder.succeed("erlc", ["-W0", "+no_copt", "+no_ssa_opt", ...folder.list()]);
  const differing = `[{M, N} || M <- [lines, formatted, readable], N <- lists:seq(0, ${pipes.length - 1}),
    steps:run(fun() -> M:t(N) end) =/= steps:run(fun() -> steps:t(N) end)]`;
  expect(folder.erl(differing)).toBe("[]");

  const numbers = (text) => text.split("\n").map((line) => line.match(/\b\d+/g)?.sort());
  expect(numbers(folder.read("lines.erl"))).toEqual(numbers(source("lines", "piped")));
});

test("macros, filters, match specifications and queries see the calls", () => {
  const source = `-module(m)
-export([t/0])
-include_lib("stdlib/include/assert.hrl")
-include_lib("stdlib/include/ms_transform.hrl")
-include_lib("stdlib/include/qlc.hrl")
-record(r, {a})
crash(N) -> N > 0 or error(boom)
t() ->
  0 |> crash() |> ?assertError(boom, _)
  [1] |> lists:reverse() |> ?assertMatch([_], _)
  ?assertEqual([[1]], [X || X <- [[1], a], X |> length() > 0])
  [[1]] = [X || X <- [[1], a], X |> hd() |> is_integer()]
  Spec = ets:fun2ms(fun({K, V}) -> V |> element(K + 1, _) |> abs() end)
  Spec = fun({K, V}) -> abs(element(K + 1, V)) end |> ets:fun2ms()
  [2] = [X + 1 || X <- [1]] |> qlc:q() |> qlc:e()
  [a] = r |> record_info(fields, _)
  try get() |> length() |> ?assertEqual(1000, _)
  catch error:{assertEqual, Facts} -> proplists:get_value(expression, Facts)
`;
  for (const erlang of [
    string(source, { strict: true }),
    toErlang(source),
    string(format(source)),
  ]) {
    const folder = workspace({ "m.erl": erlang });
    folder.succeed("erlc", ["-Werror", "m.erl"]);
    expect(folder.erl("m:t()")).toBe('"length ( get ( ) )"');
  }
});

test("the compiler checks a piped format string, and its messages point into moved code", () => {
  const folder = workspace({
    "m.erln": `-module(m)
-export([t/1])
t(X) ->
  [X] |> io:format("~p ~p~n", _)
  {X and X, Missing} |> absent() |> max(Gone)
`,
  });
  const { stdout, stderr } = folder.neaterl(["compile", "m.erln"]);
  const places = (stdout + stderr).match(/m\.erln:\d+:\d+/g);
  expect(places.sort()).toEqual(["4:3", "5:13", "5:25", "5:41"].map((at) => `m.erln:${at}`));
});

test("the fix for a pipe that cannot be nested makes the macro catch the error", () => {
  const source = `-module(m)
-export([t/0])
-include_lib("stdlib/include/assert.hrl")
t() ->
  "x"
  |> list_to_integer()
  |> ?assertError(badarg, _)
`;
  const [{ fix }] = translate(source).diagnostics;
  const folder = workspace({ "m.erl": string(applyFix(source, fix), { strict: true }) });
  folder.succeed("erlc", ["m.erl"]);
  expect(folder.erl("m:t()")).toBe("ok");
});
