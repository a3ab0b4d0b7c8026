import { readdirSync, realpathSync } from "node:fs";
import path from "node:path";
import { reasonFor } from "./failure.js";
import { isFolder } from "./inspect.js";

/** These hold dependencies or copies, so they are walked only if named on the command line. */
const SKIPPED_FOLDERS = new Set([".git", ".erlang.mk", "_build", "node_modules"]);

interface Walk {
  /** The paths are sorted, and relative to the root. */
  files: string[];
  folders: string[];
  failures: string[];
}

/** Finds the wanted files under `root`. It follows symbolic links, except into a cycle. */
export function walkFolder(root: string, wanted: (name: string) => boolean): Walk {
  const walk: Walk = { files: [], folders: [], failures: [] };
  const visit = (relative: string, ancestors: string[]): void => {
    const folder = path.join(root, relative);
    try {
      const real = realpathSync(folder);
      if (ancestors.includes(real)) return;
      walk.folders.push(relative);
      const entries = readdirSync(folder, { withFileTypes: true });
      for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
        const child = path.join(relative, entry.name);
        const isLink = entry.isSymbolicLink();
        if (entry.isDirectory() || (isLink && isFolder(path.join(root, child)))) {
          if (!SKIPPED_FOLDERS.has(entry.name)) visit(child, [...ancestors, real]);
        } else if ((entry.isFile() || isLink) && wanted(entry.name) && !isAuxiliary(entry.name))
          walk.files.push(child);
      }
    } catch (error) {
      walk.failures.push(`cannot read ${folder}: ${reasonFor(error)}`);
    }
  };
  visit("", []);
  return walk;
}

/** Emacs's lock links and macOS's resource forks bear the extension of the file that they go with. */
export function isAuxiliary(name: string): boolean {
  return name.startsWith(".#") || name.startsWith("._");
}
