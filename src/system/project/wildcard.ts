// Matches the patterns of Erlang's `filelib:wildcard`, which an Emakefile and rebar3 use. Node 20 has no glob.
import fs from "node:fs";
import path from "node:path";
import { isLink, namesIn } from "../files/inspect.js";

const SPECIAL = /[*?[{\\]/;

/** Gives the paths that match, sorted. A relative pattern gives paths relative to `cwd`. */
export function wildcard(pattern: string, cwd = "."): string[] {
  const matchesIn = (folder: string, segment: string): string[] => {
    const inFolder = (name: string): string => path.join(folder, name);
    if (!SPECIAL.test(segment)) {
      const file = path.resolve(cwd, folder, segment);
      return fs.existsSync(file) || isLink(file) ? [inFolder(segment)] : [];
    }
    const names = namesIn(path.resolve(cwd, folder));
    if (segment === "**")
      return [folder, ...names.flatMap((name) => matchesIn(inFolder(name), segment))];
    const regExp = new RegExp(`^${toRegExp(segment)}$`, "su");
    return names.filter((name) => regExp.test(name)).map(inFolder);
  };
  let found = [path.isAbsolute(pattern) ? "/" : ""];
  for (const segment of pattern.split("/").filter(Boolean))
    found = found.flatMap((folder) => matchesIn(folder, segment));
  return [...new Set(found)].sort();
}

/** Gives the folder that holds every match: `apps` for `apps/x_?/src`. */
export function baseOfPattern(pattern: string): string {
  return pattern.replace(/[^/]*[*?{[].*/, "");
}

function toRegExp(segment: string): string {
  const translate = (token: string, set?: string, alternatives?: string): string => {
    if (set !== undefined) return `[${set.replace(/(.)-(.)|./gsu, rangeOrLiteral)}]`;
    if (alternatives !== undefined) return `(?:${alternatives.split(",").map(toRegExp).join("|")})`;
    if (token === "*") return ".*";
    return token === "?" ? "." : literal(token.replace(/^\\(?=.)/s, ""));
  };
  return segment.replace(/\[([^\]]+)\]|\{([^}]*)\}|\\?./gsu, translate);
}

function rangeOrLiteral(token: string, low?: string, high?: string): string {
  return low && high && low <= high ? `${literal(low)}-${literal(high)}` : literal(token);
}

function literal(text: string): string {
  return text.replace(/./gsu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
}
