import fs from "node:fs";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect } from "vitest";
import { ENV, NEATERL, workspace } from "./workspace.ts";

export const FAILING_SUITE =
  "-module(a_SUITE)\n-export([all/0, t/1])\nall() -> [t]\nt(_) -> error(boom)\n";
export const UNUSED = "-module(m)\n-record(spare, {a})\n-type idle() :: ok\n";

export const valued = (name, value) => `-module(${name})\n-export([v/0])\nv() -> ${value}\n`;

export const app = (name, needs = "") =>
  `{application, ${name}, [{description, "x"}, {vsn, "1"}, {modules, []}, {applications, [kernel, stdlib${needs}]}]}.\n`;

const REBAR3 = ENV.PATH.split(":")
  .map((folder) => path.join(folder, "rebar3"))
  .find(fs.existsSync);

/** Makes a workspace in which build tools run with no network, and which counts the runs of neaterl. */
export function site(files = {}) {
  const folder = workspace(files);
  const tools = workspace();
  const stub = (name, body) => {
    tools.write(name, `#!/bin/sh\necho >> '${tools.at("runs")}'\n${body}\n`);
    fs.chmodSync(tools.at(name), 0o755);
  };
  tools.write("runs", "");
  tools.write("home/.keep", "");
  stub("counted/neaterl", `exec '${process.execPath}' '${NEATERL}' "$@"`);
  const withoutNeaterl = ENV.PATH.split(":").filter(
    (each) => !fs.existsSync(path.join(each, "neaterl")),
  );
  const env = {
    ...ENV,
    PATH: [tools.at("counted"), ...withoutNeaterl].join(":"),
    HOME: tools.at("home"),
    LANG: "C.UTF-8",
    REBAR_COLOR: "none",
    HEX_CDN: "file:///nonexistent",
    MIX_REBAR3: REBAR3,
    GIT_AUTHOR_NAME: "test",
    GIT_AUTHOR_EMAIL: "test@example.com",
    GIT_COMMITTER_NAME: "test",
    GIT_COMMITTER_EMAIL: "test@example.com",
  };
  const shell = (variables) => (script) => {
    const { status, stdout } = folder.run("bash", ["-ec", `{ ${script}\n} 2>&1`], {
      env: { ...env, ...variables },
    });
    return { status, output: stripVTControlCharacters(stdout) };
  };
  const expecting = (isGood, run) => (script) => {
    const { status, output } = run(script);
    expect(status === 0, `${script}\n${output}`).toBe(isGood);
    return output;
  };
  // Not even root can make a folder under /dev/fd.
  const sealed = shell({ PATH: withoutNeaterl.join(":"), HOME: "/dev/fd/home" });
  return {
    ...folder,
    env,
    /** Each runs a shell script that must succeed, or fail, and gives all that it printed. */
    ok: expecting(true, shell({})),
    fails: expecting(false, shell({})),
    /** These run the script with no neaterl on the path and no home folder. */
    sealed: { ok: expecting(true, sealed), fails: expecting(false, sealed) },
    runs: () => tools.read("runs").length,
    has: (name) => fs.existsSync(folder.at(name)),
  };
}

/** Makes a rebar3 application `p`, with the plugin, in the folder `at`. */
export function rebar3Site(files = {}, config = "", at = ".") {
  const all = { "rebar.config": config, "src/p.app.src": app("p"), ...files };
  const folder = site(
    Object.fromEntries(Object.entries(all).map(([name, text]) => [path.join(at, name), text])),
  );
  folder.ok(`cd ${at}; neaterl plugin rebar3`);
  return folder;
}

export const COMMIT = "git init -q -b main; git add -A; git commit -qm Test";
