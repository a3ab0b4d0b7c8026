import fs from "node:fs";
import path from "node:path";
import * as prettier from "prettier";
import { describe, expect, inject, test } from "vitest";
import { NEATERL, PACKAGE, workspace } from "../../support/workspace.ts";

const ERLANG = "f() ->\n    a,\n    b.\n";
const NEAT = "f() ->\n  a\n  b\n";
const UNTIDY = "f( )->a,b\n";

describe("convert", () => {
  test("mirrors a tree, leaves the originals, and ends with a summary", () => {
    const folder = workspace({
      "src/m.erl": ERLANG,
      "src/in/h.hrl": "-define(A, {).\n",
      "src/bad.erl": '"',
    });
    const { status, stderr } = folder.neaterl(["convert", "src", "-o", "out"]);
    expect(status).toBe(1);
    expect(stderr).toMatch(/src\/in\/h\.hrl:1:1: warning: .* `-erlang` block/);
    expect(stderr).toMatch(/\n3 files: 2 converted, 1 with warnings, 1 failed\n$/);
    expect(folder.list("out")).toEqual(["in/h.hrln", "m.erln"]);
    expect([folder.read("src/m.erl"), folder.read("out/m.erln")]).toEqual([ERLANG, NEAT]);
  });

  test("runs twice without complaint, but spares an edited result short of --force", () => {
    const folder = workspace({ "m.erl": ERLANG, "m.erln": NEAT });
    expect(folder.neaterl(["convert", "m.erl"]).status).toBe(0);
    folder.write("m.erln", UNTIDY);
    expect(folder.neaterl(["convert", "m.erl"]).status).toBe(1);
    expect(folder.read("m.erln")).toBe(UNTIDY);
    folder.neaterl(["convert", "m.erl", "--force"]);
    expect(folder.read("m.erln")).toBe(NEAT);
  });

  test("never replaces a source with its own translation", () => {
    const folder = workspace({ "m.erln": UNTIDY });
    folder.neaterl(["m.erln"]);
    expect(folder.neaterl(["convert", ".", "--force"]).stderr).toContain("1 skipped");
    expect(folder.read("m.erln")).toBe(UNTIDY);
  });

  test("shows progress on a terminal", () => {
    const folder = workspace();
    const stdlib = JSON.parse(folder.erl("code:lib_dir(stdlib)"));
    const command = `node '${NEATERL}' convert '${stdlib}' -o .`;
    const { stdout } = folder.run("script", ["-qec", command, "/dev/null"], {
      env: { ...process.env, TERM: "xterm" },
    });
    expect(stdout).toMatch(/\r\d+ of \d+ files[^]*\d+ files: \d+ converted/);
  });
});

describe("format", () => {
  test("--check names a file and writes nothing, and formatting then mends it", () => {
    const folder = workspace({ "a.erln": UNTIDY, "b.erln": NEAT });
    expect(folder.neaterl(["format", "--check", "."])).toMatchObject({
      status: 1,
      stderr: "neaterl: a.erln is not formatted\n",
    });
    expect(folder.read("a.erln")).toBe(UNTIDY);
    expect(folder.neaterl(["format", "."]).status).toBe(0);
    expect(folder.read("a.erln")).toBe(NEAT);
  });

  test("leaves a file with errors alone", () => {
    const folder = workspace({ "a.erln": "f( ->" });
    expect(folder.neaterl(["format", "a.erln"]).status).toBe(1);
    expect(folder.read("a.erln")).toBe("f( ->");
  });

  test("reads standard input", () => {
    expect(workspace().neaterl(["format", "-"], { input: UNTIDY }).stdout).toBe(NEAT);
  });

  test("keeps latin-1", () => {
    const folder = workspace({ "a.erln": Buffer.from("% coding: latin-1\né( )->1\n", "latin1") });
    folder.neaterl(["format", "."]);
    expect(folder.read("a.erln", "latin1")).toBe("% coding: latin-1\né() -> 1\n");
  });

  test("follows Prettier's configuration and .editorconfig, as convert does", () => {
    const folder = workspace({
      "one/.prettierrc": '{"useTabs": true}',
      "one/a.erln": UNTIDY,
      "two/.editorconfig": "[*.erln]\nindent_size = 4\n",
      "two/a.erl": ERLANG,
    });
    folder.neaterl(["format", "one"]);
    folder.neaterl(["convert", "two"]);
    expect(folder.read("one/a.erln")).toBe("f() ->\n\ta\n\tb\n");
    expect(folder.read("two/a.erln")).toBe("f() ->\n    a\n    b\n");
  });

  test("says so if the configuration is broken", () => {
    const { status, stderr } = workspace({ ".prettierrc.json": "{", "a.erln": NEAT }).neaterl([
      "format",
      ".",
    ]);
    expect([status, stderr]).toEqual([1, expect.stringContaining("Prettier's configuration")]);
  });
});

describe("the installed Prettier plugin", () => {
  function prettierOn(files) {
    const folder = workspace({ ".prettierrc": '{"plugins": ["neaterl/prettier"]}', ...files });
    fs.symlinkSync(path.join(inject("installed"), "node_modules"), folder.at("node_modules"));
    return { folder, ...folder.run("node_modules/.bin/prettier", ["--write", "**/*.erln"]) };
  }

  test("formats to 100 columns", () => {
    const wide = `f() -> g(${"Argument, ".repeat(8)}Last)\n`;
    const { folder, status } = prettierOn({ "src/a.erln": UNTIDY, "b.erln": wide });
    expect([status, folder.read("src/a.erln"), folder.read("b.erln")]).toEqual([0, NEAT, wide]);
  });

  test("honours pragmas and ranges, and places an error", async () => {
    const plugins = [await import(path.join(PACKAGE, "dist/prettier.js"))];
    const format = (text, options) =>
      prettier.format(text, { parser: "neaterl", plugins, ...options });
    const marked = (pragma) => `%% One.\n%% ${pragma}\n${UNTIDY}`;
    expect(await format(UNTIDY, { requirePragma: true })).toBe(UNTIDY);
    expect(await format(marked("@format"), { requirePragma: true })).toContain(NEAT);
    expect(await format(marked("@noformat"), { checkIgnorePragma: true })).toContain(UNTIDY);
    const script = await format(`#!/usr/bin/env neaterlscript\n%%! +S1\n${UNTIDY}`, {
      insertPragma: true,
    });
    expect(script).toBe(`#!/usr/bin/env neaterlscript\n%%! +S1\n%% @format\n\n${NEAT}`);
    expect(await format(script, { insertPragma: true })).toBe(script);
    const three = "f( )->a\ng( )->b\n% prettier-ignore\nh( )->c\n";
    expect(await format(three, { rangeStart: 9, rangeEnd: 12 })).toBe(
      three.replace("g( )->b", "g() -> b"),
    );
    expect(await format(three, { rangeStart: 36 })).toBe(three);
    await expect(format("f() ->\n  1 != 2\n")).rejects.toMatchObject({
      loc: { start: { line: 2, column: 5 }, end: { line: 2, column: 7 } },
    });
  });

  test("shows our errors, and does not damage a latin-1 file", () => {
    const latin1 = Buffer.from('% coding: latin-1\nf( )->"é"\n', "latin1");
    const { folder, stderr } = prettierOn({ "a.erln": "f() -> 1 != 2\n", "b.erln": latin1 });
    expect(stderr).toMatch(/\[foreign-syntax\][^]*neaterl format/);
    expect(folder.read("b.erln", null)).toEqual(latin1);
  });
});
