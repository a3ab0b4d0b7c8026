import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { FIXTURES } from "../../support/cases.ts";
import { terminal } from "../../support/terminal.ts";
import { workspace } from "../../support/workspace.ts";

async function shell(folder = workspace(), env = {}) {
  const user = terminal(folder, "neaterl shell", { NEATERL_HISTORY: folder.at("history"), ...env });
  await user.endsWith("N1>");
  return user;
}

test("a module is typed key for key, with oops, and then reads a line", async () => {
  const user = await shell();
  await user.enter("oops", "N1> oops\nN1>");
  await user.enter("-module(greet)", "N2>");
  await user.enter("-export(ask/0)", "N3>");
  await user.enter("oops", "oops\nN2>");
  await user.enter("-export([ask/0])", "N3>");
  await user.enter("", "N4>");
  await user.enter("ask() -> ", "N5>");
  await user.enter('  Who=io:get_line("Who? ")', "N6>");
  await user.enter('  io:format("Hi ~ts", [ Who ])', "N7>");
  await user.enter("", "N8>");
  await user.enter(
    "",
    'N5>   Who=io:get_line("Who? ")\nN6>   io:format("Hi ~ts", [ Who ])\nN7>\nN8>\n{module,greet}\nN1>',
  );
  await user.enter("greet:ask()", "N2>");
  await user.enter("", "Who?");
  await user.enter("Zoë λ", "Who? Zoë λ\nHi Zoë λ\nok\nN1>");
  await user.enter("quit", "exit 0");
});

test("an opener indents, and Backspace takes a level back", async () => {
  const user = await shell();
  await user.enter("X = case 1 of", "N2>");
  await user.enter("1 -> one", "N2>   1 -> one\nN3>");
  await user.enter("\x7f{X}", "N3> {X}\nN4>");
  await user.enter("", "{one}\nN1>");
  await user.enter("one", "N2>");
  await user.enter("two", "N2> two\nN3>");
  await user.enter("", "two\nN1>");
  await user.enter("same", "N2>");
  await user.enter("(X) -> X", "N2>   (X) -> X\nN3>");
  user.press("C-d");
  await user.endsWith("exit 0");
});

test.each([true, false])(
  "pasted code keeps its indentation and blank lines (marked: %s)",
  async (isMarked) => {
    const user = await shell();
    user.paste(
      "-module(p)\n\n\nf() ->\n\tA = 1\n\n\tA + 1\n\n\ng() ->\n    f() * 2\n\n\np:g()\n",
      isMarked,
    );
    await user.endsWith("{module,p}\nN1> p:g()\nN2>");
    await user.enter("", "4\nN1>");
  },
);

test("Up brings back a line after oops, an entry after an error, and lines of an earlier run", async () => {
  const folder = workspace();
  const user = await shell(folder);
  await user.enter("A = 20", "N2>");
  await user.enter("oops", "oops\nN1>");
  user.press("Up");
  await user.enter("", "N1> A = 20\nN2>");
  await user.enter("A != 1", "N3>");
  await user.enter("", "N1>");
  expect(user.screen()).toContain("shell:2:3: error:");
  user.press("Up", "BSpace", "BSpace", "BSpace", "BSpace");
  await user.enter("+ 1", "N2> A + 1\nN3>");
  await user.enter("", "21\nN1>");
  const later = await shell(folder);
  later.press("Up");
  await later.endsWith("N1> A = 20\nN2> A + 1");
});

test("Tab completes modules, functions and variables", async () => {
  const user = await shell();
  await user.enter("Numbers = [1, 2]", "N2>");
  await user.enter("", "[1,2]\nN1>");
  await user.enter("ordse\tfrom_l\tNum\t)", "N1> ordsets:from_list(Numbers)\nN2>");
});

test("Ctrl-C stops a runaway entry or a wait for input, and keeps the bindings", async () => {
  const user = await shell();
  await user.enter("A = 7", "N2>");
  await user.enter("", "7\nN1>");
  for (const [runaway, sign] of [
    ['io:format("go~n"), (fun L() -> L())()', "go"],
    ['io:get_line("what?")', "what?"],
  ]) {
    await user.enter(runaway, "N2>");
    await user.enter("", `N2>\n${sign}`);
    user.press("C-c");
    await user.endsWith("** interrupted\nN1>");
  }
  await user.enter("A", "N2>");
  await user.enter("", "7\nN1>");
});

