import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { EmulatorError } from "./emulator-error.js";

/** This folder has the translation of `beam/`, which the build puts beside the bundles. */
export const BEAM_SOURCES = path.join(import.meta.dirname, "beam");

/** Gives the folder for the compiled `beam/`. Its `.app` file has both paths, so the hash does too. */
export function ebinCache(): string {
  const hash = createHash("sha256").update(`${BEAM_SOURCES}\n${process.execPath}`);
  for (const name of fs.readdirSync(BEAM_SOURCES).sort())
    hash.update(fs.readFileSync(path.join(BEAM_SOURCES, name)));
  return path.join(cacheRoot(), hash.digest("hex").slice(0, 16));
}

function cacheRoot(): string {
  const cache = process.env["XDG_CACHE_HOME"] || path.join(os.homedir(), ".cache");
  const usual = path.resolve(cache, "neaterl");
  const fallback = path.join(os.tmpdir(), `neaterl-cache-${process.getuid?.() ?? "user"}`);
  const root = [usual, fallback].find(isUsable);
  if (root === undefined)
    throw new EmulatorError(`cannot write to ${usual}. Set XDG_CACHE_HOME to a folder of yours.`);
  return root;
}

/** Code is loaded from the folder, so it must belong to this user. */
function isUsable(folder: string): boolean {
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    fs.accessSync(folder, fs.constants.W_OK);
    return process.getuid === undefined || fs.statSync(folder).uid === process.getuid();
  } catch {
    return false;
  }
}
