import { readdirSync, realpathSync } from "node:fs";
import path from "node:path";
import { isFolder } from "./inspect.js";
import { reasonFor } from "./system-error.js";

/** These hold other people's code, or copies of ours. Named on the command line, they are walked. */
const SKIPPED_FOLDERS = new Set([".git", ".erlang.mk", "_build", "node_modules"]);

export interface Walk {
  /** Relative to the folder, in order. */
  files: string[];
  folders: string[];
  failures: string[];
}

/** Finds the wanted files under `root`. It follows symbolic links, but not back into a folder that it is in. */
export function walkFolder(root: string, wanted: (name: string) => boolean): Walk {
  const walk: Walk = { files: [], folders: [], failures: [] };
  const visit = (relative: string, ancestors: string[]): void => {
    const folder = path.join(root, relative);
    try {
      const real = realpathSync(folder);
      if (ancestors.includes(real)) return;
      walk.folders.push(relative);
      for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) =>
        a.name < b.name ? -1 : 1,
      )) {
        const child = path.join(relative, entry.name);
        const isLink = entry.isSymbolicLink();
        if (entry.isDirectory() || (isLink && isFolder(path.join(root, child)))) {
          if (!SKIPPED_FOLDERS.has(entry.name)) visit(child, [...ancestors, real]);
        } else if ((entry.isFile() || isLink) && wanted(entry.name) && !isEditorLitter(entry.name))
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
function isEditorLitter(name: string): boolean {
  return name.startsWith(".#") || name.startsWith("._");
}
