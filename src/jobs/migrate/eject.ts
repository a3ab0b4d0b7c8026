import path from "node:path";
import type { Diagnostic } from "../../core/source/diagnostic.js";
import { erlangFileOf, isNeaterlFile } from "../../core/source/file-names.js";
import { NeaterlError } from "../../core/source/neaterl-error.js";
import { SourceText } from "../../core/source/source-text.js";
import { erlangBytes, isReadableBase } from "../../core/write-back/erlang-bytes.js";
import { isLink } from "../../system/files/inspect.js";
import { contentOf, haveSameBytes, type Content } from "../../system/files/transaction.js";
import { listing, trackingGenerated, tracksGenerated } from "../../system/generated/ignore-list.js";
import { ejectionObjection, removalObjections } from "../../system/generated/ownership.js";
import { bearsStamp } from "../../system/generated/provenance.js";
import type { Build } from "../../system/project/build-folders.js";
import { noticesFor } from "../../system/project/exclusions.js";
import { earlierNames, historyOf } from "../../system/project/git.js";
import { emptyPlan, type Plan } from "./plan.js";
import { builtSources, findFiles } from "./scope.js";
import { removePlugins } from "./set-up.js";

export interface EjectOptions {
  force: boolean;
  strict: boolean;
}

export function planEjection(build: Build, paths: string[], options: EjectOptions): Plan {
  const plan = emptyPlan(build.root);
  const baseOf = baseFinder(build.root);
  /** Those whose Erlang git has, to the byte, lose nothing by going. */
  const changed: string[] = [];
  for (const { file, passedOver } of findFiles(build, paths, isNeaterlFile, plan.failures)) {
    const base = passedOver?.isForeign ? undefined : baseOf(file);
    // If it has a base, it was named outright when it was migrated.
    if (passedOver && !base) plan.notices.push(...noticesFor([passedOver]));
    else if (!haveSameBytes(eject(plan, file, base, options.strict), base)) changed.push(file);
  }
  if (!options.force) plan.failures.push(...removalObjections(build.root, changed));
  const gone = new Set(plan.moves.map(([source]) => source));
  const left = builtSources(build).filter((source) => !gone.has(source));
  removePlugins(plan, build, left);
  if (tracksGenerated(build.root)) {
    if (left.length === 0) plan.changes.push(...trackingGenerated(build.root, false));
  } else
    for (const folder of new Set([...gone].map((source) => path.dirname(source))))
      plan.changes.push(...listing(folder, left.map(erlangFileOf)));
  return { ...plan, notices: [...new Set(plan.notices)] };
}

/** Gives the Erlang, unless there is a failure. */
function eject(
  plan: Plan,
  source: string,
  base: Content | undefined,
  strict: boolean,
): Content | undefined {
  const [file, content] = [erlangFileOf(source), contentOf(source) as Content];
  const warnings: Diagnostic[] = [];
  try {
    const onWarning = (warning: Diagnostic): void => void warnings.push(warning);
    const options = { base: base?.bytes, filename: source, strict, onWarning };
    const after = { bytes: erlangBytes(content.bytes, options), mode: content.mode };
    if (warnings.length > 0) plan.reports.push(new SourceText(content.bytes).render(warnings));
    const before = contentOf(file);
    const isThere = haveSameBytes(before, after) && !isLink(file);
    const objection = isThere ? undefined : ejectionObjection(source);
    if (objection !== undefined) plan.failures.push(objection);
    plan.moves.push([source, file]);
    plan.changes.push({ file, before, after }, { file: source, before: content, after: undefined });
    return after;
  } catch (error) {
    if (!(error instanceof NeaterlError)) throw error;
    plan.reports.push(error.message);
    plan.failures.push(`${source} has errors`);
    return base;
  }
}

/** Finds a source's last hand-written Erlang in git, under an earlier name if it has been moved. */
function baseFinder(root: string): (source: string) => Content | undefined {
  const versionsOf = historyOf(root);
  const lastOf = (file: string): Content | undefined => {
    for (const bytes of versionsOf(erlangFileOf(file)))
      if (!bearsStamp(bytes)) return isReadableBase(bytes) ? { bytes } : undefined;
    return undefined;
  };
  return (source) => lastOf(source) ?? earlierNames(root, source).map(lastOf).find(Boolean);
}
