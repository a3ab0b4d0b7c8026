import { fileURLToPath, pathToFileURL } from "node:url";

/** Gives nothing if the URI names no file of this machine, as when it has a host or another scheme. */
export function localPathOf(uri: string, viewScheme?: string): string | undefined {
  try {
    const isView = viewScheme !== undefined && uri.startsWith(`${viewScheme}:`);
    const file = fileURLToPath(isView ? `file${uri.slice(viewScheme.length)}` : uri);
    return file.includes("\0") ? undefined : file;
  } catch {
    return undefined;
  }
}

export function uriOf(file: string, scheme = "file"): string {
  return scheme + pathToFileURL(file).href.slice("file".length);
}
