import { expect, test } from "vitest";
import { terminal } from "../../support/terminal.ts";
import { workspace } from "../../support/workspace.ts";

const ERLANG = "-module(m).\n\nf(0) -> 1;\nf(N) -> N.\n";

function open(folder, VISUAL, args) {
  const env = { VISUAL, XDG_STATE_HOME: folder.at("state") };
  const user = terminal(folder, `neaterl edit ${args}`, env);
  const sees = (text) => expect.poll(user.screen, { timeout: 30_000 }).toContain(text);
  return { ...user, sees, opened: () => sees("f(N) -> N\n") };
}

test("a failed save shows in the editor, and its draft is offered then and later", async () => {
  const folder = workspace({ "m.erl": ERLANG });
  const first = open(folder, "nvim --clean -n", "m.erl");
  await first.opened();
  first.type(":%s/> 1/> (2]/|w\r");
  await first.sees("m.erl was NOT written: line 3:");
  await first.enter(":q", "Reopen it? [Y/n]");
  await first.enter("n", "exit 1");

  const later = open(folder, "nvim --clean -n", "m.erl");
  await later.endsWith("[R/k/d]");
  later.press("Enter");
  await later.sees("(2]");
  await later.enter(":q", "Reopen it? [Y/n]");
  later.press("Enter");
  await later.sees("N\n~");
  // The cursor is on the error's line.
  await later.enter(":s/(2]/2/|wq", "Wrote m.erl.\nexit 0");
  expect(folder.read("m.erl")).toBe(ERLANG.replace("1", "2"));
});

test.each([
  ["vim --clean -n", ":s/$/ % here/|wn\r:s/$/ % here/|wq\r"],
  ["emacs -Q -nw", "\x05 % here\x18\x13\x18o\x05 % here\x18\x13\x18\x03"],
])("%s opens each file at its line", async (editor, keys) => {
  const folder = workspace({ "a.erl": ERLANG, "b.erl": ERLANG });
  const user = open(folder, editor, "+3 a.erl b.erl:4");
  await user.opened();
  user.type(keys);
  await user.endsWith("Wrote a.erl.\nWrote b.erl.\nexit 0");
  expect(folder.read("a.erl")).toBe(ERLANG.replace("1;", "1; % here"));
  expect(folder.read("b.erl")).toBe(ERLANG.replace("N.", "N. % here"));
});
