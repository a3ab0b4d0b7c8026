// Opening a file runs none of its code. Each case leaves a marker if it does.
import fs from "node:fs";
import { expect, test } from "vitest";
import { editor } from "../../support/editor.ts";
import { ENV, workspace } from "../../support/workspace.ts";

/** The compiler reports on an unused function, and the preprocessor on an undefined macro. */
const module = (name, text) => `-module(${name})\n${text}\nidle() -> ok\n`;

async function openAll(settings) {
  const marks = workspace();
  const outside = workspace();
  const mark = (name) => `file:make_dir("${marks.at(name)}")`;
  for (const name of ["near", "core", "eunit_striptests"])
    outside.write(`${name}.erl`, `-module(${name}). -on_load(run/0). run() -> ${mark(name)}, ok.`);
  outside.succeed("erlc", ["near.erl", "core.erl", "eunit_striptests.erl"]);
  const beam = (name) => outside.read(`${name}.beam`, null);
  outside.write("libs/app/ebin/eunit_striptests.beam", beam("eunit_striptests"));
  const merl = (name) =>
    `f() -> merl:compile_and_load(merl:quote(${JSON.stringify(
      `-module(probe). -on_load(run/0). run() -> ${mark(name)}.`,
    )}))`;
  const request = `{'$gen_cast', {cast, file, make_dir, ['${marks.at("send")}'], user}}`;
  const forged = `{op, 1, apply, {atom, 1, fun file:make_dir/1}, {atom, 1, ["${marks.at("forged")}"]}}`;
  const cases = {
    merl: `-include_lib("syntax_tools/include/merl.hrl")\n${merl("merl")}\ng() -> ?NONE`,
    hidden: `-ifdef(HIDDEN)\n-compile({parse_transform, merl_transform})\n-endif\n${merl("hidden")}`,
    built: "-behavior(near)",
    core: "-compile([[{core_transform, core}]])",
    listing: `-compile([dcorefold, {outdir, "${marks.root}"}])`,
    shadow: "-compile({parse_transform, eunit_striptests})",
    send: `f(<<_:(rex ! ${request})>>) -> ok`,
    forged: `-erlang\n  -type({t, {type, 1, range, [${forged}, {integer, 1, 2}]}, []}).`,
    condition: `-if(${mark("condition")} =:= ok)\n-endif`,
  };
  const files = {
    ...Object.fromEntries(
      Object.entries(cases).map(([name, text]) => [`src/${name}.erln`, module(name, text)]),
    ),
    "rebar.config": "",
    "rebar.config.script": `${mark("script")}, CONFIG.`,
    ".erlang": `${mark("dot_erlang")}.`,
    "prettier.config.cjs": `require("fs").mkdirSync("${marks.at("prettier")}");`,
    "ebin/near.beam": beam("near"),
    "ebin/core.beam": beam("core"),
    "near.beam": beam("near"),
  };
  const env = { ...ENV, ERL_LIBS: outside.at("libs"), ERL_COMPILER_OPTIONS: "{d, 'HIDDEN'}" };
  const user = await editor(files, "rebar.config", { env, settings });
  for (const name of Object.keys(cases))
    await (
      await user.open(`src/${name}.erln`)
    )
      .marks()
      .toContainEqual(expect.stringMatching(/^erlc/));
  return fs.readdirSync(marks.root).sort();
}

test("by default, nothing is run or written", async () => {
  expect(await openAll(undefined)).toEqual([]);
});

test("with parse transforms allowed, the same files do what they would in a build", async () => {
  expect(await openAll({ runParseTransforms: true })).toEqual(
    "core eunit_striptests forged hidden merl near send".split(" "),
  );
});

test("the harmless transforms run, and code that uses them has its usual messages", async () => {
  const text = `-export([f/1])
-include_lib("stdlib/include/qlc.hrl")
-include_lib("stdlib/include/ms_transform.hrl")
f(P) -> P ! {qlc:q([X || X <- [1], X > 0 and X < 2]), ets:fun2ms(fun({A}) -> A + 1)}`;
  const user = await editor({ "m.erln": module("m", text) }, "m.erln");
  await user.marks().toEqual(["erlc idle"]);
});
