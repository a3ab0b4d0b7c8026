// Lets a build tool start `neaterl generate` before it knows what to ask for. Nothing is written here.
import fs from "node:fs";
import path from "node:path";
import type { Readable } from "node:stream";
import { SourceText } from "../../core/source/source-text.js";
import type { TranslatedAhead } from "./job.js";
import { translateForBuild } from "./translate-job.js";

/** Each argument ends with a NUL, and one more ends the request. */
const END_OF_REQUEST = "\0\0";

/** Translates the likely sources in memory until the arguments come. If the input ends first, there are none. */
export async function translateUntilAsked(
  likely: string[],
  input: Readable,
): Promise<{ ahead: TranslatedAhead; args: string[] | undefined }> {
  const ahead: TranslatedAhead = new Map();
  const request = readRequest(input);
  for (const file of likely) {
    const isIdle = new Promise<boolean>((resolve) => setImmediate(resolve, true));
    if ((await Promise.race([request, isIdle])) !== true) break;
    translateAhead(file, ahead);
  }
  return { ahead, args: await request };
}

async function readRequest(input: Readable): Promise<string[] | undefined> {
  let text = "";
  for await (const part of input.setEncoding("utf8")) {
    text += part as string;
    if (text.endsWith(END_OF_REQUEST)) return text.slice(0, -END_OF_REQUEST.length).split("\0");
  }
  return undefined;
}

function translateAhead(file: string, ahead: TranslatedAhead): void {
  try {
    const bytes = fs.readFileSync(file);
    const { erlang, errors } = translateForBuild(new SourceText(bytes, file), file, true);
    if (errors.length === 0) ahead.set(path.resolve(file), { bytes, erlang });
  } catch {
    // If the build needs this source, it meets the same failure and reports it.
  }
}
