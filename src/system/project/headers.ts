// Finds the headers that a source includes, directly or through other headers.
import path from "node:path";
import type { Span } from "../../../grammar/tree/nodes.js";
import { isErlangFile, isHeaderFile, neaterlFileOf } from "../../core/source/file-names.js";
import { isFile } from "../files/inspect.js";
import { applicationName } from "./locate.js";

export interface HeaderSearch {
  /** These folders are tried after the folder of the including file. */
  folders: string[];
  /** `-include_lib` looks in these applications' folders. */
  applications: string[];
}

export interface Inclusion {
  from: string;
  name: string;
  isLibrary: boolean;
  /** The span covers the name with its quotes, in the text of `from`. */
  span: Span;
  /** The header is undefined if there is no such file. */
  header: string | undefined;
  /** This folder is set if `-include_lib` looked for the header in an application. */
  application?: string;
}

const INCLUDE = /(?:^|\.)[ \t]*-\s*include(_lib)?\s*\(\s*"([^"\n]+)"/gm;
const DOC_FILE = /-\s*(?:module)?doc[\s(]*\{\s*file\s*,\s*"([^"\n]+)"/g;

/** Gives the places that the compiler searches when it runs in `cwd` with these `-I` folders and this code path. */
export function compilerSearch(
  source: string,
  cwd: string,
  includeDirs: string[],
  codePath: string[],
): HeaderSearch {
  const absolute = (folder: string): string => path.resolve(cwd, folder);
  return {
    folders: [cwd, path.dirname(source), ...includeDirs].map(absolute),
    applications: codePath
      .map(absolute)
      .map((folder) => (path.basename(folder) === "ebin" ? path.dirname(folder) : folder)),
  };
}

/** Gives every include of a source and of its headers, in all branches of an `-ifdef`. Paths are absolute. */
export function inclusionsOf(
  source: string,
  search: HeaderSearch,
  readText: (file: string) => string,
): Inclusion[] {
  const inclusions: Inclusion[] = [];
  const files = new Set([source]);
  // A set's loop also visits what is added to it.
  for (const from of files) {
    for (const match of readText(from).matchAll(INCLUDE)) {
      const [whole, library, name = ""] = match;
      const end = match.index + whole.length;
      const span = { start: end - `"${name}"`.length, end };
      const inclusion = resolve({ from, name, isLibrary: library !== undefined, span }, search);
      inclusions.push(inclusion);
      if (inclusion.header !== undefined) files.add(inclusion.header);
    }
  }
  return inclusions;
}

export function headersIn(inclusions: Inclusion[]): string[] {
  return [...new Set(inclusions.flatMap(({ header }) => header ?? []))];
}

/** Gives the files that a file's `-doc {file, ...}` attributes read. */
export function docFilesOf(file: string, text: string): string[] {
  return [...text.matchAll(DOC_FILE)]
    .map(([, name = ""]) => path.resolve(path.dirname(file), name))
    .filter(isFile);
}

function resolve(include: Omit<Inclusion, "header">, search: HeaderSearch): Inclusion {
  const { from, name, isLibrary } = include;
  const header = findHeader(name, [path.dirname(from), ...search.folders]);
  if (header !== undefined || !isLibrary) return { ...include, header };
  const [wanted, ...rest] = name.split("/");
  const application =
    search.applications.find((folder) => path.basename(folder).split("-")[0] === wanted) ??
    search.applications.find((folder) => applicationName(folder) === wanted);
  if (application === undefined) return { ...include, header };
  return { ...include, header: findHeader(rest.join("/"), [application]), application };
}

/** In each folder `x.hrln` comes before `x.hrl`. */
function findHeader(name: string, folders: string[]): string | undefined {
  return folders
    .map((folder) => path.resolve(folder, name))
    .flatMap((file) =>
      isHeaderFile(file) && isErlangFile(file) ? [neaterlFileOf(file), file] : [file],
    )
    .find(isFile);
}
