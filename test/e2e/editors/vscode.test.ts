import fs from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { CODE_SERVER } from "../../../scripts/vscode/code-server.js";
import { string } from "../../../src/index.ts";
import { examplesIn } from "../../support/docs.ts";
import { eventually, openProject, profileFiles, useVsCode } from "../../support/vscode.ts";

const ERLANG = "Erlang from neaterl";
const VIEWING = { "neaterl.viewErlang": true };
const SHOP = `-module(shop).
-export([price/1, tax/0]).

price(Item) ->
\tcase Item of
\t\ttea  -> 10;  % café
\t\t_ -> 20
\tend.

tax() -> 1.
`;
const withTax = (tax, text = SHOP) => text.replace("tax() -> 1", `tax() -> ${tax}`);

if (!CODE_SERVER)
  process.stderr.write("Skipped the tests in VS Code, as `code-server` is not on the PATH.\n");

describe.skipIf(!CODE_SERVER)("VS Code", () => {
  useVsCode();

  test("a view saves Erlang, follows the disk, and says why a save failed", async () => {
    const window = await openProject({ "shop.erl": SHOP }, { "files.encoding": "windows1252" });
    const file = () => window.read("shop.erl");
    const save = async (expected) => {
      await window.press("Control+s");
      await eventually(file).toBe(expected);
      await eventually(window.unsaved).toEqual([]);
    };
    const refuse = async (reason) => {
      const before = file();
      await window.press("Control+s");
      await eventually(window.messages).toContain(reason);
      expect([await window.unsaved(), file()]).toEqual([["shop.erl"], before]);
      await window.run("notifications.clearAll");
    };
    await window.open("shop.erl", ERLANG);
    await window.goTo(10, 4);
    await window.run("neaterl.switchView");
    await window.shows("shop.erl", "neaterl");
    expect(await window.cursor()).toBe("Ln 10, Col 4");
    expect(await window.text()).toMatch(/10 +% café\n.*20\n\n\ntax\(\) -> 1\n$/);

    // Undo works across a save, and the buffer keeps its pipe.
    await window.press("End");
    await window.paste(" |> abs()");
    await save(withTax("abs(1)"));
    expect(await window.text()).toContain("1 |> abs()");
    await eventually(async () => {
      await window.press("Control+z");
      await window.drawn();
      return window.text();
    }).toContain("tax() -> 1\n");
    await save(SHOP);

    // A buffer with no changes is reloaded.
    window.write("shop.erl", withTax(2));
    await eventually(window.text).toContain("tax() -> 2");

    // One with changes is merged, even after VS Code has read the file again to compare it.
    await window.goTo(10, "end");
    await window.type("5");
    const theirs = SHOP.replace("10;", "1000;");
    window.write("shop.erl", withTax(2, theirs));
    await window.run("workbench.files.action.compareWithSaved");
    await eventually(window.text).toContain("1000");
    await window.run("workbench.action.closeActiveEditor");
    await window.shows("shop.erl", "neaterl");
    await save(withTax(25, theirs));
    await eventually(window.text).toContain("1000");

    await window.goTo(10, "end");
    await window.type(" +");
    await refuse("line 10: ");
    await window.type(" 1");
    window.write("shop.erl", withTax(77, theirs));
    await refuse("the two changes do not fit together");
    await window.run("workbench.action.files.revert");
    await eventually(window.text).toContain("tax() -> 77");

    // Enter indents as the file does, and switching back saves first.
    await window.goTo(6, "end");
    await window.type("\nrum ->\n30");
    await window.run("neaterl.switchView");
    await window.find(".monaco-dialog-box .monaco-button", { hasText: "Save" }).click();
    await window.shows("shop.erl", ERLANG);
    await eventually(window.text).toContain("30;");
    expect(file()).toContain("café\n\t\trum ->\n\t\t\t30;\n");
    expect(await window.cursor()).toContain("Ln 8,");
  });

  test("auto-save, format-on-save and Save As write Erlang", async () => {
    const window = await openProject(
      { "shop.erl": SHOP, "copy.erl": "old() -> 1.\n" },
      { ...VIEWING, "editor.formatOnSave": true, "files.autoSave": "afterDelay" },
    );
    await window.open("shop.erl");
    await window.goTo(10, "end");
    await window.type("2");
    await eventually(() => window.read("shop.erl")).toBe(withTax(12));

    const isErlang = /^-module\(shop\)\.\n[^]*\send\.\n+tax\(\) -> 12\d?\.\n$/;
    await window.type("3");
    await window.press("Control+s");
    await eventually(() => window.read("shop.erl")).toContain("123");
    expect(window.read("shop.erl")).toMatch(isErlang);

    // "Show Local" in the dialog of Save As copies the text to a plain buffer, as this does.
    const view = await window.text();
    await window.open("copy.erl");
    await window.run("neaterl.switchView");
    await window.shows("copy.erl", ERLANG);
    await window.press("Control+a");
    await window.paste(view);
    await eventually(() => window.read("copy.erl")).toContain("123");
    expect(window.read("copy.erl")).toMatch(isErlang);

    await window.open("shop.erl");
    await window.press("Control+Shift+s");
    const input = window.find(".quick-input-box input");
    await eventually(() => input.inputValue()).toContain("shop.erl");
    await input.fill(window.at("new.erl"));
    await window.press("Enter");
    await window.shows("new.erl", "neaterl");
    await eventually(() => window.read("new.erl")).toMatch(isErlang);
  });

  test("rename sees unsaved Erlang, and generated files are nested", async () => {
    const report = "-module(report).\n-export([gross/0]).\n\ngross() -> cart:net() + cart:tax().\n";
    const window = await openProject(
      {
        "rebar.config": "",
        "cart.erln": "-module(cart)\n-export([net/0, tax/0])\n\nnet() -> 100\n\ntax() -> 20\n",
        "report.erl": report,
        "sizes.hrln": "",
        "sizes.hrl": "",
      },
      { "files.refactoring.autoSave": false },
    );
    await window.open("report.erl", ERLANG);
    await window.type("%% unsaved\n");
    expect(await window.entry("sizes.hrl").count()).toBe(0);
    await window.open("cart.erln");
    await window.goInto("net/0", 4);
    await window.rename("net_price");
    await eventually(window.text).toContain("net_price() -> 100");
    await window.goTo(6);
    await window.rename("vat");
    await eventually(window.text).toContain("vat() -> 20");
    await window.run("workbench.action.files.saveAll");
    await eventually(() => window.read("report.erl")).toBe(
      `%% unsaved\n${report.replace("net", "net_price").replace("tax", "vat")}`,
    );

    await window.open("report.erl", ERLANG);
    await window.goTo(5, 18);
    await window.press("F12");
    await window.shows("cart.erln", "neaterl");
  });

  test("jumps open views, and rename crosses views and files that are not open", async () => {
    const files = {
      "rebar.config": "",
      "price.erl": "-module(price).\n-export([net/0]).\n\nnet() ->\n    lists:sum([100]).\n",
      "report.erl": "-module(report).\n-export([gross/0]).\n\ngross() -> price:net() + 20.\n",
      "other.erl":
        "-module(other).\n-export([f/1]).\n\nf(X) ->\n\t[ case X of _ -> 1 end\n\t, price:net()\n\t].\n",
    };
    const window = await openProject(files, VIEWING);
    await window.open("report.erl");
    await window.goInto("gross/0", 4, 19);
    await window.press("F12");
    await window.shows("price.erl", "neaterl");
    await eventually(window.cursor).toBe("Ln 4, Col 1");
    await eventually(window.indentation).toBe("Spaces: 4");
    await window.rename("net_price");
    await eventually(window.text).toContain("net_price() ->");
    await window.run("workbench.action.files.saveAll");
    for (const [name, text] of Object.entries(files))
      await eventually(() => window.read(name)).toBe(text.replaceAll("net", "net_price"));

    await window.goTo(5, 12);
    await window.press("F12");
    await window.shows("lists.erl", "neaterl");
    await eventually(window.text).toMatch(/^sum\(L\) +-> sum\(L, 0\)$/m);
  });

  test("mistakes are marked before any save, and completion gives the arity", async () => {
    const window = await openProject({
      "rebar.config": "{neaterl_opts, [strict]}.\n",
      "m.erln": "-module(m)\n-export([])\n\nhelper(L) -> L\n",
    });
    const marked = (severity) => () => window.find(`.squiggly-${severity}`).count();
    await window.open("m.erln");
    await eventually(marked("warning")).toBe(1);
    await window.goTo(2, 10);
    await window.type("hel");
    await window.find(".suggest-widget .focused", { hasText: "helper/1" }).waitFor();
    await window.press("Tab");
    await eventually(window.text).toContain("-export([helper/1])");
    await eventually(marked("warning")).toBe(0);

    await window.goTo(4, "end");
    await window.paste(" ++ lists:revrese(L)");
    await eventually(marked("warning")).toBe(1);
    await window.goTo(1, 10);
    await window.paste("other");
    await eventually(marked("error")).toBe(1);
    await window.press("Control+End");
    await window.paste("f(X) -> not X |> helper()\n");
    await eventually(marked("error")).toBe(2);
  });

  test("a source that has tabs gets tabs", async () => {
    const window = await openProject({ "m.erln": "f() ->\n\ta\n" });
    await window.open("m.erln");
    await eventually(window.indentation).toContain("Tab Size");
    await window.goTo(1, "end");
    await window.type("\nb");
    await window.press("Control+s");
    await eventually(() => window.read("m.erln")).toBe("f() ->\n\tb\n\ta\n");
  });

  test("the tour can be typed key by key", async () => {
    const examples = examplesIn("docs/tour.md", "neaterl").filter(
      ({ result }) => result?.language !== "text",
    );
    const window = await openProject({ "tour.erln": "" });
    await window.open("tour.erln");
    const meaningOf = (text) => string(text).replace(/\s+/g, "");
    for (const { code } of examples) {
      await window.press("Control+a", "Delete");
      await typeLikeAPerson(window, code);
      await window.press("Control+s");
      await eventually(window.unsaved).toEqual([]);
      const typed = window.read("tour.erln");
      expect(meaningOf(typed), typed).toBe(meaningOf(code));
    }
  });

  // This test comes last, as it leaves the window without a server.
  test("after a crash, and with no server, an unsaved view comes back and merges", async () => {
    const program = profileFiles("extensions").find((file) => file.endsWith("bin/neaterl.js"));
    const window = await openProject({ "restored.erl": SHOP }, VIEWING);
    await window.open("restored.erl");
    await window.goTo(10, "end");
    await window.type("2");
    const isBackup = (file) =>
      /^neaterl-view:[^]*tax\(\) -> 12/.test(fs.readFileSync(file, "utf8"));
    await eventually(() => profileFiles("data/User").some(isBackup)).toBe(true);
    fs.renameSync(program, `${program}.gone`);
    onTestFinished(() => fs.renameSync(`${program}.gone`, program));
    const theirs = SHOP.replace("10;", "1000;");
    window.write("restored.erl", theirs);
    await window.crash();
    await window.shows("restored.erl", "neaterl");
    await eventually(window.unsaved).toEqual(["restored.erl"]);
    expect(window.read("restored.erl")).toBe(theirs);
    await window.run("workbench.action.files.saveAll");
    await eventually(() => window.read("restored.erl")).toBe(withTax(12, theirs));
  });
});

/** Types no indentation, except to leave a block or to line up. Steps over the closers that VS Code adds. */
async function typeLikeAPerson(window, code) {
  const cursor = async () => {
    await window.drawn();
    return (await window.cursor()).match(/\d+/g).map((number) => number - 1);
  };
  let previous;
  for (const [, gap, { length: width }, line] of code.matchAll(/(\n*)( *)(.+)/g)) {
    // A line such as `end, 0, Steps)` types over the closer that VS Code has added.
    if (width < previous && !line.startsWith("end,")) {
      const below = (await window.text()).split("\n").slice((await cursor())[0] + 1);
      const closers = below.filter((text) => text.search(/\S/) >= width);
      await window.press(...closers.map(() => "ArrowDown"), "End");
    }
    await window.type(gap);
    let [, column] = await cursor();
    if ([0, 2].includes(width - previous)) expect(column, line).toBe(width);
    for (; column > width; [, column] = await cursor()) await window.press("Backspace");
    await window.type(" ".repeat(width - column) + line);
    previous = width;
    await window.drawn();
  }
}
