import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { NEATERL, workspace } from "../support/workspace.ts";

const GOOD = "-module(m)\n-export([f/0])\nf() ->\n  Unused = 1\n  error(boom)\n";
const PLAIN = "-module(m).\n-export([f/0]).\nf() ->\n  Unused = 1,\n  error(boom).\n";
const STAMPED = `-file("m.erln", 1). ${PLAIN}`;
const BAD = "f() ->\n  a\n    b\n";

describe("paths", () => {
  test("translate is the default command, and writes beside the source", () => {
    const folder = workspace({ "m.erln": GOOD, "h.hrln": "-define(A, 1)\n" });
    expect(folder.neaterl(["m.erln", "h.hrln"])).toMatchObject({
      status: 0,
      stdout: "",
      stderr: "",
    });
    expect(folder.read("m.erl")).toBe(STAMPED);
    expect(folder.read("h.hrl")).toBe('-file("h.hrln", 1). -define(A, 1).\n');
  });

  test("a folder's tree is mirrored, less what build tools fetched", () => {
    const folder = workspace({
      "src/m.erln": GOOD,
      "src/deep/h.hrln": "",
      "src/notes.txt": "",
      "src/_build/x.erln": GOOD,
    });
    folder.neaterl(["translate", "src", "-o", "gen"]);
    expect(folder.list("gen")).toEqual(["deep/h.hrl", "m.erl"]);
  });

  test("-o names a file if it has an extension, and else a folder", () => {
    const folder = workspace({ "m.erln": GOOD });
    folder.neaterl(["m.erln", "-o", "a/other.erl"]);
    folder.neaterl(["m.erln", "-o", "b"]);
    expect(folder.list()).toEqual(["a/other.erl", "b/m.erl", "m.erln"]);
  });

  test("- is standard input and output, with no stamp", () => {
    const folder = workspace({ "m.erln": GOOD });
    expect(folder.neaterl(["-"], { input: GOOD }).stdout).toBe(PLAIN);
    expect(folder.neaterl(["m.erln", "-o", "-"]).stdout).toBe(PLAIN);
  });

  test("two sources for one target are refused", () => {
    const folder = workspace({ "a/m.erln": GOOD, "b/m.erln": GOOD });
    const { status, stderr } = folder.neaterl(["a", "b", "-o", "gen"]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("would both be written")]);
  });
});

describe("the stamp", () => {
  test("makes Erlang's warnings and stack traces name the source", () => {
    const folder = workspace({ "m.erln": GOOD });
    folder.neaterl(["m.erln"]);
    expect(folder.succeed("erlc", ["m.erl"])).toContain("m.erln:4:3: Warning: variable 'Unused'");
    expect(folder.erl("try m:f() catch _:_:Stack -> hd(Stack) end")).toBe(
      '{m,f,0,[{file,"m.erln"},{line,5}]}',
    );
  });

  test("leaves a script's first lines to escript", () => {
    const source =
      "#!/usr/bin/env escript\n%%! -x y\n\nmain(_) -> io:write({?LINE, init:get_argument(x)})\n";
    const folder = workspace({ "s.erln": source });
    folder.neaterl(["s.erln"]);
    expect(folder.succeed("escript", ["s.erl"])).toBe("{4,{ok,[[[121]]]}}");
    expect(folder.neaterl(["s.erln"]).status).toBe(0);
  });

  test("is left out by --plain", () => {
    const folder = workspace({ "m.erln": GOOD, "m.erl": STAMPED });
    expect(folder.neaterl(["m.erln", "--plain"]).status).toBe(0);
    expect(folder.read("m.erl")).toBe(PLAIN);
  });
});

test("--source-map writes a map that leads back to the source", () => {
  const folder = workspace({ "src/m.erln": GOOD });
  for (let run = 0; run < 2; run++)
    expect(folder.neaterl(["src", "-o", "gen", "--source-map"]).status).toBe(0);
  expect(JSON.parse(folder.read("gen/m.erl.map"))).toMatchObject({
    version: 3,
    file: "m.erl",
    sources: ["../src/m.erln"],
  });
});

describe("overwriting", () => {
  test("spares a file that neaterl did not generate, short of --force", () => {
    const folder = workspace({ "m.erln": GOOD, "m.erl": "mine" });
    expect(folder.neaterl(["m.erln"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("--force"),
    });
    expect(folder.read("m.erl")).toBe("mine");
    folder.neaterl(["m.erln", "--force"]);
    expect(folder.read("m.erl")).toBe(STAMPED);
  });

  test("never takes the source itself", () => {
    const folder = workspace({ "m.erln": GOOD });
    fs.symlinkSync("m.erln", folder.at("m.erl"));
    expect(folder.neaterl(["m.erln", "--force"]).status).toBe(1);
    expect(folder.read("m.erln")).toBe(GOOD);
  });

  test("a source with errors keeps its earlier output, and does not stop the others", () => {
    const folder = workspace({ "a.erln": BAD, "a.erl": STAMPED, "m.erln": GOOD });
    const { status, stderr } = folder.neaterl(["."]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^a\.erln:3:5: error: /)]);
    expect([folder.read("a.erl"), folder.read("m.erl")]).toEqual([STAMPED, STAMPED]);
  });
});

describe("check", () => {
  test("reports and writes nothing", () => {
    const folder = workspace({ "a.erln": BAD, "m.erln": GOOD });
    expect(folder.neaterl(["check", "m.erln"]).status).toBe(0);
    expect(folder.neaterl(["check", "."]).status).toBe(1);
    expect(folder.list()).toEqual(["a.erln", "m.erln"]);
  });

  test("--json prints one array", () => {
    const folder = workspace({ "a.erln": BAD, "m.erln": GOOD });
    expect(JSON.parse(folder.neaterl(["check", "m.erln", "--json"]).stdout)).toEqual([]);
    expect(JSON.parse(folder.neaterl(["check", ".", "--json"]).stdout)).toMatchObject([
      { file: "a.erln", code: "stray-indent", line: 3, column: 5 },
    ]);
  });
});

describe("usage", () => {
  test.each([
    [[]],
    [["--bogus", "m.erln"]],
    [["gone.erln"]],
    [["check"]],
    [["m.erln", "-o"]],
    [["x.erl"]],
  ])("%j exits with 2", (args) => {
    const { status, stderr } = workspace({ "m.erln": GOOD, "x.erl": "" }).neaterl(args);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^neaterl: /)]);
  });

  test("--help has examples", () => {
    expect(workspace().neaterl(["--help"]).stdout).toMatch(/Examples:\n\s+neaterl hello\.erln/);
  });

  test("colour is for a terminal, unless NO_COLOR is set", () => {
    const folder = workspace({ "a.erln": BAD });
    const onTerminal = (NO_COLOR) =>
      folder.run("script", ["-qec", `node '${NEATERL}' check a.erln`, "/dev/null"], {
        env: { ...process.env, TERM: "xterm", NO_COLOR },
      }).stdout;
    expect(onTerminal("")).toContain("\x1b[1;31m");
    expect(onTerminal("1")).toMatch(/^a\.erln:3:5: error/);
    expect(folder.neaterl(["check", "a.erln"]).stderr).not.toContain("\x1b");
  });
});
