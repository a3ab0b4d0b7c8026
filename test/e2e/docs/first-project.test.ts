import { expect, test } from "vitest";
import { examplesIn } from "../../support/docs.ts";
import { terminal } from "../../support/terminal.ts";
import { workspace } from "../../support/workspace.ts";

const blocks = (language) => examplesIn("docs/first-project.md", language).map(({ code }) => code);

test("the first project passes its test, crashes and reloads as its page shows", async () => {
  const [module, tests] = blocks("neaterl");
  const [summary, crash, reload] = blocks("text").map((code) => code.trimEnd().split("\n"));
  const folder = workspace();
  folder.succeed("neaterl", ["new", "app", "shop"]);
  folder.write("shop/src/cart.erln", module);
  folder.write("shop/test/cart_tests.erln", tests);
  expect(folder.succeed("rebar3", ["eunit"], { cwd: folder.at("shop") })).toContain(summary[0]);

  const command = `cd shop && ${blocks("sh")[0].trim()}`;
  const shell = terminal(folder, command, { NEATERL_HISTORY: folder.at("history") });
  shell.resize(250, 50);
  await shell.endsWith("N1>");
  await shell.enter(crash[0].replace("N1> ", ""), "N2>");
  await shell.enter("", "6)\nN1>");
  // Each release has its own lines in `lists`, and later ones print a place as `file:line`.
  const comparable = (text) =>
    text.replace(/\(\S*\/src\/|(?<=lists\.erl).*/g, "").replaceAll(", line ", ":");
  expect(comparable(shell.screen())).toContain(comparable(crash.join("\n")));

  folder.write("shop/src/cart.erln", module + blocks("diff")[0].split("\n+")[1]);
  await shell.endsWith(`${reload[0]}\nN1>`);
  shell.press("Up");
  await shell.enter("", "N2>");
  await shell.enter("", `${reload.join("\n")}\nN1>`);
});
