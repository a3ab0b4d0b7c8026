import fs from "node:fs";
import path from "node:path";
import zlib from "node:zlib";
import { describe, expect, test } from "vitest";
import {
  eventually,
  linkTo,
  newVisitor,
  site,
  usePlayground,
  visit,
} from "../../support/playground.ts";
import { ROOT } from "../../support/folder.ts";

const FAC = "fac\n  (0) -> 1\n  (N) -> N * fac(N - 1)\n";
const FAC_LINES = "\nfac(0) -> 1;\nfac(N) -> N * fac(N - 1).\n";
const sample = (name) => fs.readFileSync(path.join(ROOT, "samples", name), "utf8");

/** A worker that echoes a text with a `.`, but only when the test lets it. */
function holdAnswers() {
  window.held = [];
  window.Worker = class {
    postMessage({ source }) {
      const twins = { neaterl: [], erlang: [] };
      const derived = { text: `${source.text}.`, inserted: [], twins };
      window.held.push(() => this.onmessage({ data: { problems: [], derived } }));
    }
  };
}

describe.skipIf(process.env.NEATERL_WITHOUT_BROWSER)("the playground", () => {
  usePlayground();

  test("weighs at most 400 kB gzipped, and carries the licences of what it holds", () => {
    const read = (file) => fs.readFileSync(path.join(site.folder, file));
    const sizes = fs.readdirSync(site.folder).map((file) => zlib.gzipSync(read(file)).length);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(400_000);
    for (const name of ["@codemirror/view", "chevrotain", "prettier"])
      expect(read("LICENSES.txt").toString()).toContain(`\n${name} `);
  });

  describe("editing", () => {
    test("Enter indents, the Erlang follows, and it shows what was inserted and where the cursor is", async () => {
      const { page, neaterl, erlang, click } = await visit(linkTo("neaterl", ""));
      await neaterl.shows("");
      await neaterl.editor.pressSequentially("fac\n(0) -> 1\n(N) -> N * fac(N - 1)");
      await neaterl.shows(FAC.trimEnd());
      await erlang.shows(FAC_LINES.trimEnd());
      await erlang.has(".inserted", ["fac", ";", "fac", "."]);
      await neaterl.has(".variable", ["N", "N", "N"]);
      await click("As people write it");
      await erlang.has(".inserted", []);
      await neaterl.find(".number").first().click();
      await erlang.has(".twin", ["0"]);
      await erlang.find(".call").last().click();
      await neaterl.has(".twin", ["fac"]);
      await neaterl.has(".twin-line", ["  (N) -> N * fac(N - 1)"]);
      expect(await page.textContent("footer")).toContain("does not run code");
    });

    test("pasted Erlang needs no final dot, and its tabs are eight columns wide", async () => {
      const { page, neaterl, erlang } = await visit();
      await erlang.paste("f(0) ->\n\tzero;\nf(_) ->\n\tmany % Or one.");
      await neaterl.shows("f\n  (0) -> zero\n  (_) -> many % Or one.\n");
      const content = page.locator("#erlang .cm-content");
      expect(await content.evaluate((element) => getComputedStyle(element).tabSize)).toBe("8");
      await erlang.paste("X = 1, X + 1");
      await neaterl.shows("X = 1\nX + 1\n");
    });

    test("Ctrl-F finds text that is far below the lines that are drawn", async () => {
      const text = `f() ->\n${"  hay\n".repeat(3000)}  needle\n`;
      const { page, neaterl } = await visit(linkTo("neaterl", text));
      await neaterl.has(".call", ["f"]);
      await neaterl.editor.press("ControlOrMeta+f");
      await page.keyboard.type("needle");
      await page.keyboard.press("Enter");
      await neaterl.has(".cm-searchMatch-selected", ["needle"]);
    });

    test("pasted Erlang is converted, and keeps its layout through an edit of the neaterl", async () => {
      const { neaterl, erlang, click, earlier } = await visit();
      await erlang.paste("f( X )->\r\n\tX.\r\n\r\ng() -> 1.\r\n");
      await neaterl.has(".cm-line:nth-last-child(2)", ["g() -> 1"]);
      await neaterl.editor.press("ControlOrMeta+End");
      await neaterl.editor.press("ArrowLeft");
      await neaterl.editor.press("2");
      await erlang.shows("f( X )->\n\tX.\n\ng() -> 12.\n");
      expect(await earlier()).toEqual(["f( X )->"]);
      await click("Line for line");
      await erlang.has(".inserted", [".", "."]);
      await click("As people write it");
      await erlang.shows("f( X )->\n\tX.\n\ng() -> 12.\n");
    });

    test("an error marks the other pane stale, and its fix fits after a BOM and an emoji", async () => {
      const { neaterl, erlang, click, says } = await visit(linkTo("neaterl", FAC));
      await erlang.shows(FAC_LINES);
      await neaterl.paste('\ufefff(X) -> "😀" != X');
      await erlang.is("stale");
      await erlang.shows(FAC_LINES);
      await neaterl.has(".cm-lintRange-error", ["!="]);
      await click("Format");
      await says("cannot be formatted");
      await click("Fix it");
      await erlang.shows('f(X) -> "😀" /= X.');
      await erlang.has(".inserted", ["."]);
      await erlang.is("current");
    });

    test("a warning has its hint and fixes, and Format can be undone", async () => {
      const { neaterl, erlang, click } = await visit();
      await neaterl.paste("ask(Server) ->\n  Server ! {ping, self()\n  receive\n    pong -> ok\n");
      await neaterl.has(".warning .note", [
        "Line 2: opened here",
        expect.stringContaining("close it"),
      ]);
      await neaterl.find(".fix").first().click();
      await neaterl.has(".problems li", []);
      await erlang.has(".cm-line:nth-child(2)", ["  Server ! {ping, self()},"]);
      await neaterl.paste("f( X )->X");
      await click("Format");
      await neaterl.shows("f(X) -> X\n");
      await neaterl.editor.press("ControlOrMeta+z");
      await neaterl.shows("f( X )->X");
    });

    test("far down a long text, colours know of a string above, and the panes stay level", async () => {
      const { neaterl, erlang } = await visit();
      await neaterl.paste(`f() -> "\n${"g() -> 1\n".repeat(2000)}"\nlast() -> here`);
      await neaterl.has(".atom", ["here"]);
      await erlang.has(".twin", ["here"]);
      await neaterl.has(".number", []);
      await neaterl.editor.press("ControlOrMeta+Home");
      await erlang.has(".twin", ["f"]);
    });

    test("the cursor's place is found in a pipe that was written back as nested calls", async () => {
      const { neaterl, erlang, click } = await visit(
        linkTo("neaterl", "f(X) -> X |> g() |> h()\n"),
      );
      await neaterl.has(".call", ["f", "g", "h"]);
      await click("As people write it");
      await erlang.has(".call", ["f", "h", "g"]);
      await neaterl.find(".call").last().click();
      await erlang.has(".twin", ["h"]);
      await erlang.find(".call").last().click();
      await neaterl.has(".twin", ["g"]);
    });

    test("Tab passes through an editor, indents once one is in use, and leaves after Escape", async () => {
      const { page, neaterl } = await visit(linkTo("neaterl", "a"));
      await neaterl.shows("a");
      const press = async (...keys) => {
        for (const key of keys) await page.keyboard.press(key);
        return page.evaluate(() => document.activeElement.id);
      };
      await page.focus("#format");
      expect(await press("Tab", "Tab")).toBe("lines");
      expect(await press("Shift+Tab", "End", "Tab", "Escape", "Tab")).toBe("lines");
      await neaterl.shows("  a");
    });

    test("on a phone both panes fit the screen", async () => {
      const viewport = { width: 360, height: 640 };
      const { page } = await visit("", await newVisitor({ viewport, isMobile: true }));
      for (const selector of ["#neaterl", "#erlang", "#share", "#written", "footer"]) {
        const { x, y, width, height } = await page.locator(selector).boundingBox();
        expect(x + width, selector).toBeLessThanOrEqual(viewport.width);
        expect(y + height, selector).toBeLessThanOrEqual(viewport.height);
      }
    });
  });

  describe("keeping text", () => {
    test("an example over typed text can be undone, and so can typing in the other pane", async () => {
      const { page, neaterl, erlang, click, earlier } = await visit();
      await neaterl.paste("mine(");
      await page.selectOption("#open", "hello.erln");
      await neaterl.shows(sample("hello.erln"));
      await neaterl.editor.press("ControlOrMeta+z");
      await neaterl.shows("mine(");
      await page.selectOption("#open", "Pipes");
      await neaterl.has(".cm-line:first-child", ["numbers(Line) ->"]);
      await click("Bring it back");
      await neaterl.shows("mine(");
      await erlang.paste("f() -> 1.");
      await neaterl.shows("f() -> 1\n");
      expect(await earlier()).toContain("mine(");
      await click("Bring it back");
      await neaterl.shows("mine(");
    });

    test("two tabs each keep their own text over a reload, and for a later visit", async () => {
      const visitor = await newVisitor();
      const first = await visit("", visitor);
      await first.neaterl.paste("shared");
      await first.erlang.shows("shared.");
      const second = await visit("", visitor);
      await second.neaterl.shows("shared");
      await second.neaterl.paste("second");
      await first.neaterl.paste("first");
      for (const { page } of [first, second]) await page.reload();
      await first.neaterl.shows("first");
      await second.neaterl.shows("second");
      await eventually(first.earlier).toEqual(["second"]);
      first.page.once("dialog", (dialog) => dialog.accept());
      await first.page.selectOption("#open", "Forget these…");
      expect(await first.earlier()).toEqual([]);
    });

    test.each([
      ["full", 'Storage.prototype.setItem = () => { throw new Error("full") }'],
      [
        "forbidden",
        'for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get() { throw new Error("no") } })',
      ],
    ])(
      "with storage that is %s it works, and says that the text is not saved",
      async (_, script) => {
        const visitor = await newVisitor();
        await visitor.addInitScript(script);
        const { page, neaterl, erlang, click, says } = await visit("", visitor);
        await neaterl.paste(FAC);
        await erlang.shows(FAC_LINES);
        expect(await page.isVisible("#unsaved")).toBe(true);
        await page.selectOption("#open", "hello.erln");
        await says("could not be saved");
        await click("Bring it back");
        await neaterl.shows(FAC);
      },
    );
  });

  describe("links", () => {
    test("one holds the text as text, and leaves what its reader had typed", async () => {
      const text = 'f() -> "<img src=x onerror=alert(1)> 😀".\n';
      const permissions = ["clipboard-read", "clipboard-write"];
      const visitor = await newVisitor({ permissions });
      const author = await visit("", visitor);
      await author.erlang.paste(text);
      await author.click("Share");
      await author.says("copied");
      const { hash } = new URL(await author.page.evaluate(() => navigator.clipboard.readText()));
      await author.erlang.paste("mine.");
      await author.neaterl.shows("mine\n");
      expect(author.page.url()).toBe(site.url);

      const reader = await visit(hash, visitor);
      await reader.erlang.shows(text);
      expect(await reader.page.locator("img[src=x]").count()).toBe(0);
      await reader.erlang.paste("edited.");
      await reader.page.reload();
      await reader.erlang.shows("edited.");
      await eventually(reader.earlier).toEqual(["mine."]);
    });

    test("one that is broken or too large changes nothing, and a good one opens in place", async () => {
      const { page, neaterl, erlang, click, says } = await visit();
      await neaterl.paste("mine");
      const go = (fragment) => page.evaluate((hash) => (location.hash = hash), fragment);
      for (const [fragment, message] of [
        [linkTo("neaterl", FAC).slice(0, -3), "is broken"],
        [linkTo("neaterl", Buffer.from([0xff])), "is broken"],
        [linkTo("elixir", FAC), "is broken"],
        [linkTo("erlang", Buffer.alloc(30e6)), "more than 2 MiB"],
      ]) {
        await go(fragment);
        await says(message);
        await neaterl.shows("mine");
        await click("Dismiss");
      }
      await go(linkTo("neaterl", `\ufeff${FAC.replaceAll("\n", "\r\n")}`));
      await erlang.shows(FAC_LINES);
      await click("Bring it back");
      await neaterl.shows("mine");
    });
  });

  describe("the worker", () => {
    test("a late answer does not overwrite newer typing", async () => {
      const visitor = await newVisitor();
      await visitor.addInitScript(holdAnswers);
      const { page, neaterl, erlang } = await visit("", visitor);
      const asked = (count) => eventually(() => page.evaluate("held.length")).toBe(count);
      await asked(1);
      await erlang.paste("newer");
      await page.evaluate("held[0]()");
      await asked(2);
      await erlang.shows("newer");
      await neaterl.is("waiting");
      await page.evaluate("held[1]()");
      await neaterl.shows("newer.");
    });

    test.each([
      ["crashes", 'onmessage = () => { throw new Error("on purpose") }', "on purpose"],
      ["hangs", "onmessage = () => {}", "no answer in 30 seconds"],
    ])("one that %s is replaced", async (_, body, message) => {
      const visitor = await newVisitor();
      await visitor.clock.install();
      await visitor.route("**/worker.js", (route) =>
        route.fulfill({ body, contentType: "text/javascript" }),
      );
      const { page, erlang, click, says } = await visit("", visitor);
      await eventually(() => page.workers().length > 0 || page.isVisible("#notice p")).toBe(true);
      if (message.includes("seconds")) await visitor.clock.fastForward(31_000);
      await says(message);
      await erlang.is("stale");
      await visitor.unrouteAll();
      await click("Try again");
      await erlang.has(".cm-line:nth-child(2)", ["-module(counter)."]);
    });
  });
});
