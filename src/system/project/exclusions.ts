// Tells a project's own sources from other Erlang in its folders: generated, vendored or test data.
import path from "node:path";
import { isErlangFile, isModuleFile, moduleOf } from "../../core/source/file-names.js";
import { foldersUpFrom, isFile, portablePath, textIn } from "../files/inspect.js";
import {
  applicationName,
  applicationRootOf,
  isApplication,
  isRepositoryTop,
  projectRootOf,
} from "./locate.js";
import { toolsIn } from "./tool-config.js";

export interface Exclusion {
  /** The path names the file, or a folder that is skipped whole. */
  path: string;
  reason: string;
  /** A foreign file belongs to another project or to a build, so nothing may change it. */
  isForeign?: boolean;
}

const GRAMMAR_EXTENSIONS = [".yrl", ".xrl", ".peg"];
/** Matches the marks that yecc, leex, ASN.1, gpb and others leave, but not prose that mentions generating. */
const GENERATOR_MARK = new RegExp(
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
/** A generator's mark is looked for in this many characters at the start of a file. */
const HEAD_LENGTH = 2000;

/** Tells why a file that was found by walking `top` is not a source, if it is not. */
export function exclusionOf(file: string, top: string): Exclusion | undefined {
  let folder = top;
  for (const name of path.relative(top, path.dirname(file)).split(path.sep).filter(Boolean)) {
    const reason = whyForeign(folder, name);
    folder = path.join(folder, name);
    if (reason) return { path: folder, reason, isForeign: true };
    if (name.endsWith("_SUITE_data")) return { path: folder, reason: "it holds a suite's data" };
  }
  if (!isErlangFile(file)) return undefined;
  const grammar = grammarOf(file);
  if (grammar) return { path: file, reason: `it is made from ${path.basename(grammar)}` };
  const isMarked = GENERATOR_MARK.test(textIn(file, "latin1").slice(0, HEAD_LENGTH));
  return isMarked ? { path: file, reason: "it says that it is generated" } : undefined;
}

/** Gives the grammar that a build makes this Erlang module from, if there is one beside it. */
export function grammarOf(file: string): string | undefined {
  if (!isModuleFile(file)) return undefined;
  const stem = path.join(path.dirname(file), moduleOf(file));
  return GRAMMAR_EXTENSIONS.map((extension) => stem + extension).find(isFile);
}

/** Tells by its path alone whether a file under `root` is a dependency's, or a build's copy. */
export function isInDependency(root: string, file: string): boolean {
  return /(?:^|\/)(?:deps|_build|_checkouts)\//.test(portablePath(root, file));
}

/** Gives the root of a folder's project. For a dependency, that is the project which fetched it. */
export function outermostRootOf(folder: string): string | undefined {
  const fetcher = foldersUpFrom(folder)
    .filter((each) => isInDependency(path.dirname(each), path.join(each, "file")))
    .map((each) => path.dirname(each))
    .findLast((each) => toolsIn(each).length > 0);
  const configured = projectRootOf(fetcher ?? folder);
  if (configured !== undefined) return configured;
  // A home folder may have a `src` too, so an application with no build tool has only its usual folders.
  const application = applicationRootOf(folder);
  const holds = (name: string): boolean =>
    application !== undefined && path.join(application, name) === folder;
  const isNamed = application !== undefined && applicationName(application) !== undefined;
  return isNamed || ["src", "include", "test"].some(holds) ? application : undefined;
}

function whyForeign(parent: string, name: string): string | undefined {
  if (name === "_rel" || name.startsWith("ct_run.")) return "a build made it";
  const holdsDependencies = name === "_checkouts" || (name === "deps" && isApplication(parent));
  if (holdsDependencies) return "it holds dependencies";
  const isRepository = isRepositoryTop(path.join(parent, name));
  return isRepository && projectRootOf(parent) ? "it is another repository" : undefined;
}

export function exclusionNotices(exclusions: Exclusion[]): string[] {
  return [...new Set(exclusions.map((each) => `skipped ${each.path}, because ${each.reason}`))];
}
