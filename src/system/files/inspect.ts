// Questions about paths. What cannot be reached counts as absent.
import fs from "node:fs";
import path from "node:path";

function orElse<Result>(fallback: Result, action: () => Result): Result {
  try {
    return action();
  } catch {
    return fallback;
  }
}

export function isFile(file: string): boolean {
  return orElse(false, () => fs.statSync(file, { throwIfNoEntry: false })?.isFile() === true);
}

export function isFolder(file: string): boolean {
  return orElse(false, () => fs.statSync(file, { throwIfNoEntry: false })?.isDirectory() === true);
}

export function isLink(file: string): boolean {
  return orElse(
    false,
    () => fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink() === true,
  );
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

/** Whether a path is the folder or lies under it, going by their names. */
export function isWithin(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
}

/** The folder, and then each above it. */
export function foldersUpFrom(folder: string): string[] {
  const [own, parent] = [path.resolve(folder), path.resolve(folder, "..")];
  return own === parent ? [own] : [own, ...foldersUpFrom(parent)];
}

/** With `/` on every system, for a path that is written into a file. */
export function portablePath(from: string, to: string): string {
  return path.relative(from, to).replaceAll(path.sep, "/");
}
