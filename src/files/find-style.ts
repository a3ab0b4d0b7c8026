import { styleOf, type Style } from "../format/options.js";
import { FileFailure } from "./failure.js";

/** The style that Prettier would give the file, by its own configuration and `.editorconfig`. */
export async function findStyle(file: string, useCache = true): Promise<Style> {
  const { resolveConfig } = await import("prettier");
  try {
    return styleOf((await resolveConfig(file, { editorconfig: true, useCache })) ?? {});
  } catch (error) {
    const reason = (error as Error).message.replace(/\s*\n\s*/g, " ");
    throw new FileFailure(`cannot use Prettier's configuration: ${reason}`);
  }
}
