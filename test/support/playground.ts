// Builds the playground, serves it from a sub-path on loopback, and drives it as a visitor would.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import zlib from "node:zlib";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchChromium } from "../../scripts/playground/browser.js";
import { serveFolder } from "../../scripts/playground/server.js";
import { ROOT } from "./folder.ts";
import { succeed } from "./workspace.ts";

const SUB_PATH = "some/where/";

export const site = { folder: "", url: "" };
let browser;

export function usePlayground() {
  let root, server;
  beforeAll(async () => {
    root = fs.mkdtempSync(path.join(os.tmpdir(), "neaterl-playground-"));
    site.folder = path.join(root, SUB_PATH);
    const script = path.join(ROOT, "scripts/playground/build.js");
    succeed(process.execPath, [script, SUB_PATH], { cwd: root });
    server = await serveFolder(root, 0);
    site.url = server.url + SUB_PATH;
    browser = await launchChromium();
  });
  afterAll(async () => {
    await Promise.all([browser?.close(), server?.close()]);
    fs.rmSync(root, { recursive: true });
  });
}

/** Makes a browser profile. The test fails if a page in it throws, or asks for what is not its own. */
export async function newVisitor(options = {}) {
  const context = await browser.newContext(options);
  context.setDefaultTimeout(60_000);
  const faults = [];
  context.on("weberror", (error) => faults.push(error.error().stack));
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on(
    "request",
    (request) => request.url().startsWith(site.url) || faults.push(request.url()),
  );
  onTestFinished(async () => {
    await context.close();
    expect(faults.filter((fault) => !fault.includes("on purpose"))).toEqual([]);
  });
  return context;
}

export async function visit(fragment = "", visitor = undefined) {
  const page = await (visitor ?? (await newVisitor())).newPage();
  await page.goto(site.url + fragment);
  const paneOf = (language) => {
    const find = (selector) => page.locator(`#${language} ${selector}`);
    const editor = find(".cm-content");
    // Only what is near the screen is drawn, which is all of a test's text.
    const text = () =>
      editor.evaluate(({ children }) =>
        [...children]
          .map((line) => (line.querySelector(".cm-placeholder") ? "" : line.textContent))
          .join("\n"),
      );
    return {
      find,
      editor,
      shows: (expected) => eventually(text).toEqual(expected),
      has: (selector, expected) =>
        eventually(() => find(selector).allTextContents()).toEqual(expected),
      is: (status) => page.locator(`#${language}[data-status=${status}]`).waitFor(),
      // Selecting and pasting are one step, so that no answer can fill the pane between them.
      paste: (pasted) =>
        editor.evaluate((target, data) => {
          const modifier = navigator.platform.startsWith("Mac") ? "metaKey" : "ctrlKey";
          const clipboardData = new DataTransfer();
          clipboardData.setData("text/plain", data);
          target.focus();
          target.dispatchEvent(new KeyboardEvent("keydown", { key: "a", [modifier]: true }));
          target.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
        }, pasted),
    };
  };
  return {
    page,
    neaterl: paneOf("neaterl"),
    erlang: paneOf("erlang"),
    click: (name) => page.getByRole("button", { name }).click(),
    says: (words) => eventually(() => page.textContent("#notice")).toContain(words),
    async earlier() {
      await page.locator("#open").blur();
      await page.focus("#open");
      const titles = await page.locator("optgroup:last-child option").allTextContents();
      return titles.slice(0, -1).map((title) => title.replace(/ \((neaterl|Erlang), .*/, ""));
    },
  };
}

export function eventually(look) {
  return expect.poll(look, { timeout: 60_000, interval: 20 });
}

/** Makes a link without the page's help, so that a change to the format of links fails a test. */
export function linkTo(language, text) {
  return `#${language}=${zlib.deflateSync(text).toString("base64url")}`;
}
