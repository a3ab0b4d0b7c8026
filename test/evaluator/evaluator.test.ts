import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { PACKAGE, workspace } from "../support/workspace.ts";

const { Atom, compile, EmulatorError, ErlangError, Evaluator, expand, NeaterlError, Tuple } =
  await import(path.join(PACKAGE, "dist/index.js"));
const e = await Evaluator.start();
afterAll(() => e.close());
const valueOf = async (source) => (await e.eval(source)).value;

test("keeps its state, and gives the value, its text and the output", async () => {
  expect(await e.eval('io:format("~ts", ["λ"])\nA = 6 * 7')).toEqual({
    value: 42,
    text: "42",
    output: "λ",
  });
  await e.set("B", [1, 2]);
  expect([await valueOf("[A | B]"), await e.get("A"), await e.get("Unbound")]).toEqual([
    [42, 1, 2],
    42,
    undefined,
  ]);
});

test.each([
  ["-300", -300],
  ["-(1 bsl 40)", -(2 ** 40)],
  ["1 bsl 64", 2n ** 64n],
  ["1.5", 1.5],
  ["[true, undefined, null, 'λ']", [true, undefined, null, Atom.for("λ")]],
  ['"ab"', [97, 98]],
  ["{ok, {}, []}", new Tuple(Atom.for("ok"), new Tuple(), [])],
  ["<<1, 255>>", Buffer.of(1, 255)],
  ["#{a => #{}}", new Map([[Atom.for("a"), new Map()]])],
])("%s goes both ways", async (source, value) => {
  expect(await valueOf(source)).toEqual(value);
  await e.set("Given", value);
  expect(await valueOf(`Given =:= ${source}`)).toBe(true);
});

test("strings become binaries and objects maps, and the rest passes through whole", async () => {
  await e.set("Given", { key: "é" });
  expect(await valueOf('Given =:= #{key => <<"é"/utf8>>}')).toBe(true);
  const others = await valueOf("Others = [self(), make_ref(), fun(X) -> X, <<1:3>>, [a | b]]");
  expect(others.map(({ kind }) => kind)).toEqual([
    "pid",
    "reference",
    "fun",
    "bitstring",
    "improper_list",
  ]);
  await e.set("Given", others);
  expect(await valueOf("Given =:= Others")).toBe(true);
  await expect(e.set("Given", new Date())).rejects.toThrow(TypeError);
});

test("JavaScript functions can be called, from definitions and funs too", async () => {
  await e.define("add", async (...numbers) => numbers.reduce((a, b) => a + b));
  await e.define("fail", () => Promise.reject(new Error("no")));
  await e.eval("twice(X) -> add(X, X)");
  expect(await valueOf("[twice(2), add(1, 2, 3), lists:foldl(fun add/2, 0, [5, 6])]")).toEqual([
    4, 6, 11,
  ]);
  expect((await e.eval("try fail() catch error:R -> R")).text).toBe('{javascript_error,<<"no">>}');
});

test("loads a module, whose exceptions have a class, reason and stack", async () => {
  expect(await e.load("-module(m)\nf() ->\n  throw({my, 1})")).toBe("m");
  const error = await e.eval("m:f()").catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ErlangError);
  expect(error).toMatchObject({ class: "throw", reason: new Tuple(Atom.for("my"), 1) });
  expect(error.stacktrace[0].items.slice(0, 3)).toEqual([Atom.for("m"), Atom.for("f"), 0]);
  await expect(e.eval("f(")).rejects.toBeInstanceOf(NeaterlError);
});

test("a time-out or a signal stops a call, and the state stays", async () => {
  await e.set("Kept", 1);
  await expect(e.eval("timer:sleep(infinity)", { timeout: 200 })).rejects.toMatchObject({
    name: "TimeoutError",
  });
  const stop = new AbortController();
  await e.define("stop", () => stop.abort());
  await expect(
    e.eval("stop(), timer:sleep(infinity)", { signal: stop.signal }),
  ).rejects.toMatchObject({ name: "AbortError" });
  expect(await Promise.all([valueOf("Kept"), valueOf("Kept + 1")])).toEqual([1, 2]);
});

test("a time-out that races its call leaves the next call alone", async () => {
  for (let round = 0; round < 60; round++) {
    const source = round % 2 ? "ok" : "timer:sleep(infinity)";
    await e.eval(source, { timeout: round % 7 }).catch(() => {});
    expect(await e.eval("1")).toEqual({ value: 1, text: "1", output: "" });
  }
});

test("calls fail once the VM has gone", async () => {
  const other = await Evaluator.start();
  await expect(other.eval("halt(4)")).rejects.toMatchObject({ name: "EmulatorError", status: 4 });
  await other.close();
  await expect(other.eval("1")).rejects.toBeInstanceOf(EmulatorError);
});

test("compile and expand", async () => {
  const folder = workspace({ "m.erln": "-module(m)\nf() -> ?X\n" });
  const [source, defines] = [folder.at("m.erln"), { X: "1" }];
  expect(await compile(source, { outDir: folder.root, defines })).toMatchObject({
    modules: [{ name: "m", beam: folder.at("m.beam") }],
    diagnostics: [{ severity: "warning", line: 2 }],
  });
  expect(await expand(source, { defines })).toBe("-module(m)\n\nf() -> 1\n");
  await expect(compile(source, { outDir: folder.root })).rejects.toMatchObject({
    diagnostics: [{ line: 2, column: 9 }],
  });
});
