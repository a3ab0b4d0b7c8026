import { isSourceFile } from "../../core/source/file-names.js";
import { applyAll, type Change } from "../../system/files/transaction.js";
import { stageAll } from "../../system/git/stage.js";
import { prepareCommits } from "./commits.js";
import type { Plan } from "./plan.js";

/**
 * Stages the changes, makes them, and commits them if the plan says so. The index goes first and the
 * sources last, so that a run that is killed leaves work which the next run finds.
 */
export function carryOut(plan: Plan): void {
  const commits = plan.committed && prepareCommits(plan, plan.committed);
  const rank = ({ file }: Change): number => Number(isSourceFile(file));
  const changes = [...plan.changes, ...(commits?.changes ?? [])].sort((a, b) => rank(a) - rank(b));
  stageAll([...plan.staged, ...(commits?.staged ?? [])], () => applyAll(changes, commits?.finish));
}
