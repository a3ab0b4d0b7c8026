import { complain, EXIT } from "../../../system/files/standard-streams.js";

/** For files that must be committed, since nothing can make them again. */
export async function warnOfIgnored(files: string[]): Promise<void> {
  const ignored = (await import("../../../system/project/git.js")).ignoredByGit(files);
  for (const rule of new Set(ignored.map((each) => each.rule))) {
    const [first, ...others] = ignored.filter((each) => each.rule === rule);
    const more = others.length > 0 ? ` and ${others.length} more` : "";
    complain(
      `git ignores ${first?.file}${more}, which a clone would then lack. Remove the rule at ${rule}.`,
      EXIT.clean,
    );
  }
}
