import { complain, EXIT } from "../../../system/files/standard-streams.js";

/** Warns if git ignores any of these files, which must be committed because no build can make them. */
export async function warnOfIgnored(files: string[]): Promise<void> {
  const ignored = (await import("../../../system/git/ignored.js")).ignoredByGit(files);
  for (const rule of new Set(ignored.map((each) => each.rule))) {
    const [first, ...others] = ignored.filter((each) => each.rule === rule);
    const more = others.length > 0 ? ` and ${others.length} more` : "";
    complain(
      `git ignores ${first?.file}${more}, which a clone would then lack. Remove the rule at ${rule}.`,
      EXIT.clean,
    );
  }
}
