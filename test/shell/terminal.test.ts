import { expect, test } from "vitest";
import { terminal } from "../support/terminal.ts";
import { workspace } from "../support/workspace.ts";

async function shell(folder = workspace()) {
  const user = terminal(folder, "neaterl shell", { NEATERL_HISTORY: folder.at("history") });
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
  await later.endsWith("N1> A + 1");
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
