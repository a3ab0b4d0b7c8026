import { fileURLToPath } from "node:url";

/** Gives nothing if the URI names no file of this machine, as when it has a host or another scheme. */
export function localPathOf(uri: string): string | undefined {
  try {
    const file = fileURLToPath(uri);
    return file.includes("\0") ? undefined : file;
  } catch {
    return undefined;
  }
}
