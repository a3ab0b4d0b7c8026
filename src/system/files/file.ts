import { fileURLToPath } from "node:url";
import { string, type Options } from "../../core/translate/api.js";
import { readSource } from "./read-source.js";

/** Gives the Erlang for a neaterl file. Throws a `NeaterlError` if it has errors. */
export function file(path: string | URL, options: Options = {}): string {
  const name = typeof path === "string" ? path : fileURLToPath(path);
  return string(readSource(name), { ...options, filename: options.filename ?? name });
}
