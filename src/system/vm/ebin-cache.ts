import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { EmulatorError } from "./emulator-error.js";

/** The translation of `beam/`, which the build puts beside the bundles. */
export const SOURCES = path.join(import.meta.dirname, "beam");

/** Where this installation's Erlang side is compiled to. The `.app` file there names it and Node. */
export function ebinCache(): string {
  const hash = createHash("sha256").update(`${SOURCES}\n${process.execPath}`);
  for (const name of fs.readdirSync(SOURCES).sort())
    hash.update(fs.readFileSync(path.join(SOURCES, name)));
  return path.join(cacheRoot(), hash.digest("hex").slice(0, 16));
}

function cacheRoot(): string {
  const usual = path.resolve(
    process.env["XDG_CACHE_HOME"] || path.join(os.homedir(), ".cache"),
    "neaterl",
  );
  const spare = path.join(os.tmpdir(), `neaterl-cache-${process.getuid?.() ?? "user"}`);
  const root = [usual, spare].find(isOurs);
  if (root === undefined)
    throw new EmulatorError(`cannot write to ${usual}. Set XDG_CACHE_HOME to a folder of yours.`);
  return root;
}

/** Code is loaded from it, so it must not be someone else's. */
function isOurs(folder: string): boolean {
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    fs.accessSync(folder, fs.constants.W_OK);
    return process.getuid === undefined || fs.statSync(folder).uid === process.getuid();
  } catch {
    return false;
  }
}