test("a spawned process prints above the line that is being typed", async () => {
  const folder = workspace();
  const user = await shell(folder);
  await user.enter(
    'spawn(fun W() -> case filelib:is_file(go) of true -> io:put_chars("λ\\n"); _ -> W()), ok',
    "N2>",
  );
  await user.enter("", "ok\nN1>");
  user.type("half");
  await user.endsWith("N1> half");
  folder.write("go", "");
  await user.endsWith("ok\nλ\nN1> half");
});

test("the shell says so if the VM dies", async () => {
  const user = await shell();
  await user.enter("timer:apply_after(100, erlang, halt, [3])", "N2>");
  await user.enter("", "neaterl: the Erlang VM has stopped with status 3\nexit 3");
});

test("the lines of a recalled entry are edited in place", async () => {
  const user = await shell();
  await user.enter("f(X) ->\r  Y = X + 1\r  Y * 2\r", "ok\nN1>");
  await user.enter("f(1)\r", "4\nN1>");
  user.press("Up", "Up", "Up", "End", "BSpace", "9", "M-Enter");
  user.type("Z = Y");
  user.press("Down", "Home", "Right", "Right", "DC", "Z");
  await user.endsWith("4\nN1> f(X) ->\nN2>   Y = X + 9\nN3>   Z = Y\nN4>   Z * 2");
  await user.enter("\r", "N4>   Z * 2\nN5>\nok\nN1>");
  await user.enter("f(1)\r", "20\nN1>");
});

test("a dot evaluates an expression, and lines move to their columns", async () => {
  const user = await shell();
  user.paste("A = 20.\nf() -> g().\ng() -> 22.\nA + f().\n", true);
  await user.endsWith("N1> A = 20.\n20\nN1> f() -> g().\nN2> g() -> 22.\nN3> A + f().\n42\nN1>");
  await user.enter("safe", "N2>");
  await user.enter("X -> try", "N2>   X -> try\nN3>");
  await user.enter("1 / X", "N4>");
  await user.enter("catch", "N3>     1 / X\nN4>   catch\nN5>");
  await user.enter("_:_ -> none", "N6>");
  await user.enter("after ok", "N5>     _:_ -> none\nN6>   after ok\nN7>");
  await user.enter("\x7fsafe(0).", "none\nN1>");
});

test("Up moves through the entry that is being typed, and then to the history", async () => {
  const user = await shell();
  await user.enter("old.", "old\nN1>");
  await user.enter("A = 1\rB = 2\rwrong\roops", "oops\nN3>");
  user.press("Up");
  await user.endsWith("oops\nN3> wrong");
  user.press("C-u", "Up", "Up", "End", "0");
  await user.endsWith("old\nN1> A = 10\nN2> B = 2\nN3>");
  user.press("Up");
  await user.endsWith("old\nN1> wrong");
  user.press("Down", "Up");
  await user.enter("", "old\nN1> A = 10\nN2> B = 2\nN3>");
  user.type("A + B");
  user.press("Up", "C-c", "Up");
  await user.enter("\r", "N3> A + B\nN1> A = 10\nN2> B = 2\nN3> A + B\nN4>\n12\nN1>");
});

test("long lines, wide characters and entries taller than the terminal are drawn right", async () => {
  const user = await shell();
  user.resize(20, 6);
  await user.enter("io:columns()\r", "{ok,20}\nN1>");
  user.type('"漢字漢字漢字漢字漢字"');
  user.press("Home", "X", "=");
  await user.endsWith('{ok,20}\nN1> X="漢字漢字漢字\n漢字漢字"');
  user.press("C-c");
  await user.enter("1\r2\r3\r4\r5\r6\r7\r8\r", "N9>\n8\nN1>");
  user.press(...Array(8).fill("Up"), "0");
  await user.endsWith("8\nN1> 10\nN2> 2\nN3> 3\nN4> 4\nN5> 5");
});

