// rebar3's plugin starts neaterl early, and that must change nothing except the wait.
import { expect, test } from "vitest";
import { rebar3Site, site, valued } from "../../support/projects.ts";

const valueIn = (folder) => folder.erl("m:v()", ["-pa", "_build/default/lib/p/ebin"]);

/** Has the project run neaterl through a script, which logs the first flag of each run. */
function wrapped(command, config = "") {
  const folder = rebar3Site({ "src/m.erln": valued("m", 1) }, config);
  folder.write("node_modules/.bin/neaterl", `#!/bin/sh\necho "$2" >> log\n${command}\n`);
  folder.ok("chmod +x node_modules/.bin/neaterl; touch log");
  return folder;
}

test("one early run serves the build, and a command that builds nothing starts none", () => {
  const folder = wrapped('exec neaterl "$@"');
  folder.ok("rebar3 help compile; rebar3 version; rebar3 tree");
  expect(folder.read("log")).not.toContain("--standby");
  folder.ok("rm -f src/m.erl; : > log; rebar3 do version,compile");
  expect([valueIn(folder), folder.read("log")]).toEqual(["1", "--standby\n"]);
});

test("the build goes on if the early run cannot be asked", () => {
  const folder = wrapped('exec neaterl "$@" < /dev/null');
  expect(folder.ok("rebar3 compile")).not.toContain("neaterl");
  expect(valueIn(folder)).toBe("1");
});

test("a build that stops first has the early run end, with nothing written", () => {
  const config = '{deps, [{gone, {git, "/nonexistent", {branch, "main"}}}]}.';
  const folder = wrapped('neaterl "$@" 2> /dev/null; echo $? > status', config);
  folder.fails("rebar3 compile");
  folder.ok("timeout 20 sh -c 'until [ -s status ]; do sleep 0.1; done'");
  expect(folder.has("src/m.erl")).toBe(false);
});

test("a source that changes after it was translated ahead is translated again", () => {
  const folder = site({ "src/m.erln": valued("m", 1) });
  const request = "sleep 1; sed -i s/1/2/ src/m.erln; printf 'src\\0\\0'";
  folder.ok(`(${request}) | neaterl generate --standby src/m.erln src/gone.erln`);
  expect(folder.read("src/m.erl")).toContain("v() -> 2.");
});

test("a source that was translated ahead gives the usual file", () => {
  const folder = site({ "src/m.erln": valued("m", 1) });
  folder.ok("neaterl generate src; mv src/m.erl usual");
  folder.ok("(sleep 1; printf 'src\\0\\0') | neaterl generate --standby src/m.erln");
  expect(folder.read("src/m.erl")).toBe(folder.read("usual"));
});
