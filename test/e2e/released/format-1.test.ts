// The files under fixtures/released/N were written by the commit that released format N.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import * as api from "../../../src/index.ts";
import { FIXTURES } from "../../support/cases.ts";
import { site } from "../../support/projects.ts";

function released(name) {
  const folder = site();
  fs.cpSync(path.join(FIXTURES, "released/1", name), folder.root, { recursive: true });
  return folder;
}

describe("format 1", () => {
  test("sources translate to the same Erlang", () => {
    const folder = released(".");
    expect(folder.ok("neaterl translate --plain sources -o now; diff -r erlang now")).toBe("");
  });

  test("a project builds, tests and cleans with the plugin that it has", () => {
    const folder = released("shop");
    expect(folder.ok("rebar3 eunit")).toContain("1 tests, 0 failures");
    expect(folder.fails("echo 'f() -> X' >> src/shop.erln; rebar3 compile")).toContain("shop.erln");
    folder.ok("rebar3 clean");
    expect(folder.list("src")).toEqual(["gone.erl", "shop.app.src", "shop.erln"]);
  });

  test("its neaterl.mk goes on working", () => {
    const folder = released("shop");
    folder.write(
      "Makefile",
      "PROJECT = shop\nERLANG_MK_TMP = tmp\nTEST_DIR = test\nall:\n\t@cat src/shop.erl\ninclude neaterl.mk\n",
    );
    expect(folder.ok("sed -i s/Hello/Howdy/ src/shop.erln; make")).toContain("Howdy");
  });

  test("its plugins are upgraded in place", () => {
    const folder = released("shop");
    folder.ok("neaterl plugin erlang.mk; neaterl plugin rebar3; rm -r _checkouts");
    expect(folder.read("neaterl.mk")).toContain("# Checksum: ");
    expect(folder.ok("rebar3 eunit")).toContain("1 tests, 0 failures");
  });

  test("a generated file is replaced only from the source that it names, and never removed", () => {
    const folder = released("shop");
    expect(folder.ok("neaterl generate --clean src include")).toContain("left alone");
    expect(folder.list("src")).toEqual(["gone.erl", "shop.app.src", "shop.erl", "shop.erln"]);
    folder.ok("cp src/shop.erl src/mine.erl; echo '-module(mine)' > src/mine.erln");
    expect(folder.fails("neaterl generate src")).toContain("src/mine.erl was generated from");
    expect(folder.read("src/mine.erl")).toContain("-module(shop)");
    expect(folder.read("src/shop.erl")).toContain("Checksums: ");
    expect(released("translated").ok("echo 'f() -> 1' >> hello.erln; neaterl hello.erln")).toBe("");
  });

  test("its functions, classes and commands are still there", () => {
    const names =
      "Atom EmulatorError ErlangError Evaluator NeaterlError Opaque Tuple compile convert expand file format parse string translate";
    expect(Object.keys(api)).toEqual(expect.arrayContaining(names.split(" ")));
    const commands =
      "translate check convert format shell run eval compile expand make new plugin generate ebin lsp";
    const help = site().ok("neaterl --help");
    for (const command of commands.split(" ")) expect(help).toContain(`\n  ${command} `);
  });
});
