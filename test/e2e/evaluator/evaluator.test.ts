import path from "node:path";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { PACKAGE, workspace } from "../../support/workspace.ts";

const {
  Atom,
  compile,
  EmulatorError,
  ErlangError,
  Evaluator,
  expand,
  NeaterlError,
  Opaque,
  Tuple,
} = await import(path.join(PACKAGE, "dist/index.js"));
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

async function evaluator(options) {
  const started = await Evaluator.start(options);
  onTestFinished(() => started.close());
  return started;
}

test("a term of any depth goes both ways", async () => {
  const deep = await valueOf(
    "Deep = lists:foldl(fun(X, A) -> {[#{X => A}]}, nil, lists:seq(1, 30000))",
  );
  await e.set("Given", deep);
  expect(await valueOf("Given =:= Deep")).toBe(true);
});

test("a value that Erlang refuses is an error, and the next call works", async () => {
  const twice = new Map([
    [1, 1],
    [1n, 2],
  ]);
  const circle = [];
  circle.push(circle);
  for (const value of [twice, circle, new Opaque("pid", Uint8Array.of(131, 0), "")])
    await expect(e.set("Given", value)).rejects.toThrow(TypeError);
  await e.define("twice_over", () => twice);
  await expect(e.eval("twice_over()")).rejects.toThrow("no term");
  expect((await valueOf("#{1 => a, 1.0 => b}")).kind).toBe("map");
});

test("a read that timed out is given up, and its signal says so", async () => {
  const signals = [];
  const stop = new AbortController();
  const reader = await evaluator({
    onInput: (_, { signal }) =>
      signals.push(signal) > 1 ? "one\ntwo\n" : new Promise(() => stop.abort()),
  });
  await expect(reader.eval('io:get_line("")', { signal: stop.signal })).rejects.toThrow();
  expect((await reader.eval('{io:get_line(""), io:get_line(user, "")}')).text).toBe(
    '{"one\\n","two\\n"}',
  );
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, false]);
});

test("a callback that fails, or waits for its own evaluator, fails its call", async () => {
  const fail = () => JSON.parse("{");
  const other = await evaluator({ onInput: fail, onOutput: fail });
  expect((await other.eval('io:get_line("")')).text).toBe("{error,interrupted}");
  await expect(other.eval('io:format("a")')).rejects.toBeInstanceOf(ErlangError);
  await other.define("again", () => other.eval("1"));
  await expect(other.eval("again()")).rejects.toThrow("its own evaluator");
});

test("each option takes its whole range, or is refused", async () => {
  for (const timeout of [Infinity, 2 ** 31, 1e15])
    expect((await e.eval("timer:sleep(20)", { timeout })).text).toBe("ok");
  for (const limits of [{ timeout: NaN }, { timeout: -1 }, { timeout: "1" }, { signal: {} }])
    await expect(e.eval("1", limits)).rejects.toThrow(/must be/);
  for (const options of [{ flags: "-pa" }, { cwd: 1 }, { onOutput: "x" }])
    await expect(Evaluator.start(options)).rejects.toThrow(/must be/);
  await expect(Evaluator.start({ cwd: "/no/where" })).rejects.toThrow("no such folder");
});
