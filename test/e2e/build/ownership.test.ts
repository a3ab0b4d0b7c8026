import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { app, COMMIT, site, valued } from "../../support/projects.ts";

const FILES = { "rebar.config": "", "src/p.app.src": app("p"), "src/m.erln": valued("m", 1) };

function generated(files = {}) {
  const all = Object.entries({ ...FILES, ...files }).map(([name, text]) => [`p/${name}`, text]);
  const folder = site(Object.fromEntries(all));
  folder.ok("cd p; neaterl generate .");
  return folder;
}

describe("a file that is not provably ours is left alone, with a message", () => {
  test.each([
    ["a copy", "cp src/m.erl src/mine.erl", "src/mine.erl"],
    ["a copy in another folder", "mkdir src/old; cp src/m.erl src/old", "src/old/m.erl"],
    ["an edited copy", "sed s/1/2/ src/m.erl > src/mine.erl", "src/mine.erl"],
    ["an edit after its source went", "rm src/m.erln; echo % >> src/m.erl", "src/m.erl"],
    ["a file of another application", "rm src/m.erln; mv src/{p,q}.app.src", "src/m.erl"],
  ])("%s", (_, change, file) => {
    const folder = generated();
    folder.ok(`cd p; ${change}`);
    const before = folder.read(`p/${file}`);
    for (const flag of ["", "--clean"])
      expect(folder.ok(`cd p; neaterl generate ${flag} .`)).toMatch(
        new RegExp(`^neaterl: ${file} .* so it is left alone`),
      );
    expect(folder.read(`p/${file}`)).toBe(before);
  });

  test.each([
    ["an appended line", "echo % >> src/m.erl", "was edited"],
    ["a changed line", "sed -i s/export/exports/ src/m.erl", "was edited"],
    ["a changed stamp", "sed -i 's/ in p/ in q/' src/m.erl", "was edited"],
    ["a link", "mv src/m.erl kept; ln -s ../kept src/m.erl", "is a symbolic link"],
    ["a copy of another's", "echo 'x() -> 1' > o.erln; neaterl o.erln; cp o.erl src/m.erl", "copy"],
  ])("%s stops each command that would replace it", (_, change, reason) => {
    const folder = generated();
    folder.ok(`cd p; ${change}; echo 'w() -> 2' >> src/m.erln`);
    const before = folder.read("p/src/m.erl");
    for (const command of ["generate src", "translate src", "translate --plain src"])
      expect(folder.fails(`cd p; neaterl ${command}`)).toContain(reason);
    expect(folder.fails("cd p; neaterl compile src --keep-temp -o src")).toContain(reason);
    folder.ok("cd p; neaterl generate --clean src");
    expect(folder.read("p/src/m.erl")).toBe(before);
  });

  test("a link that leads nowhere", () => {
    const folder = site({ "m.erln": valued("m", 1) });
    expect(folder.fails("ln -s gone m.erl; neaterl m.erln")).toContain("is a symbolic link");
    expect(fs.readlinkSync(folder.at("m.erl"))).toBe("gone");
  });
});

test.each([
  ["a moved project", "mv p q", "q"],
  ["a checkout with CRLF", "sed -i 's/$/\\r/' p/src/*.erl* p/src/.gitignore", "p"],
])("%s is no edit", (_, change, root) => {
  const folder = generated({ "src/n.erln": valued("n", 1) });
  folder.ok(change);
  const { mtimeMs } = fs.statSync(folder.at(root, "src/m.erl"));
  expect(folder.ok(`cd ${root}; neaterl generate src`)).toBe("");
  expect(fs.statSync(folder.at(root, "src/m.erl")).mtimeMs).toBe(mtimeMs);
  folder.write(`${root}/src/m.erln`, valued("m", 2));
  expect(folder.ok(`cd ${root}; rm src/n.erln; neaterl generate src`)).toBe("");
  expect(folder.read(`${root}/src/m.erl`)).toContain("v() -> 2.");
  expect(folder.has(`${root}/src/n.erl`)).toBe(false);
});

test("a folder that moves with its sources goes on being generated", () => {
  const folder = generated({ "src/a/n.erln": valued("n", 1) });
  folder.ok("cd p; mv src/a src/b; sed -i s/1/2/ src/b/n.erln; neaterl generate src");
  expect(folder.read("p/src/b/n.erl")).toContain("v() -> 2.");
});

test("what `translate` wrote stays when its source goes", () => {
  const folder = generated();
  folder.ok("cd p; neaterl translate src; rm src/m.erln; neaterl generate src");
  expect(folder.has("p/src/m.erl")).toBe(true);
});

test("`convert` drops the stamp, so that plain Erlang never bears one", () => {
  const folder = generated();
  folder.ok(
    "cd p; rm src/m.erln; neaterl convert src/m.erl; neaterl translate --plain src --force",
  );
  expect(folder.ok("cd p; rm src/m.erln; neaterl generate src")).toBe("");
  expect(folder.read("p/src/m.erl")).toBe("-module(m).\n-export([v/0]).\nv() -> 1.\n");
});

