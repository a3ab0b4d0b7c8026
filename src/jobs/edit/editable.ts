import { isErlangFile } from "../../core/source/file-names.js";
import { isFolder, textIn } from "../../system/files/inspect.js";

/** Tells whether a path is for Erlang: a module, a header or an escript. The file need not exist. */
export function isEditable(file: string): boolean {
  if (isFolder(file)) return false;
  return isErlangFile(file) || file.endsWith(".escript") || /^#!.*\bescript\b/.test(textIn(file));
}
