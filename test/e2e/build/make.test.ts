import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { wildcard } from "../../../src/system/project/wildcard.ts";
import { expectGoodBuilds, MIXED } from "../../support/mixed-project.ts";
import { valued } from "../../support/projects.ts";
import { ROOT } from "../../support/folder.ts";
import { ENV, NEATERL, OTP, workspace } from "../../support/workspace.ts";

function start(folder, args, env = ENV) {
  const child = spawn(process.execPath, [NEATERL, ...args], { cwd: folder.root, env });
  onTestFinished(() => void child.kill());
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (printed += text));
  const prints = async (pattern) => {
    await expect.poll(() => printed, { timeout: 60_000 }).toMatch(pattern);
    return printed.match(pattern);
  };
  return { child, prints };
}

test("make builds src into ebin", async () => {
  const folder = workspace(MIXED);
  await expectGoodBuilds(folder, () => folder.neaterl(["make"]), "ebin");
  fs.rmSync(folder.at("include/neat.hrln"));
  expect(folder.neaterl(["make"]).stderr).toContain(
    "src/plain.erl:5:10: error: can't find include file",
  );
});

test("make follows an Emakefile's patterns and options", () => {
  const folder = workspace({
    Emakefile: `{['lib/a', "more/*"], [{outdir, "out"}, {d, 'X', "é"}]}. {'lib/*', [{outdir, "rest"}]}. top.`,
    "lib/a.erln": "-module(a)\n-export([x/0])\nx() -> ?X\n",
    "lib/b.erl": "-module(b).\n",
    "more/d.erln": "-module(d)\n",
    "top.erln": "-module(top)\n",
  });
  expect(folder.neaterl(["make"])).toMatchObject({ status: 0, stderr: "" });
  expect(folder.list().filter((name) => name.endsWith(".beam"))).toEqual([
    "out/a.beam",
    "out/d.beam",
    "rest/b.beam",
    "top.beam",
  ]);
  expect(folder.erl("a:x()", ["-pa", "out"])).toBe('"é"');
});

test("a .beam names only real files, and cover can write its report", () => {
  const docs = OTP >= 27 ? '-moduledoc({file, "m.md"})\n' : "";
  const folder = workspace({
    Emakefile: '{"src/*", [debug_info, compressed, {i, "include"}, {outdir, "lib/p/ebin"}]}.',
    "src/m.erln": `-module(m)\n${docs}-export([v/0])\n-include("a.hrl")\n-include_lib("p/include/b.hrl")\nv() -> {a(), ?B, 12345}\n`,
    "src/m.md": "The module.\n",
    "src/plain.erl": "-module(plain).\n",
    "include/a.hrln": "a() -> a\n",
    "lib/p/include/b.hrln": "-define(B, b)\n",
    "scratch/.keep": "",
  });
  const env = { ...ENV, TMPDIR: folder.at("scratch") };
  folder.succeed(process.execPath, [NEATERL, "make"], { env });
  const chunks = `io:format("~9999p", [[binary_to_term(Bytes) || Beam <- filelib:wildcard("lib/p/ebin/*.beam"),
    {Id, Bytes} <- element(3, beam_lib:all_chunks(Beam)), lists:member(Id, ["CInf", "Dbgi", "Docs"])]])`;
  const paths = folder.erl(chunks).match(/(?<=")\/[^"]*/g);
  expect(paths).toContain(folder.at("lib/p/include/b.hrln"));
  expect(paths.filter((each) => each.includes("scratch") || !fs.existsSync(each))).toEqual([]);
  const report =
    'begin cover:compile_beam(m), m:v(), cover:analyse_to_file(m, [{outfile, "report"}]) end';
  folder.erl(report, ["-pa", "lib/p/ebin"]);
  expect(folder.read("report")).toMatch(/1\.\.\|.*12345/);
});

test("an Emakefile's wildcards match what Erlang's do", () => {
  const names = "a.erl b.erl .c.erl ab.erl a+b.erl [a].erl -.erl x/a.erl x/y/b.erl z/a.erl";
  const folder = workspace(Object.fromEntries(names.split(" ").map((name) => [name, ""])));
  const patterns = String.raw`a.erl no.erl *.erl ?.erl */*.erl **/*.erl x/**/b.erl **.erl a+?.erl
    [a-b].erl [b-a].erl [a-].erl [!a].erl [a.erl \[a].erl {a,x}*.erl {x,z}/a.erl {a?,b}.erl`.split(
    /\s+/,
  );
  const matches = `[lists:join(" ", filelib:wildcard(P)) || P <- ${JSON.stringify(patterns)}]`;
  expect(JSON.parse(folder.erl(`lists:flatten(lists:join(";", ${matches}))`)).split(";")).toEqual(
    patterns.map((pattern) => wildcard(pattern, folder.root).join(" ")),
  );
});

