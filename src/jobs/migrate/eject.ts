import { NeaterlError, type Diagnostic } from "../../core/source/diagnostic.js";
import { erlangFileOf, isNeaterlFile } from "../../core/source/file-names.js";
import { SourceText } from "../../core/source/source-text.js";
import { erlangBytes } from "../../core/write-back/erlang-bytes.js";
import type { NewFileStyle } from "../../core/write-back/to-erlang.js";
import { isLink } from "../../system/files/inspect.js";
import { contentOf, haveSameBytes, type Content } from "../../system/files/transaction.js";
import {
  listsWithout,
  trackingChanges,
  tracksGenerated,
} from "../../system/generated/ignore-list.js";
import { whyKeepTwin } from "../../system/generated/ownership.js";
import { whyKeepSources } from "../../system/generated/removal.js";
import { exclusionNotices } from "../../system/project/exclusions.js";
import { Project } from "../../system/project/project.js";
import { newFileStyleFinder } from "../edit/new-file-style.js";
import { baseFinder, unknownBaseNotices, type Base } from "./bases.js";
import { unlistConversions } from "./commits.js";
import { emptyPlan, type Plan } from "./plan.js";
import { builtSources, findFiles, notCheckedOut, sparseNotices } from "./scope.js";
import { removePlugins } from "./set-up.js";
import { conflictFailures, setUpUpdates, unstagedNotice } from "./staging.js";

type EjectOptions = { force: boolean; strict: boolean };

export async function planEjection(
  project: Project,
  paths: string[],
  options: EjectOptions,
): Promise<Plan> {
  const plan = emptyPlan(project.root);
  const baseOf = baseFinder();
  const styleOf = newFileStyleFinder((source) => {
    const found = baseOf(source);
    return typeof found === "string" ? undefined : found.bytes;
  });
  // Only these sources need to be committed. Git already has the exact Erlang of the others.
  const changed: string[] = [];
  const withUnknownBase: string[] = [];
  for (const [file, exclusion] of findFiles(project, paths, isNeaterlFile, plan.failures)) {
    const found = exclusion?.isForeign ? "none" : baseOf(file);
    const base = typeof found === "string" ? undefined : found;
    // An excluded file that has a base was migrated by name, so it is ejected too.
    if (exclusion && !base) {
      plan.notices.push(...exclusionNotices([exclusion]));
      continue;
    }
    if (found === "unknown") withUnknownBase.push(file);
    const newFile = base ? undefined : await styleOf(erlangFileOf(file));
    const erlang = planFile(plan, file, base, { newFile, strict: options.strict });
    if (erlang && !haveSameBytes(erlang, base)) changed.push(file);
  }
  if (!options.force) plan.failures.push(...whyKeepSources(changed));
  const gone = new Set(plan.moves.map(([source]) => source));
  const absent = notCheckedOut(project, isNeaterlFile);
  const left = [...builtSources(project).filter((source) => !gone.has(source)), ...absent];
  removePlugins(plan, project, left);
  if (!tracksGenerated(project.root)) plan.changes.push(...listsWithout([...gone], absent));
  else if (left.length === 0) plan.changes.push(...trackingChanges(project.root, false));
  unlistConversions(plan);
  const { updates, entangled } = setUpUpdates("index", plan.changes, []);
  plan.staged.push(...updates);
  plan.failures.push(...conflictFailures(plan.changes.map(({ file }) => file)));
  plan.notices.push(
    ...sparseNotices(absent, paths),
    ...unknownBaseNotices(withUnknownBase),
    ...entangled.map(unstagedNotice),
  );
  return { ...plan, notices: [...new Set(plan.notices)] };
}

/** Plans to replace one source with Erlang. Gives that Erlang, unless the source has errors. */
function planFile(
  plan: Plan,
  source: string,
  base: Base | undefined,
  { newFile, strict }: { newFile: NewFileStyle | undefined; strict: boolean },
): Content | undefined {
  const file = erlangFileOf(source);
  const content = contentOf(source) as Content;
  const warnings: Diagnostic[] = [];
  try {
    const onWarning = (warning: Diagnostic): number => warnings.push(warning);
    const options = { base: base?.bytes, newFile, filename: source, strict, onWarning };
    const after = { bytes: erlangBytes(content.bytes, options), mode: content.mode };
    if (warnings.length > 0) plan.reports.push(new SourceText(content.bytes).render(warnings));
    const before = contentOf(file);
    const isWritten = haveSameBytes(before, after) && !isLink(file);
    const failure = isWritten ? undefined : whyKeepTwin(source);
    if (failure !== undefined) plan.failures.push(failure);
    plan.moves.push([source, file]);
    plan.changes.push({ file, before, after }, { file: source, before: content, after: undefined });
    const isVerbatim = base?.hasCommittedCrlf === true;
    plan.staged.push(
      { file, content: after, replaces: source, isVerbatim },
      { file: source, content: undefined },
    );
    return after;
  } catch (error) {
    if (!(error instanceof NeaterlError)) throw error;
    plan.reports.push(error.message);
    plan.failures.push(`${source} has errors`);
    return undefined;
  }
}
