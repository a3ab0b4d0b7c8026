// These functions look at paths, and never throw. What cannot be reached counts as absent.
import fs from "node:fs";
import path from "node:path";

const NO_THROW = { throwIfNoEntry: false };

function orElse<Result>(fallback: Result, action: () => Result): Result {
  try {
    return action();
  } catch {
    return fallback;
  }
}

export function isFile(file: string): boolean {
  return orElse(false, () => fs.statSync(file, NO_THROW)?.isFile() === true);
}

export function isFolder(file: string): boolean {
  return orElse(false, () => fs.statSync(file, NO_THROW)?.isDirectory() === true);
}

export function isLink(file: string): boolean {
  return orElse(false, () => fs.lstatSync(file, NO_THROW)?.isSymbolicLink() === true);
}

export function realPathOf(file: string): string {
  return orElse(file, () => fs.realpathSync.native(file));
}

export function namesIn(folder: string): string[] {
  return orElse([], () => fs.readdirSync(folder).sort());
}

export function textIn(file: string, encoding: "utf8" | "latin1" = "utf8"): string {
  return isFile(file) ? orElse("", () => fs.readFileSync(file, encoding)) : "";
}

/** Saving the same text again is a new version, so that the user can retry. */
export function versionOf(file: string): string | undefined {
  const stats = orElse(undefined, () => fs.statSync(file, NO_THROW));
  return stats && `${stats.ino} ${stats.size} ${stats.ctimeMs}`;
}

/** Tells whether a path is the folder or lies under it, going by their names. */
export function isWithin(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
}

/** Gives the folder, and then each folder above it. */
export function foldersUpFrom(folder: string): string[] {
  const [own, parent] = [path.resolve(folder), path.resolve(folder, "..")];
  return own === parent ? [own] : [own, ...foldersUpFrom(parent)];
}

/** Gives a relative path with `/` on every system, to be written into a file. */
export function portablePath(from: string, to: string): string {
  return path.relative(from, to).replaceAll(path.sep, "/");
}

/** Gives a path as the user would type it, relative to the working folder. */
export function displayPath(file: string): string {
  return path.relative("", file) || ".";
}

/** Quotes a path for a command that the user may copy. */
export function shellWord(file: string): string {
  const word = file.startsWith("-") ? `./${file}` : file;
  return /^[\w./@+-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}
