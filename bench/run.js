// Measures each piece of work beside its yardstick, or with `--against COMMIT` beside that commit.
// Name some parts to run only those.
import { spawnSync } from "node:child_process";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { buildCommit } from "../scripts/build-commit.js";
import {
  commandOf,
  freshFolder,
  inTurns,
  otp,
  report,
  resultOf,
  ROOT,
  run,
  stdlib,
} from "./measure.js";
import { converted, PARTS } from "./parts.js";

/** These checks compare with a smaller input or a fixed figure, and not with another program. */
const CHECKS = {
  async scaling() {
    for (const shape of resultOf("scaling.js")) {
      const at = (count) => () => resultOf("scaling.js", shape, String(count));
      const pairs = await inTurns(3, at(200_000), at(20_000));
      const figures = (name) => pairs.map((pair) => pair.map((side) => side[name]));
      report(`${shape}, tenfold / usual`, figures("time"), 12);
      report("", figures("memory"), 12, "MB");
    }
  },
  memory() {
    const probe = `data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))`;
    const command = [commandOf(ROOT), converted(otp, ROOT), "-o", freshFolder()];
    const { stdout } = run(process.execPath, ["--import", probe, ...command]);
    const peak = Math.max(...stdout.trim().split("\n").map(Number));
    report("peak memory translating OTP / 1 GB", [[peak / 1024, 1024]], 1, "MB");
  },
};

const { values, positionals } = parseArgs({
  options: { against: { type: "string" }, turns: { type: "string" } },
  allowPositionals: true,
});
const known = Object.keys(values.against ? PARTS : { ...PARTS, ...CHECKS });
const unknown = positionals.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no part ${unknown}. The parts are: ${known.join(", ")}.`);
  process.exit(2);
}

console.log(
  `${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.version}, ${path.basename(stdlib)}\n`,
);
const other = values.against && buildCommit(values.against);
for (const name of positionals.length > 0 ? positionals : known) {
  if (name === "format" && spawnSync("erlfmt", ["--version"]).error) {
    console.log("Skipped `format`, as its yardstick `erlfmt` is not on the PATH.");
    continue;
  }
  if (name in CHECKS) {
    await CHECKS[name]();
    continue;
  }
  const {
    work,
    ours,
    yardstick,
    theirs,
    turns = 5,
    limit,
    releaseLimits = {},
  } = PARTS[name](other ?? ROOT);
  const pairs = await inTurns(
    Number(values.turns ?? turns),
    () => ours(ROOT),
    other ? () => ours(other) : theirs,
  );
  if (other)
    report(`${work} / ${values.against}`, pairs, releaseLimits[values.against.slice(0, 7)]);
  else report(`${work} / ${yardstick}`, pairs, limit);
}
