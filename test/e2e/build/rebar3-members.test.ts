// A build that starts in an umbrella's member, or has only that member, has the current code or fails.
import { expect, test } from "vitest";
import { app, COMMIT, site } from "../../support/projects.ts";

const PRINT = "erl -noshell -eval 'io:write(m:v()), halt().' -pa $(find _build -name ebin)";

function migrated(files, flags = "") {
  const folder = site({
    "top/.gitignore": "_build\nrebar.lock\n",
    "top/rebar.config": "",
    "top/apps/p/src/p.app.src": app("p"),
    "top/apps/p/src/m.erl": "-module(m).\n-export([v/0]).\nv() -> 41.\n",
    ...files,
  });
  folder.ok(`cd top; ${COMMIT}; neaterl migrate ${flags}; git commit -qm Migrate`);
  const source = `{git_subdir, "file://${folder.at("top")}", {branch, "main"}, "apps/p"}`;
  folder.write("user/rebar.config", `{deps, [{p, ${source}}]}.`);
  folder.write("user/src/user.app.src", app("user", ", p"));
  return folder;
}

test("a member follows its own sources and shared headers, and eject takes its script away", () => {
  const folder = migrated({
    "top/include/shared.hrl": "-define(S, 100).\n",
    "top/apps/p/rebar.config.script": '{erl_opts, [{i, "../../include"}]}.\n',
    "top/apps/p/src/m.erl":
      '-module(m).\n-export([v/0]).\n-include("shared.hrl").\nv() -> ?S + 41.\n',
  });
  expect(folder.read("top/apps/p/rebar.config.script")).not.toContain("%|");
  const build = `cd top/apps/p; rebar3 compile; ${PRINT}`;
  expect(folder.ok(build)).toMatch(/141$/);
  folder.ok("cd top; sed -i s/41/42/ apps/p/src/m.erln; sed -i s/100/200/ include/shared.hrln");
  expect(folder.ok(build)).toMatch(/242$/);
  expect(folder.ok("cd top; git checkout -q .; neaterl eject >/dev/null; git diff main~")).toBe("");
});

test("a git_subdir dependency fails without neaterl, and builds with it", () => {
  const folder = migrated({});
  expect(folder.sealed.fails("cd user; rebar3 compile")).toContain(
    "neaterl is neither on the PATH",
  );
  expect(folder.ok(`cd user; rebar3 compile; ${PRINT}`)).toMatch(/41$/);
  expect(
    folder.ok(`cd user; rm -rf _build; neaterl plugin rebar3; rebar3 compile; ${PRINT}`),
  ).toMatch(/41$/);
});

test("a member with its Erlang needs no neaterl, until a source changes", () => {
  const folder = migrated({}, "--commit-erlang");
  expect(folder.sealed.ok(`cd user; rebar3 compile; ${PRINT}`)).toMatch(/41$/);
  // These are the member's files that Hex's default list takes.
  folder.ok("mkdir package; cp -r top/apps/p/{src,rebar.config.script} package");
  expect(folder.sealed.ok(`cd package; rebar3 compile; ${PRINT}`)).toMatch(/41$/);
  folder.sealed.fails("cd package; sed -i s/41/42/ src/m.erln; rebar3 compile");
  expect(folder.ok(`cd package; rebar3 compile; ${PRINT}`)).toMatch(/42$/);
});

test("one command upgrades every plugin, from any folder", () => {
  const folder = migrated({ "top/Makefile": "PROJECT = top\ninclude erlang.mk\n" });
  folder.ok(
    "cd top; rm apps/p/rebar.config.script; sed -i 's/$/\\r/' neaterl.mk rebar.config.script",
  );
  expect(folder.ok("cd top/apps/p; neaterl plugin >/dev/null; git status --porcelain")).toBe("");
});
