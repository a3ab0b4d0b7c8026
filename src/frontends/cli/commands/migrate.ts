import fs from "node:fs";
import path from "node:path";
import type { Options } from "yargs";
import { isFolder, isWithin } from "../../../system/files/inspect.js";
import type { Build } from "../../../system/project/build-folders.js";
import { STRICT_OPTION, UsageError, type Command } from "../arguments/command.js";

const OPTIONS: Record<string, Options> = {
  "dry-run": { type: "boolean", describe: "Show the plan, and change nothing" },
  force: { type: "boolean", describe: "Also remove sources that git does not have" },
};

export const migrate: Command = {
  name: "migrate",
  synopsis: "[PATH...]",
  summary: "Move a project, or some of its modules, to neaterl",
  options: {
    ...OPTIONS,
    "commit-erlang": { type: "boolean", describe: "Have git track the generated Erlang" },
  },
  examples: [
    ["migrate --dry-run", "See what would happen to the whole project"],
    ["migrate src/shop.erl", "Start with one module"],
  ],
  async run(operands, flags) {
    const [build, paths] = await locate(operands, /\.[eh]rl$/, (file) => `${file}n`);
    const { planMigration } = await import("../../../jobs/migrate/migrate.js");
    const plan = await planMigration(build, paths, {
      force: flags["force"] === true,
      commitErlang: flags["commit-erlang"] === true,
    });
    (await import("../reporting/run-plan.js")).runPlan(plan, "migrate", flags["dry-run"] === true);
  },
};

export const eject: Command = {
  name: "eject",
  synopsis: "[PATH...]",
  summary: "Move a project, or some of its modules, back to Erlang",
  options: { ...OPTIONS, ...STRICT_OPTION },
  examples: [["eject", "Leave neaterl, with a diff of only what was edited since"]],
  async run(operands, flags) {
    const [build, paths] = await locate(operands, /\.[eh]rln$/, (file) => file.slice(0, -1));
    const { planEjection } = await import("../../../jobs/migrate/eject.js");
    const plan = planEjection(build, paths, {
      force: flags["force"] === true,
      strict: flags["strict"] === true,
    });
    (await import("../reporting/run-plan.js")).runPlan(plan, "eject", flags["dry-run"] === true);
  },
};

/** A file that has already become its `successor` is no mistake, so a command may be run again. */
async function locate(
  operands: string[],
  pattern: RegExp,
  successor: (file: string) => string,
): Promise<[Build, string[]]> {
  const { buildAt } = await import("../../../system/project/build-folders.js");
  const [first = "."] = operands;
  const build = buildAt(isFolder(first) ? first : path.dirname(first));
  for (const each of operands) {
    if (!fs.existsSync(each) && !(pattern.test(each) && fs.existsSync(successor(each))))
      throw new UsageError(`there is no file or folder ${each}`);
    if (!isFolder(each) && !pattern.test(each)) {
      const kinds = pattern.test(".erl") ? ".erl or .hrl" : ".erln or .hrln";
      throw new UsageError(`${each} is not a ${kinds} file`);
    }
    if (build && !isWithin(build.root, each))
      throw new UsageError(`${each} is not in the same project as ${first}`);
  }
  if (build === undefined)
    throw new UsageError(
      `${path.resolve(first)} is in no rebar3, erlang.mk, Mix or Emakefile project`,
    );
  return [
    build,
    operands.length > 0 ? operands.filter((each) => fs.existsSync(each)) : [build.root],
  ];
}
