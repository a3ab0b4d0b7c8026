import fs from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../../support/workspace.ts";

const ERLANG = "-module(m).\n\nf() -> one.\n\ng() ->\n    two,\n    three.\n";
const VIEW = "-module(m)\n\nf() -> one\n\ng() ->\n    two\n    three\n";
const MERGE = ["to-erlang", "--keep-lines", "--base", "opened", "--merge", "m.erl", "-"];

const accented = (word) => `f() ->\n\t{"é",  ${word}}.\n`;
test.each([
  ["Latin-1", (word) => Buffer.from(`%% coding: latin-1\n${accented(word)}`, "latin1")],
  ["a byte-order mark", (word) => Buffer.from(`\ufeff${accented(word)}`)],
  ["UTF-16", (word) => Buffer.from(`\ufeff${accented(word)}`, "utf16le")],
  ["CRLF", (word) => Buffer.from(accented(word).replaceAll("\n", "\r\n"))],
  ["a missing last newline", (word) => Buffer.from(accented(word).trimEnd())],
])("%s survives both filters", (_, fileWith) => {
  const folder = workspace({ "m.erl": fileWith("old") });
  const pipeline = `neaterl convert --keep-lines - < m.erl | LC_ALL=C sed s/old/new/ |
    neaterl to-erlang --keep-lines --base m.erl - > out`;
  folder.succeed("sh", ["-c", pipeline]);
  expect(fs.readFileSync(folder.at("out"))).toEqual(fileWith("new"));
});

test("a view with a byte-order mark is read as UTF-8, and still written as Latin-1", () => {
  const latin1 = (text) => Buffer.from(`%% coding: latin-1\nf() -> "${text}".\n`, "latin1");
  const folder = workspace({ opened: latin1("e"), "m.erl": latin1("e") });
  const save = (text) =>
    folder.neaterl([...MERGE, "--write"], {
      input: `\ufeff%% coding: latin-1\nf() -> "${text}"\n`,
    });
  expect(save("é").status).toBe(0);
  expect(save("€")).toMatchObject({ status: 1, stderr: expect.stringContaining("not in Latin-1") });
  expect(fs.readFileSync(folder.at("m.erl"))).toEqual(latin1("é"));
});

test("a merge is printed or written, and a later save starts from the one before", () => {
  const theirs = ERLANG.replace("three", "theirs");
  const input = VIEW.replace("one", "first");
  const folder = workspace({ opened: ERLANG, "m.erl": theirs, saved: input });
  expect(folder.neaterl(MERGE, { input }).stdout).toBe(theirs.replace("one", "first"));
  expect(folder.read("m.erl")).toBe(theirs);
  expect(folder.neaterl([...MERGE, "--write"], { input })).toMatchObject({ status: 0, stdout: "" });
  expect(folder.read("m.erl")).toBe(theirs.replace("one", "first"));
  folder.neaterl([...MERGE, "--write", "--saved", "saved"], { input: VIEW });
  expect(folder.read("m.erl")).toBe(theirs);
});

test.each([
  ["an error", VIEW.replace("one", "(]"), 1, /^m\.erl:3:\d+: error: /],
  ["no input", "", 1, /^neaterl: the neaterl is empty\n$/],
  ["an overlap", VIEW.replace("one", "mine"), 3, /^neaterl: cannot merge the edit into m\.erl, /],
])("%s writes and prints nothing", (_, input, status, message) => {
  const theirs = ERLANG.replace("one", "theirs");
  const folder = workspace({ opened: ERLANG, "m.erl": theirs });
  const expected = { status, stdout: "", stderr: expect.stringMatching(message) };
  expect(folder.neaterl(MERGE, { input })).toMatchObject(expected);
  expect(folder.neaterl([...MERGE, "--write"], { input })).toMatchObject(expected);
  expect(folder.read("m.erl")).toBe(theirs);
});

test("--write takes only an Erlang file, so a forgotten --merge is noticed", () => {
  const folder = workspace({ opened: ERLANG });
  const args = ["to-erlang", "--base", "opened", "--write", "-"];
  expect(folder.neaterl(args, { input: "f() -> mine\n" }).status).toBe(2);
  expect(folder.read("opened")).toBe(ERLANG);
});

test("a base that has gone overwrites nothing", () => {
  const folder = workspace({ "m.erl": ERLANG });
  expect(folder.neaterl([...MERGE, "--write"], { input: "f() -> mine\n" }).status).toBe(3);
  expect(folder.read("m.erl")).toBe(ERLANG);
});

test("Erlang that cannot be scanned has no view, and textconv prints it as it is", () => {
  const input = 'f() -> "open.\n';
  const folder = workspace({ "m.erl": input });
  expect(
    folder.neaterl(["convert", "--keep-lines", "--stdin-name", "m.erl", "-"], { input }),
  ).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(/^m\.erl:1:8: error: /) });
  expect(folder.neaterl(["textconv", "m.erl"])).toMatchObject({ status: 0, stdout: input });
});

test("view refuses wrong usage and a generated file, and writes nothing", () => {
  const folder = workspace({ "a.erl": "f() -> 1.\n", "b.erln": "-module(b)\n" });
  const status = (...args) => folder.neaterl(["view", ...args]).status;
  expect(status("a.erl")).toBe(2);
  expect(status("a.erl", "--owner", "me")).toBe(2);
  expect(status("b.erln", "--owner", "1")).toBe(2);
  expect(status("a.erl", "--save", "b.erln")).toBe(2);
  expect(status("b.erl", "--owner", "1")).toBe(1);
  expect(folder.read("a.erl")).toBe("f() -> 1.\n");
});
