import { spawnSync } from "node:child_process";

export interface Ignored {
  file: string;
  /** Such as `.gitignore:3`. */
  rule: string;
}

/** The files that git would leave out of a commit. There are none without git, or outside a repository. */
export function ignoredByGit(files: string[]): Ignored[] {
  const { stdout } = spawnSync("git", ["check-ignore", "--verbose", "-z", "--stdin"], {
    input: files.map((file) => `${file}\0`).join(""),
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const matches = (stdout ?? "").matchAll(/([^\0]*)\0([^\0]*)\0([^\0]*)\0([^\0]*)\0/g);
  return [...matches]
    .filter(([, , , pattern]) => !pattern?.startsWith("!"))
    .map(([, list, line, , file = ""]) => ({ file, rule: `${list}:${line}` }));
}
