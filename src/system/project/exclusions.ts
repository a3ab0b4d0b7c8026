// Tells a project's own sources from the Erlang that only lies among them.
import fs from "node:fs";
import path from "node:path";
import { isErlangFile } from "../../core/source/file-names.js";
import { isFile, isFolder, textIn } from "../files/inspect.js";
import { projectRootOf, toolsIn } from "./locate.js";

export interface PassedOver {
  /** The file, or a folder with all that it holds. */
  place: string;
  reason: string;
  /** It is not the project's to change. */
  isForeign?: boolean;
}

const GRAMMARS = [".yrl", ".xrl", ".peg"];
/** How yecc, leex, ASN.1, gpb and others sign their work. Prose that only mentions generating does not match. */
const SIGNATURE = new RegExp(
  [
    String.raw`^-file\("[^"\n]*\.[xy]rl"`,
    String.raw`^-file\("[^"\n]*(?:yeccpre|leexinc)\.hrl"`,
    String.raw`(?<![a-z,]\r?\n)^%[% \t*#=-]*generated (?:by|from|with) (?!neaterl)`,
    String.raw`^%[% \t*#=-]*(?:@generated|(?:auto-?|automatically )generated(?: (?:by|from|file|code)\b|\W*$|\W+do not))`,
    String.raw`^%[% \t*#=-]*this (?:(?:erlang )?(?:file|module|code|header) (?:is|was|has been)|is an?) (?:auto-?|automatically |machine.)?generated\b`,
    String.raw`^%.*(?:\bgenerated\b.*\bdo not (?:edit|modify)|\bdo not (?:edit|modify)\b.*\bgenerated\b)(?!.*Checksums)`,
  ].join("|"),
  "im",
);
const HEAD_LENGTH = 2000;

/** For a file that was found by walking `top`. */
export function whyNoSource(file: string, top: string): PassedOver | undefined {
  let folder = top;
  for (const name of path.relative(top, path.dirname(file)).split(path.sep).filter(Boolean)) {
    const reason = whyForeign(folder, name);
    folder = path.join(folder, name);
    if (reason) return { place: folder, reason, isForeign: true };
    if (name.endsWith("_SUITE_data")) return { place: folder, reason: "it holds a suite's data" };
  }
  if (!isErlangFile(file)) return undefined;
  const stem = file.slice(0, -".erl".length);
  const input = GRAMMARS.find((extension) => isFile(stem + extension));
  if (input && file.endsWith(".erl"))
    return { place: file, reason: `it is made from ${path.basename(stem)}${input}` };
  const head = textIn(file, "latin1").slice(0, HEAD_LENGTH);
  return SIGNATURE.test(head) ? { place: file, reason: "it says that it is generated" } : undefined;
}

function whyForeign(parent: string, name: string): string | undefined {
  if (name === "_rel" || name.startsWith("ct_run.")) return "a build made it";
  const isDeps =
    name === "deps" && (toolsIn(parent).length > 0 || isFolder(path.join(parent, "src")));
  if (isDeps || name === "_checkouts") return "it holds dependencies";
  const isRepository = fs.existsSync(path.join(parent, name, ".git"));
  return isRepository && projectRootOf(parent) ? "it is another repository" : undefined;
}

export function noticesFor(passedOver: PassedOver[]): string[] {
  return [...new Set(passedOver.map(({ place, reason }) => `passed over ${place}, as ${reason}`))];
}
