import path from "node:path";
import { styleOf, type Style } from "../../core/format/options.js";
import { FileFailure } from "./failure.js";
import { foldersUpFrom, isFile } from "./inspect.js";

/** Finds the style that Prettier would give the file, by its own configuration and `.editorconfig`. */
export async function findStyle(file: string, useCache = true): Promise<Style> {
  const { resolveConfig } = await import("prettier");
  try {
    return styleOf((await resolveConfig(file, { editorconfig: true, useCache })) ?? {});
  } catch (error) {
    const reason = (error as Error).message.replace(/\s*\n\s*/g, " ");
    throw new FileFailure(`cannot use Prettier's configuration: ${reason}`);
  }
}

/** Reads the `.prettierignore` of each folder above the file, since Prettier may be run in any. */
export async function isIgnoredByPrettier(file: string): Promise<boolean> {
  const folders = foldersUpFrom(path.dirname(file));
  const ignorePath = folders.map((folder) => path.join(folder, ".prettierignore")).filter(isFile);
  if (ignorePath.length === 0) return false;
  const { getFileInfo } = await import("prettier");
  const info = await getFileInfo(file, { ignorePath, resolveConfig: false, withNodeModules: true });
  return info.ignored;
}