test("make reads any spelling of a path in an Emakefile", () => {
  const folder = workspace({
    Emakefile: String.raw`{"日本" "/\x61", [{outdir, ["out", "/é"]}]}. {'日本/*', [{outdir, "日"}]}.`,
    "日本/a.erln": "-module(a)\n",
    "日本/b.erln": "-module(b)\n",
  });
  expect(folder.neaterl(["make"])).toMatchObject({ status: 0, stderr: "" });
  expect(folder.list()).toEqual(expect.arrayContaining(["out/é/a.beam", "日/b.beam"]));
});

test.each([
  ["{a, [}.", "cannot read the Emakefile: 1: syntax error before: '}'"],
  ["{a, b}.", "cannot read the Emakefile: each entry must be Modules or {Modules, Options}"],
  ["'a.erl'.", "the Emakefile names a, which has no .erln or .erl file"],
])("make refuses the Emakefile %s", (Emakefile, message) => {
  expect(workspace({ Emakefile }).neaterl(["make"])).toMatchObject({
    status: 1,
    stderr: `neaterl: ${message}\n\n`,
  });
});

test("make --watch builds again after a change", async () => {
  const folder = workspace({ "src/a.erln": "f(" });
  const { prints } = start(folder, ["make", "--watch"]);
  await prints(/Failed/);
  folder.write("src/a.erln", "-module(a)\n");
  await prints(/Compiled src\/a\.erln\nUp to date/);
});

test("the REST sample builds, starts and answers", async () => {
  const folder = workspace();
  fs.cpSync(path.join(ROOT, "samples/rest"), folder.root, { recursive: true });
  const env = {
    ...ENV,
    ERL_LIBS: path.join(ROOT, `node_modules/.cache/cowboy-${OTP}`),
    ERL_FLAGS: "-notes port 0",
  };
  expect(folder.neaterl(["make"], { env })).toMatchObject({ status: 0, stderr: "" });
  const { child, prints } = start(folder, ["shell", "-pa", "ebin", "--apps", "notes"], env);
  child.stdin.write("{port, ranch:get_port(notes_http)}\n\n");
  const [, port] = await prints(/\{port,(\d+)\}/);
  const call = (route, init) => fetch(`http://127.0.0.1:${port}${route}`, init);
  expect(await (await call("/notes", { method: "POST", body: "milk" })).text()).toBe("milk");
  expect(await (await call("/notes")).text()).toBe("1: milk\n");
  expect((await call("/notes/1", { method: "DELETE" })).status).toBe(204);
  expect((await call("/notes/1")).status).toBe(404);
});

test("an edit that is saved during a build fails it, and is built by the next", () => {
  const folder = workspace({
    "src/edit.erln":
      '-module(edit)\n-export([parse_transform/2])\nparse_transform(Forms, _) ->\n  file:rename("draft", "src/m.erln")\n  Forms\n',
    "src/m.erln": `-compile({parse_transform, edit})\n${valued("m", 1)}`,
    draft: valued("m", 2),
  });
  expect(folder.neaterl(["make"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("changed during the build"),
  });
  expect(folder.neaterl(["make"]).status).toBe(0);
  expect(folder.erl("m:v()", ["-pa", "ebin"])).toBe("2");
});

test("make goes by content, and fails if there is nothing to build", () => {
  const folder = workspace({ "src/m.erln": valued("m", 1) });
  folder.neaterl(["make"]);
  folder.write("src/m.erln", valued("m", 2));
  fs.utimesSync(folder.at("src/m.erln"), 0, 0);
  expect(folder.neaterl(["make"]).stdout).toBe("Compiled src/m.erln\n");
  folder.write("Emakefile", '{"lib/*", []}.');
  expect(folder.neaterl(["make"])).toMatchObject({
    status: 1,
    stderr: "neaterl: found no module to build\n\n",
  });
});
