import fs from "node:fs";
import { expect } from "vitest";

/** In this project, Erlang and neaterl use each other's behaviours, parse transforms and headers. */
export const MIXED = {
  "include/neat.hrln": "-define(NEAT, 1)\n",
  "include/plain.hrl": "-define(PLAIN, 2).\n",
  "src/z_neat_kind.erln":
    "-module(z_neat_kind)\n-export([parse_transform/2])\n-callback value() -> term()\nparse_transform(Forms, _) -> Forms\n",
  "src/z_plain_kind.erl":
    "-module(z_plain_kind).\n-export([parse_transform/2]).\n-callback value() -> term().\nparse_transform(Forms, _) -> Forms.\n",
  "src/neat.erln":
    '-module(neat)\n-behaviour(z_plain_kind)\n-compile({parse_transform, z_plain_kind})\n-export([value/0])\n-include("plain.hrl")\nvalue() -> ?PLAIN\n',
  "src/plain.erl":
    '-module(plain).\n-behaviour(z_neat_kind).\n-compile({parse_transform, z_neat_kind}).\n-export([value/0]).\n-include("neat.hrl").\nvalue() -> ?NEAT.\n',
  "src/spare.erln": "-module(spare)\n",
  "test/neat_tests.erln":
    '-module(neat_tests)\n-include_lib("eunit/include/eunit.hrl")\nvalue_test() -> ?assertEqual(2, neat:value())\n',
};

/** Checks on `MIXED` what every build tool promises. `build` runs the tool. */
export async function expectGoodBuilds(folder, build, ebin, alwaysBuilt = []) {
  const times = () =>
    Object.fromEntries(
      folder
        .list(ebin)
        .filter((name) => name.endsWith(".beam"))
        .map((name) => [name, fs.statSync(folder.at(ebin, name)).mtimeMs]),
    );
  const rebuilt = async (change) => {
    const before = times();
    // rebar3 compares times to the second.
    await new Promise((resolve) => setTimeout(resolve, 1100));
    change();
    const { status, stdout, stderr } = build();
    expect(status, stdout + stderr).toBe(0);
    return Object.keys(times()).filter(
      (name) => times()[name] !== before[name] && !alwaysBuilt.includes(name),
    );
  };
  const failure = () => {
    const { status, stdout, stderr } = build();
    expect(status).not.toBe(0);
    return stdout + stderr;
  };
  const first = build();
  expect(first.status, first.stdout + first.stderr).toBe(0);
  expect(first.stdout + first.stderr).not.toMatch(/warning/i);
  expect(await rebuilt(() => {})).toEqual([]);
  expect(await rebuilt(() => folder.write("include/neat.hrln", "-define(NEAT, 3)\n"))).toEqual([
    "plain.beam",
  ]);
  expect(folder.erl("{neat:value(), plain:value()}", ["-pa", ebin])).toBe("{2,3}");
  await rebuilt(() => fs.rmSync(folder.at("src/spare.erln")));
  expect([...folder.list(ebin), ...folder.list("src")].join()).not.toContain("spare");

  folder.write("src/new.erln", "-module(new)\n-export([f/0])\nf() ->\n  1 != 2\n");
  expect(failure()).toContain("src/new.erln:4:5: error:");
  folder.write("src/new.erln", "-module(new)\n-export([f/0])\nf() ->\n  Unbound\n");
  expect(failure()).toMatch(/src\/new\.erln:(4:3: |[^]* 4 │)[^]*'Unbound' is unbound/);
  folder.write("src/new.erl", "-module(new).\n");
  folder.write("src/new.erln", "-module(new)\n");
  expect(failure()).toContain("src/new.erl and src/new.erln are both sources");
  expect(folder.read("src/new.erl")).toBe("-module(new).\n");
  expect(await rebuilt(() => fs.rmSync(folder.at("src/new.erl")))).toContain("new.beam");
}
