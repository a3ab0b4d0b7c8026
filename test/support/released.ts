import fs from "node:fs";
import path from "node:path";
import { expect, inject } from "vitest";
import { FIXTURES } from "./cases.ts";
import { site } from "./projects.ts";
import { succeed } from "./workspace.ts";

/** Gives access to the files that the release of a format wrote. */
export function releasedFiles(format) {
  const root = path.join(FIXTURES, "released", String(format));
  return {
    read: (name) => fs.readFileSync(path.join(root, name), "utf8"),
    /** Copies a folder into a new site. */
    copy(name) {
      const folder = site();
      fs.cpSync(path.join(root, name), folder.root, { recursive: true });
      // Under its real name, a `.gitignore` would hide the generated files from this repository.
      for (const file of folder.list().filter((each) => path.basename(each) === "gitignore"))
        fs.renameSync(folder.at(file), folder.at(path.dirname(file), ".gitignore"));
      return folder;
    },
  };
}

/** Expects a release's `sources` to translate to its `erlang`, byte for byte. */
export function expectSameErlang(folder) {
  expect(folder.ok("neaterl translate --plain sources -o now; diff -r erlang now")).toBe("");
}

/** Expects an entry point of the installed package to export these space-separated names. */
export function expectExports(entry, names) {
  const script = `console.log(Object.keys(await import("${entry}")).join(" "))`;
  const args = ["--input-type=module", "-e", script];
  const now = succeed(process.execPath, args, { cwd: inject("installed") });
  expect(now.trim().split(" ")).toEqual(expect.arrayContaining(names.split(" ")));
}
