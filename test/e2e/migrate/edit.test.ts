import fs from "node:fs";
import { expect, test } from "vitest";
import { terminal } from "../../support/terminal.ts";
import { ENV, workspace } from "../../support/workspace.ts";

const ERLANG = "-module( m ).\r\n\r\nf(0)  ->  1;\r\nf(N)  ->  N.\r\n";
const EDITED = ERLANG.replace("f(0)  ->  1", "f(0) -> 2");

/** The editor is a shell script, which has the draft as $1. */
function edit(script, files = { "m.erl": ERLANG }, name = "m.erl") {
  const [folder, state] = [workspace(files), workspace({ editor: script })];
  const env = { ...ENV, XDG_STATE_HOME: state.root, VISUAL: `sh '${state.at("editor")}'` };
  const result = folder.neaterl(["edit", name], { env, timeout: 60_000 });
  const drafts = state.list().filter((file) => file.endsWith("rln"));
  return { ...result, folder, env, drafts: drafts.map((file) => state.at(file)) };
}

test("each save is written, and an edit that is undone leaves no trace", () => {
  const { status, stdout, folder, drafts } = edit(
    `sed -i 's/> 1/> 2/' "$1"; until grep -q 2 m.erl; do sleep .1; done; cp m.erl saved; sed -i 's/> 2/> 1/' "$1"`,
  );
  expect({ status, stdout, drafts }).toEqual({
    status: 0,
    stdout: "No change to m.erl.\n",
    drafts: [],
  });
  expect([folder.read("saved"), folder.read("m.erl")]).toEqual([EDITED, ERLANG]);
  expect(folder.list()).toEqual(["m.erl", "saved"]);
});

test("a header keeps its encoding", () => {
  const header = (value) => Buffer.from(`%% coding: latin-1\n-define(A, "é${value}").\n`, "latin1");
  const { folder } = edit(`LC_ALL=C sed -i 's/x"/y"/' "$1"`, { "h.hrl": header("x") }, "h.hrl");
  expect(fs.readFileSync(folder.at("h.hrl"))).toEqual(header("y"));
});

test.each([
  ["echo 'g(' >> \"$1\"", "the draft has errors"],
  [': > "$1"', "the draft is empty"],
])("after %s nothing is written, and the draft can be reopened", (script, reason) => {
  const { status, stderr, folder, env, drafts } = edit(script);
  expect([status, folder.read("m.erl")]).toEqual([1, ERLANG]);
  expect(stderr).toContain(`${reason}\nThe draft is kept: ${drafts[0]}`);
  const VISUAL = "printf -- '-module(m)\\n\\nf\\n  (0) -> 2\\n  (N) -> N\\n' >";
  expect(folder.neaterl(["edit", drafts[0]], { env: { ...env, VISUAL } }).status).toBe(0);
  expect([folder.read("m.erl"), fs.existsSync(drafts[0])]).toEqual([EDITED, false]);
});

test("if the file has changed meanwhile both versions stay, and the command shown merges them", () => {
  const { status, stderr, folder, drafts } = edit(
    `sed -i '1i %% theirs' m.erl; sed -i 's/> 1/> 2/' "$1"`,
  );
  expect([status, drafts.length, folder.read("m.erl")]).toEqual([1, 1, `%% theirs\n${ERLANG}`]);
  folder.succeed("sh", ["-c", /git merge-file.*/.exec(stderr)[0]]);
  expect(folder.read("m.erl")).toBe(`%% theirs\n${EDITED}`);
});

test("a generated file is refused", () => {
  const folder = workspace({ "m.erln": "-module(m)\n" });
  folder.neaterl(["m.erln"]);
  expect(folder.neaterl(["edit", "m.erl"], { env: { ...ENV, VISUAL: "true" } })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Edit its source, m.erln"),
  });
});

test("in a real editor, a draft with errors is offered again", async () => {
  const folder = workspace({ "m.erl": ERLANG });
  const env = { VISUAL: "nvim --clean -n", XDG_STATE_HOME: folder.at("state") };
  const user = terminal(folder, "neaterl edit m.erl", env);
  const opened = () => expect.poll(user.screen, { timeout: 60_000 }).toMatch(/\(N\) -> N\n~/);
  await opened();
  await user.enter(":%s/> 1/> (2/|wq", "Reopen it? [Y/n]");
  user.press("Enter");
  await opened();
  await user.enter(":%s/(2/2/|wq", "Wrote m.erl.\nexit 0");
  expect(folder.read("m.erl")).toBe(EDITED);
});
