// Drives a real VS Code by its keys, and reads what it shows.
import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { startVsCode } from "../../scripts/vscode/code-server.js";

/** A key is quicker than the command palette. */
const KEYS = {
  "neaterl.switchView": "ctrl+alt+1",
  "workbench.action.files.revert": "ctrl+alt+2",
  "workbench.action.files.saveAll": "ctrl+alt+3",
  "workbench.files.action.compareWithSaved": "ctrl+alt+4",
  "workbench.action.closeActiveEditor": "ctrl+alt+5",
  "notifications.clearAll": "ctrl+alt+6",
  "workbench.files.action.refreshFilesExplorer": "ctrl+alt+7",
  "workbench.action.revertAndCloseActiveEditor": "ctrl+alt+8",
};

let vscode, context, page, root;
let projectCount = 0;

/** A window takes long to open, so the tests share one. */
export function useVsCode() {
  beforeAll(async () => {
    const keybindings = Object.entries(KEYS).map(([command, key]) => ({ command, key }));
    // Unlike the desktop application, code-server saves by itself. Hints would read as text.
    const settings = { "files.autoSave": "off", "editor.inlayHints.enabled": "off" };
    vscode = await startVsCode({ keybindings, settings: settings });
    root = path.join(vscode.home, "projects");
    fs.mkdirSync(path.join(root, ".vscode"), { recursive: true });
    fs.writeFileSync(path.join(root, ".vscode/settings.json"), "{}");
    context = await vscode.newContext({ viewport: { width: 1000, height: 700 } });
    page = await vscode.openFolder(context, root);
  });
  afterAll(() => vscode?.stop());
}

export const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 50 });

/** Gives the paths of the files in a folder of VS Code's profile. */
export function profileFiles(folder) {
  return fs
    .readdirSync(path.join(vscode.home, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name));
}

/** Shows a new folder with these files in the explorer, and gives the window these settings. */
export async function openProject(files, settings = {}) {
  const project = `project${++projectCount}`;
  const at = (name) => path.join(root, project, name);
  const find = (selector, options) => page.locator(selector, options);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const type = async (text) => {
    for (const piece of text.split(/(?=\n)/)) {
      // Enter indents only after a line that VS Code has coloured, which it does when idle.
      if (piece.startsWith("\n"))
        await page.evaluate("new Promise(requestIdleCallback).then(() => {})");
      await page.keyboard.type(piece);
    }
  };
  const textOf = async (selector) => (await find(selector).allTextContents()).join("\n").trim();
  const window = {
    at,
    read: (name) => fs.readFileSync(at(name), "utf8"),
    write: (name, text) => fs.writeFileSync(at(name), text),
    drawn: () =>
      page.evaluate(
        "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))",
      ),
    find,
    press,
    type,
    paste: (text) => page.keyboard.insertText(text),
    run: (command) => press(KEYS[command].replace("ctrl+alt", "Control+Alt")),
    /** Only the lines on the screen are drawn, which is all of a test's text. */
    text: () =>
      find(".editor-group-container.active .view-line").evaluateAll((lines) =>
        lines
          .sort((a, b) => a.offsetTop - b.offsetTop)
          .map(({ textContent }) => textContent.replaceAll("\u00a0", " "))
          .join("\n"),
      ),
    tabs: () => find(".tab .label-name").allTextContents(),
    unsaved: () => find(".tab.dirty .label-name").allTextContents(),
    language: () => textOf('[id="status.editor.mode"]'),
    cursor: () => textOf('[id="status.editor.selection"]'),
    indentation: () => textOf('[id="status.editor.indentation"]'),
    messages: () => textOf(".notification-list-item-message"),
    /** Waits until the only active tab of that name shows the file in that language. */
    async shows(name, language) {
      // The tab changes before the editor and the status bar do.
      const isView = language === "neaterl" && name.endsWith(".erl");
      const scheme = isView ? "neaterl-view" : "vscode-remote";
      await find(`.monaco-editor.focused[data-uri^="${scheme}:"][data-uri$="/${name}"]`).waitFor();
      const state = async () => [
        await textOf(".tab.active .label-name"),
        await window.language(),
        (await window.tabs()).filter((tab) => tab === name).length,
      ];
      await eventually(state).toEqual([name, language, 1]);
    },
    async open(name, language = "neaterl") {
      await window.entry(name).dblclick();
      await window.shows(name, language);
    },
    entry: (name) => find(".explorer-folders-view").getByText(name, { exact: true }),
    async goTo(line, column = 1) {
      await press("Control+Home", ...Array(line - 1).fill("ArrowDown"));
      await press(...(column === "end" ? ["End"] : Array(column - 1).fill("ArrowRight")));
    },
    /** Moves the cursor, and waits for the server, which puts the function in the breadcrumbs. */
    async goInto(name, line, column) {
      await window.goTo(line, column);
      await find(".monaco-breadcrumb-item", { hasText: name }).waitFor();
    },
    async rename(name) {
      await press("F2");
      await find(".rename-box input:focus").fill(name);
      await press("Enter");
      await find(".view-line", { hasText: name }).first().waitFor();
    },
    /** Ends the window with no chance to tidy up, and opens another on the same folder. */
    async crash() {
      const crashed = page.waitForEvent("crash");
      (await context.newCDPSession(page)).send("Page.crash").catch(() => {});
      await crashed;
      await page.close();
      page = await vscode.openFolder(context, root);
      // VS Code records its tabs only now and then, so an earlier test's tab may come back in front.
      await find(".tab.dirty").click();
      await find(".editor-group-container .view-line").first().click();
    },
  };

  fs.mkdirSync(at("."));
  for (const [name, text] of Object.entries(files)) window.write(name, text);
  onTestFinished(async () => {
    await press("Escape");
    await window.run("notifications.clearAll");
    await eventually(async () => {
      await window.run("workbench.action.revertAndCloseActiveEditor");
      return window.tabs();
    }).toEqual([]);
    fs.rmSync(at("."), { recursive: true });
  });
  // The title shows when the settings have been read. A new window misses the first writes.
  const titled = JSON.stringify({ ...settings, "window.title": project });
  await eventually(async () => {
    fs.writeFileSync(path.join(root, ".vscode/settings.json"), titled);
    await setTimeout(500);
    return page.title();
  }).toContain(project);
  await window.run("workbench.files.action.refreshFilesExplorer");
  await window.entry(project).click();
  return window;
}
