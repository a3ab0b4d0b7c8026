import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

export const ROOT = path.join(import.meta.dirname, "../..");

/** Makes a folder with these files in it, which is removed when the test ends. */
export function temporaryFolder(files = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "neaterl-test-")));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  const at = (...names) => path.join(root, ...names);
  const folder = {
    root,
    at,
    write(name, content) {
      fs.mkdirSync(path.dirname(at(name)), { recursive: true });
      fs.writeFileSync(at(name), content);
    },
    read: (name, encoding = "utf8") => fs.readFileSync(at(name), encoding),
    list: (name = ".") =>
      fs
        .readdirSync(at(name), { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => path.relative(at(name), path.join(entry.parentPath, entry.name)))
        .sort(),
  };
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  return folder;
}
