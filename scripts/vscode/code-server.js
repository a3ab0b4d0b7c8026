// Runs VS Code as code-server on loopback, with a fresh profile that has only the neaterl extension.
import { execFileSync, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { launchChromium } from "../playground/browser.js";

export const CODE_SERVER = process.env.PATH.split(path.delimiter)
  .map((folder) => path.join(folder, "code-server"))
  .find((file) => fs.existsSync(file));

/** None of these bears on editing. */
const QUIET = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "git.enabled": false,
};

export async function startVsCode({ settings = {}, keybindings = [] } = {}) {
  if (!CODE_SERVER) throw new Error("there is no `code-server` on the PATH");
  const home = fs.mkdtempSync(path.join(os.tmpdir(), "neaterl-vscode-"));
  const at = (name) => path.join(home, name);
  fs.mkdirSync(at("data/User"), { recursive: true });
  fs.writeFileSync(at("data/User/settings.json"), JSON.stringify({ ...QUIET, ...settings }));
  fs.writeFileSync(at("data/User/keybindings.json"), JSON.stringify(keybindings));
  const password = randomUUID();
  // The launcher from conda-forge expects the Node beside it.
  const PATH = [path.dirname(CODE_SERVER), process.env.PATH].join(path.delimiter);
  // With no gallery, code-server has nothing to ask the network for.
  const env = {
    ...process.env,
    PATH,
    PASSWORD: password,
    EXTENSIONS_GALLERY: "{}",
    XDG_DATA_HOME: home,
  };
  const profile = ["--config", at("config.yaml"), "--user-data-dir", at("data")];
  profile.push("--extensions-dir", at("extensions"));
  const script = path.join(import.meta.dirname, "package-extension.js");
  execFileSync(process.execPath, [script, at("neaterl.vsix")]);
  execFileSync(CODE_SERVER, [...profile, "--install-extension", at("neaterl.vsix")], { env });

  const off = ["telemetry", "update-check", "workspace-trust", "proxy"];
  const flags = ["--bind-addr", "127.0.0.1:0", ...off.map((name) => `--disable-${name}`)];
  // Its own process group lets one signal end the extension hosts and language servers too.
  const server = spawn(CODE_SERVER, [...profile, ...flags], { env, detached: true });
  const kill = () => process.kill(-server.pid, "SIGKILL");
  process.once("exit", kill);
  const [url, browser] = await Promise.all([addressOf(server), launchChromium()]);

  return {
    home,
    /** Makes a browser profile that is logged in, and can reach nothing but the server. */
    async newContext(options) {
      const context = await browser.newContext(options);
      context.setDefaultTimeout(60_000);
      await context.route(
        (address) => !address.href.startsWith(url),
        (route) => route.abort(),
      );
      await context.request.post(`${url}login`, { form: { password } });
      return context;
    },
    async openFolder(context, folder) {
      const page = await context.newPage();
      await page.goto(`${url}?folder=${encodeURIComponent(folder)}`);
      await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
      return page;
    },
    async stop() {
      await browser.close();
      process.off("exit", kill);
      kill();
      await once(server, "exit");
      fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

function addressOf(server) {
  return new Promise((resolve, reject) => {
    let output = "";
    const read = (chunk) => {
      const [, address] = /listening on (http:\S+\/)\s/.exec((output += chunk)) ?? [];
      if (address) resolve(address);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    server.on("exit", () => reject(new Error(`code-server ended:\n${output}`)));
  });
}
