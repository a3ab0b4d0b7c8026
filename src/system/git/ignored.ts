import { askGit } from "./run.js";

export interface Ignored {
  file: string;
  /** The rule is given by its file and line, such as `.gitignore:3`. */
  rule: string;
}

/** Gives the files that git would leave out of a commit: none without git, or outside a repository. */
export function ignoredByGit(files: string[]): Ignored[] {
  const input = files.map((file) => `${file}\0`).join("");
  const records = askGit(".", ["check-ignore", "--verbose", "-z", "--stdin"], { input });
  const ignored: Ignored[] = [];
  for (const [record] of records.matchAll(/(?:[^\0]*\0){4}/g)) {
    const [list, line, pattern, file = ""] = record.split("\0");
    if (!pattern?.startsWith("!")) ignored.push({ file, rule: `${list}:${line}` });
  }
  return ignored;
}
