import { styleOf, type Style } from "../format/options.js";

/** The style that Prettier would give the file, by its own configuration and `.editorconfig`. */
export async function findStyle(file: string, useCache = true): Promise<Style> {
  const { resolveConfig } = await import("prettier");
  return styleOf((await resolveConfig(file, { editorconfig: true, useCache })) ?? {});
}