describe("outside the project", () => {
  const withNeighbour = () => {
    const folder = generated();
    folder.write("other/src/v.erln", valued("v", 1));
    folder.ok("cd other; neaterl generate src; rm src/v.erln");
    folder.write("other/src/w.erln", valued("w", 1));
    return folder;
  };
  const untouched = [".gitignore", "v.erl", "w.erln"];

  test("a folder around it is skipped", () => {
    const folder = withNeighbour();
    expect(folder.ok("cd p; neaterl generate .. src")).toBe("");
    expect(folder.list("other/src")).toEqual(untouched);
  });

  test.each(["neaterl generate ../other", "ln -s ../../other/src src/in; neaterl generate src"])(
    "`%s` says what it may not translate",
    (command) => {
      const folder = withNeighbour();
      expect(folder.fails(`cd p; ${command}`)).toMatch(
        /w\.erln needs translating, but lies outside/,
      );
      expect(folder.list("other/src")).toEqual(untouched);
    },
  );

  test("a dependency that ships only its Erlang keeps it", () => {
    const folder = generated({ "deps/d/src/d.erln": valued("d", 1) });
    folder.ok("cd p; rm deps/d/src/d.erln; neaterl generate deps");
    expect(folder.has("p/deps/d/src/d.erl")).toBe(true);
  });
});

test("a fetched dependency keeps the Erlang that it came with, and loses what was generated in it", () => {
  const folder = generated({
    "deps/d/include/d.hrln": "-define(D, 1)\n",
    "deps/d/src/d.erln": valued("d", 1),
  });
  folder.ok("cd p/deps/d; rm include/d.hrln; git init -q; git add -f include; git commit -qm Test");
  folder.ok("cd p/deps/d; rm src/d.erln; neaterl generate src include");
  expect([folder.has("p/deps/d/include/d.hrl"), folder.has("p/deps/d/src/d.erl")]).toEqual([
    true,
    false,
  ]);
});

describe("git", () => {
  const tracked = (folder) => folder.ok("cd p; git add -A; git ls-files '*rl' '*.gitignore'");

  test("ignores the generated files and no others", () => {
    const folder = generated({ "src/hand.erl": "", "src/[é] *.hrln": "", "src/[é] x.hrl": "" });
    folder.ok(`cd p; git init -q; git config core.quotePath false`);
    expect(tracked(folder)).toBe("src/[é] x.hrl\nsrc/hand.erl\n");
    expect(folder.ok("cd p; neaterl translate --plain src/m.erln")).toBe("");
    expect(tracked(folder)).toContain("src/m.erl\n");
  });

  test("keeps the project's own rules", () => {
    const folder = generated({ "src/.gitignore": "parser.erl" });
    folder.ok(`cd p; ${COMMIT}`);
    expect(tracked(folder)).toBe("src/.gitignore\n");
    folder.ok("cd p; neaterl generate --clean src");
    expect(folder.read("p/src/.gitignore")).toBe("parser.erl");
  });

  test("tracks them if the project says so", () => {
    const folder = generated({ ".gitignore": "!*.erl\n" });
    folder.ok("cd p; git init -q");
    expect(tracked(folder)).toBe(".gitignore\nsrc/m.erl\n");
  });

  test("a rule that hides a source is pointed out", () => {
    const folder = generated({ ".gitignore": "*.script\n/src/*.erl\n", "src/hand.erl": "" });
    expect(folder.ok("cd p; git init -q; neaterl plugin rebar3")).toMatch(
      /git ignores rebar\.config\.script.*\.gitignore:1\.\n.*git ignores src\/hand\.erl.*\.gitignore:2/,
    );
    expect(folder.ok("cd p; neaterl translate --plain src")).toContain("git ignores src/m.erl");
  });
});

test.each([
  ["rebar3", "rebar.config.script"],
  ["erlang.mk", "neaterl.mk"],
  ["mix", "src/neaterl.exs"],
])("an edited plugin for %s is left alone, short of --force", (tool, file) => {
  const folder = site({ "mix.exs": "defmodule P do\n  use Mix.Project\nend\n" });
  folder.ok(`neaterl plugin ${tool}`);
  const [fresh, mix] = [folder.read(file), folder.read("mix.exs")];
  folder.ok(`sed -i 's/$/\\r/' ${file}; neaterl plugin ${tool}`);
  expect([folder.read(file), folder.read("mix.exs")]).toEqual([fresh, mix]);
  folder.write(file, `${fresh}% mine\n`);
  expect(folder.fails(`neaterl plugin ${tool}`)).toContain(`${file} was edited`);
  expect(folder.read(file)).toBe(`${fresh}% mine\n`);
  folder.ok(`neaterl plugin ${tool} --force`);
  expect(folder.read(file)).toBe(fresh);
});
