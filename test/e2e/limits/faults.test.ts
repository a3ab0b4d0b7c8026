import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { expect, inject, test } from "vitest";
import { NEATERL, workspace } from "../../support/workspace.ts";

const SMALL = "-module(m)\n-export([f/0])\nf() -> ?FILE\n";
const LARGE = "f( )->g(1,2)\n".repeat(8000);
const shell = (folder, script) =>
  folder.run("bash", ["-c", script, "bash", process.execPath, NEATERL]);

test("a disk that fills up leaves the old file, and no scrap", () => {
  const old = '-file("m.erln", 1). old';
  const folder = workspace({ "m.erln": LARGE, "m.erl": old });
  // A limit on file size fails a write half way, as a full disk does, and needs no mount.
  for (const command of ["translate", "format"]) {
    const { status, stderr } = shell(folder, `trap '' XFSZ; ulimit -f 8; "$@" ${command} m.erln`);
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^neaterl: cannot write m\.erln?: /),
    ]);
  }
  expect([folder.list(), folder.read("m.erl"), folder.read("m.erln")]).toEqual([
    ["m.erl", "m.erln"],
    old,
    LARGE,
  ]);
});

test("a full disk behind standard output is an error", () => {
  const { status, stderr } = shell(workspace({ "m.erln": SMALL }), '"$@" m.erln -o - >/dev/full');
  expect([status, stderr]).toEqual([1, expect.stringContaining("no space left")]);
});

test("a read-only folder gets a message", () => {
  const folder = workspace({ "m.erln": SMALL });
  // Root may write anywhere, so it runs a copy of the package as nobody.
  fs.cpSync(path.join(inject("installed"), "node_modules/neaterl"), folder.at("tool"), {
    recursive: true,
  });
  fs.copyFileSync(process.execPath, folder.at("tool/node"));
  fs.chmodSync(folder.root, 0o555);
  const asUser = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
  const { status, stderr } = folder.run("tool/node", ["tool/bin/neaterl.js", "m.erln"], asUser);
  fs.chmodSync(folder.root, 0o755);
  expect([status, stderr]).toEqual([1, "neaterl: cannot write m.erl: permission denied\n"]);
});

test("a reader that closes the pipe is no error", () => {
  const result = shell(
    workspace({ "m.erln": LARGE }),
    'set -o pipefail; "$@" m.erln -o - | head -c 1',
  );
  expect(result).toMatchObject({ status: 0, stdout: "f", stderr: "" });
});

test("a kill in mid-run leaves each file old or new, and whole", async () => {
  const names = Array.from({ length: 40 }, (_, index) => `m${index}.erln`);
  const folder = workspace(Object.fromEntries(names.map((name) => [name, LARGE])));
  const child = spawn(process.execPath, [NEATERL, "format", folder.root]);
  const watcher = fs.watch(
    folder.root,
    (_, name) => name.endsWith(".erln") && child.kill("SIGKILL"),
  );
  expect(await once(child, "exit")).toEqual([null, "SIGKILL"]);
  watcher.close();
  const formatted = "f\n" + "  () -> g(1, 2)\n".repeat(8000);
  const states = names.map((name) => [LARGE, formatted].indexOf(folder.read(name)));
  expect(new Set(states)).toEqual(new Set([0, 1]));
});

test("a loop of symbolic links is walked once, and a link to itself is reported", () => {
  const folder = workspace({ "src/m.erln": SMALL });
  fs.symlinkSync("..", folder.at("src/up"));
  fs.symlinkSync("self.erln", folder.at("src/self.erln"));
  const { status, stderr } = folder.neaterl([".", "-o", "out"]);
  expect([status, stderr]).toEqual([
    1,
    "neaterl: cannot read src/self.erln: its symbolic links form a loop\n",
  ]);
  expect(folder.list("out")).toEqual(["src/m.erl"]);
});

test.each(["a b", `a"b'c\\`, "a\nb", "é λ 🙂", '", 1). evil() -> %'])(
  "the name %j stays a string in the stamp",
  (name) => {
    const folder = workspace({ [`${name}.erln`]: SMALL });
    for (let run = 0; run < 2; run++) expect(folder.neaterl(["."]).status).toBe(0);
    fs.renameSync(folder.at(`${name}.erl`), folder.at("m.erl"));
    folder.succeed("erlc", ["-Werror", "m.erl"]);
    const characters = [...`${name}.erln`].map((character) => character.codePointAt(0));
    expect(folder.erl(`m:f() =:= [${characters}]`)).toBe("true");
  },
);
