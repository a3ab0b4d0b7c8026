import { spawn } from "node:child_process";
import fs from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { ERLANG_MK } from "../../support/erlang-mk.ts";
import { app, rebar3Site, site, valued } from "../../support/projects.ts";
import { terminal } from "../../support/terminal.ts";

const erlang = (name, value, head = "") =>
  `-module(${name}).\n-export([v/0]).\n${head}\nv() -> ${value}.\n`;
const neat = (name, value) =>
  `-module(${name})\n-export([v/0])\n-include("h.hrl")\nv() -> ${value}\n`;

/** Starts a shell on pipes. Each step waits for a text among what was printed since the last one. */
function shell(folder, flags = ["--watch"], cwd = ".") {
  const child = spawn("bash", ["-c", 'exec neaterl shell "$@" 2>&1', "-", ...flags], {
    cwd: folder.at(cwd),
    env: folder.env,
  });
  onTestFinished(() => void child.kill());
  let unread = "";
  child.stdout.on("data", (data) => (unread += data));
  const says = async (text) => {
    await expect.poll(() => unread, { timeout: 60_000, interval: 10 }).toContain(text);
    const end = unread.indexOf(text) + text.length;
    const printed = unread.slice(0, end);
    unread = unread.slice(end);
    return printed;
  };
  return {
    says,
    gives(entry, value) {
      child.stdin.write(`${entry}\n\n`);
      return says(`${value}\n`);
    },
    save(file, text, message) {
      folder.write(file, text);
      return says(message);
    },
    end: () => new Promise((resolve) => child.on("exit", resolve).stdin.end()),
  };
}

const SOURCES = {
  "include/h.hrln": "-define(H, 1)\n-record(r, {a = ?BUILT})\n",
  "src/m.erln": neat("m", "{?H, ?BUILT}"),
  "src/e.erl": erlang("e", "{?H, ?BUILT}", '-include("h.hrl").'),
};

const MIX = `defmodule P.MixProject do
  use Mix.Project

  def project do
    [app: :p, version: "0.1.0", erlc_options: [{:d, :BUILT, 7}]]
  end
end
`;

const MAKEFILE = "PROJECT = p\nERLC_OPTS = +debug_info -DBUILT=7\ninclude erlang.mk\n";

test.each([
  ["rebar3", { "rebar.config": "{erl_opts, [{d, 'BUILT', 7}]}.", "src/p.app.src": app("p") }],
  ["erlang.mk", { "erlang.mk": ERLANG_MK, Makefile: `${MAKEFILE}include neaterl.mk\n` }],
  ["mix", { "mix.exs": MIX }],
  ["emake", { Emakefile: `{"src/*", [{outdir, "out"}, {i, "include"}, {d, 'BUILT', 7}]}.` }],
])("builds with %s, and reloads with its options, leaving no trace", async (tool, files) => {
  const folder = site({ ...SOURCES, ...files });
  if (tool !== "emake") folder.ok(`neaterl plugin ${tool}`);
  const session = shell(folder, ["--watch"], tool === "emake" ? "include" : ".");
  await session.gives("{m:v(), e:v()}", "{{1,7},{1,7}}");
  const built = () => folder.ok("find . -type f ! -name '*.[eh]rln' -exec cksum {} + | sort");
  const before = built();
  await session.save("src/m.erln", neat("m", "{new, ?H, ?BUILT}"), "Reloaded m.");
  await session.save("src/n.erln", neat("n", "?BUILT"), "Reloaded n.");
  folder.write("include/h.hrln", "-define(H, 2)\n-record(r, {a = ?BUILT})\n");
  await session.says("Reloaded n.");
  await session.gives("{m:v(), e:v(), n:v()}", "{{new,2,7},{2,7},7}");
  await session.gives("{rr(m), rr(h), c(e, [{d, 'BUILT', 8}]), e:v()}", "{[r],[r],{ok,e},{2,8}}");
  await session.gives("slurp(m)", "{ok,m}");
  await session.gives("{?H, v()}", "{2,{new,2,7}}");
  if (tool === "mix") await session.gives("'Elixir.Enum':sum([40, 2])", "42");
  expect(await session.end()).toBe(0);
  expect(built()).toBe(before);
});

test("an umbrella in plain Erlang gets its shell section, and each member its own options", async () => {
  const folder = site({
    "rebar.config": '{shell, [{config, "config/sys.config.src"}]}.',
    "rebar.config.script": '[{relx, [{release, {r, "1"}, [a, {sasl, load}]}]} | CONFIG].\n',
    "config/sys.config.src": '[{a, [{port, ${NO_SUCH_PORT:-80}}]}, "config/more"].',
    "config/more.config": "[{kernel, [{logger_level, error}]}].",
    "apps/a/src/a.app.src": app("a", ", b"),
    "apps/a/rebar.config": "{erl_opts, [deterministic, warnings_as_errors, {d, 'WHO', a}]}.",
    "apps/a/src/a.erl": erlang("a", "{?WHO, ?B}", '-include_lib("b/include/b.hrl").'),
    "apps/b/src/b.app.src": app("b"),
    "apps/b/include/b.hrl": "-define(B, 1).\n",
  });
  const session = shell(folder, ["--watch"], "apps/a");
  const running = "[A || {A, _, _} <- application:which_applications(), A < c or A == sasl]";
  await session.gives(`{${running}, application:get_env(a, port)}`, "{[a,b],{ok,80}}");
  await session.gives("map_get(level, logger:get_primary_config())", "error");
  await session.save("apps/b/include/b.hrl", "-define(B, 2).\n", "Reloaded a.");
  await session.save("apps/a/src/a.erl", erlang("a", "X = 3"), "Did not reload a");
  await session.gives("a:v()", "{a,2}");
});