test("Ctrl-R searches a history of the first release, which goes on in the same file", async () => {
  const old = fs.readFileSync(path.join(FIXTURES, "released/1/history"), "utf8");
  const folder = workspace({ history: old });
  const user = await shell(folder);
  user.press("Up", "Up");
  await user.endsWith("N1> A = 20\nN2> A + 1");
  user.press("C-c", "C-r", "A", "C-r", "C-r");
  await user.endsWith("N1> A != 1\nsearch: A");
  user.press("BSpace", "λ", "z");
  await user.endsWith('N1> Greeting = "héllo λ"\nno match: λz');
  await user.enter("\r", ",955]\nN1>");
  await user.enter('"a ↵ b"\r', ",98]\nN1>");
  expect(folder.read("history").startsWith(old)).toBe(true);
  const later = await shell(folder);
  later.press("Up");
  await later.endsWith('N1> "a ↵ b"');
});

test("Ctrl-Z suspends, and fg brings the line back", async () => {
  const folder = workspace();
  const env = { NEATERL_HISTORY: folder.at("history") };
  const user = terminal(folder, "PS1=sh: bash --norc", env);
  await user.enter("neaterl shell", "N1>");
  await user.enter("A = 20\r", "20\nN1>");
  user.type("A +");
  await user.endsWith("N1> A +");
  user.press("C-z");
  await user.endsWith("neaterl shell\nsh:");
  await user.enter("fg", "neaterl shell\nN1> A +");
  await user.enter(" 1\r", "21\nN1>");
});

test.each([
  ["", ["\x1b[35mcase", "\x1b[33mX", "\x1b[32mstill % text", "\x1b[90m% note"]],
  ["1", ['N1> case X of "a', 'N2> still % text" % note']],
])("code is coloured as it is typed (NO_COLOR=%s)", async (NO_COLOR, pieces) => {
  const user = await shell(workspace(), { NO_COLOR });
  user.type('case X of "a\rstill % text" % note');
  await user.endsWith("% note");
  for (const piece of pieces) expect(user.colouredScreen()).toContain(piece);
});

test("Tab completes fields and paths, and shows choices and arguments", async () => {
  const user = await shell(workspace({ "lib/long name.erln": "" }));
  await user.enter("-record(user, {name, age, agent})\rgreet(Who, _) -> Who\r", "ok\nN1>");
  for (const [typed, shown] of [
    ["#us\t{na\t{1, 2}, a\t\t", "#user{name = {1, 2}, age\nage =     agent ="],
    ["U#user.n\t", "U#user.name"],
    ['c("li\tl\t', 'c("lib/long name.erln'],
    ["gree\t\t", "greet(\ngreet(Who, _)"],
    ["lists:duplicate(\t", "lists:duplicate(\nlists:duplicate(N, Elem)"],
  ]) {
    user.type(typed);
    await user.endsWith(`N1> ${shown}`);
    user.press("C-c");
  }
});

test("output from anywhere goes above the line, and half a line is kept whole", async () => {
  const folder = workspace();
  const user = await shell(folder);
  const steps = [
    ['io:format("one ")', "one"],
    ['io:format(user, "two ", [])', "one two"],
    ['io:format(standard_error, "three~n", [])', "ok\none two three"],
    ['logger:error("logged")', "===\nlogged"],
    ["erlang:display(direct)", "logged\ndirect"],
  ];
  await user.enter(
    "at(N) -> filelib:is_file(integer_to_list(N)) or (timer:sleep(9) =:= ok and at(N))\r",
    "ok\nN1>",
  );
  const calls = steps.map(([call], index) => `at(${index}), ${call}`).join(", ");
  await user.enter(`spawn(fun() -> ${calls} end), ok\r`, "ok\nN1>");
  user.type("half");
  for (const [index, [, shown]] of steps.entries()) {
    folder.write(String(index), "");
    await user.endsWith(`${shown}\nN1> half`);
  }
});

test("a background read takes the next line, and the half-typed one comes back", async () => {
  const folder = workspace();
  const user = await shell(folder);
  const ask = 'io:format("Name"), io:format("~p~n", [{io:get_line("? "), io:get_password()}])';
  await user.enter(
    `spawn(fun W() -> case filelib:is_file(go) of true -> ${ask}; _ -> W() end end), ok\r`,
    "ok\nN1>",
  );
  user.type("1 +");
  await user.endsWith("N1> 1 +");
  folder.write("go", "");
  await user.endsWith("ok\nName?");
  await user.enter("Zoe", "Name? Zoe");
  await user.enter("secret", 'Name? Zoe\n\n{"Zoe\\n","secret"}\nN1> 1 +');
  await user.enter(" 1\r", "2\nN1>");
});