const MEMBER = {
  "apps/p/include/h.hrln": SOURCES["include/h.hrln"],
  "apps/p/src/m.erln": neat("m", "?H"),
};

test.each([
  [
    "erlang.mk",
    {
      "erlang.mk": ERLANG_MK,
      Makefile: "PROJECT = top\ninclude erlang.mk\ninclude neaterl.mk\n",
      "apps/p/Makefile": MAKEFILE.replace("erlang.mk", "../../erlang.mk"),
    },
  ],
  [
    "mix",
    {
      "mix.exs": MIX.replace("P.", "Top.").replace("app: :p", 'apps_path: "apps"'),
      "apps/p/mix.exs": MIX,
    },
  ],
])("reloads the member of an umbrella of %s", async (tool, files) => {
  const folder = site({ ...MEMBER, ...files });
  folder.ok(`neaterl plugin ${tool}`);
  const session = shell(folder);
  await session.gives("{value, m:v()}", "{value,1}");
  await session.save("apps/p/src/m.erln", neat("m", "{?H, ?BUILT}"), "Reloaded m.");
  await session.gives("m:v()", "{1,7}");
});

test("a failed build gives a prompt, and the fix brings in what was not built", async () => {
  const folder = rebar3Site({ "src/a.erln": valued("a", "1 +"), "src/z.erln": valued("z", 26) });
  const session = shell(folder);
  expect(await session.says("`rebar3 compile` failed")).toContain("src/a.erln:3");
  await session.gives("1 + 1", "2");
  await session.save("src/a.erln", valued("a", 1), "Reloaded z.");
  await session.gives("a:v() + z:v()", "27");
  expect(await session.end()).toBe(1);
});

test("follows each way of saving, and keeps the old code when it must", async () => {
  const looping = (n) =>
    `-module(l)\n-export([v/0, wait/0])\nv() -> ${n}\nwait() -> receive stop -> ok\n`;
  const folder = site({ "src/m.erln": valued("m", 0), "src/l.erln": looping(0) });
  const session = shell(folder);
  await session.gives("m:v()", "0");
  const ways = [
    "cat new > src/.m.tmp; mv src/.m.tmp src/m.erln",
    "mv src/m.erln src/m.erln~; sleep 0.05; cat new > src/m.erln",
    "{ sleep 0.05; cat new; } > src/m.erln",
    "cp -r src next; cp new next/m.erln; rm next/l.erln; mv src/l.erln next; rm -r src; mv next src",
  ];
  for (const [index, way] of ways.entries()) {
    folder.write("new", valued("m", index + 1));
    folder.ok(way);
    const said = await session.says("Reloaded m.");
    // Only the first way is atomic. On a busy machine, the shell may see the others half done.
    if (index === 0) expect(said).not.toContain("Did not");
    await session.gives("m:v()", index + 1);
  }
  const errors = await session.save("src/m.erln", valued("m", "X"), "Did not reload m");
  expect(errors).toMatch(/src\/m\.erln:3:8: error: variable 'X' is unbound/);
  await session.save("src/m.erln", valued("lists", 5), "declares the module lists");
  await session.save("src/m.erl", erlang("m", 6), "are both sources");
  fs.rmSync(folder.at("src/m.erl"));
  fs.rmSync(folder.at("src/m.erln"));
  await session.says("src/m.erln is gone");
  await session.gives("m:v()", "4");

  await session.save("src/deep/d.erl", erlang("d", "?D", '-include("../../d.hrl").'), "Did not");
  await session.save("d.hrl", "-define(D, 1).\n", "Reloaded d.");
  folder.ok("EDITOR='sed -i s/1/2/' VISUAL= neaterl edit d.hrl");
  await session.says("Reloaded d.");
  await session.gives("d:v()", "2");

  await session.gives("l:v(), register(waiter, spawn(l, wait, []))", "true");
  await session.save("src/l.erln", looping(1), "Reloaded l.");
  await session.save("src/l.erln", looping(2), "Did not reload l: that would kill waiter");
  await session.gives("{l:v(), waiter ! stop}", "{1,stop}");
  await session.save("src/l.erln", looping(2), "Reloaded l.");
  folder.ok("touch src/l.erln");
  expect(await session.save("src/z.erln", valued("z", 1), "Reloaded z.")).not.toContain(
    "Reloaded l",
  );
});

test("says so above the prompt, and keeps what is being typed", async () => {
  const folder = site({ "src/m.erl": erlang("m", 1) });
  const screen = terminal(folder, "neaterl shell --watch");
  await screen.endsWith("N1>");
  screen.type("m:v(");
  await screen.endsWith("N1> m:v(");
  folder.write("src/m.erl", erlang("m", 2));
  await screen.endsWith("Reloaded m.\nN1> m:v(");
  await screen.enter(")\r", "2\nN1>");
});

test("refuses a remote node and a folder with no project, and names a missing plugin", () => {
  const folder = site({ "p/src/p.app.src": app("p"), "p/src/m.erln": valued("m", 1) });
  expect(folder.fails("neaterl shell --watch -remsh other")).toContain("cannot go with `-remsh`");
  expect(folder.fails("neaterl shell --project")).toContain("found no project");
  expect(folder.fails("cd p; neaterl shell --project </dev/null")).toContain(
    "neaterl plugin rebar3",
  );
});
