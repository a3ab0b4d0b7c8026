import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

// Node reads these certificates at each start, which would flatter every ratio to an empty script.
delete process.env.NODE_EXTRA_CA_CERTS;

export const ROOT = path.join(import.meta.dirname, "..");
export const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "neaterl-bench-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

export const otp = execFileSync(
  "erl",
  ["-noshell", "-eval", "io:put_chars(code:lib_dir()), halt()."],
  { encoding: "utf8" },
);
export const stdlib = path.join(
  otp,
  fs.readdirSync(otp).find((name) => name.startsWith("stdlib")),
);

export function filesIn(root, pattern) {
  return fs
    .readdirSync(root, { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => path.join(root, name));
}

export function freshFolder() {
  return fs.mkdtempSync(path.join(scratch, "new"));
}

export function time(action) {
  const start = performance.now();
  action();
  return performance.now() - start;
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Gives pairs of figures. The sides alternate in going first, so that a busy moment costs both alike. */
export async function inTurns(turns, ours, theirs) {
  const pairs = [];
  for (let turn = 0; turn < turns; turn++) {
    if (turn % 2 === 1) pairs.push([await ours(), await theirs()]);
    else pairs.push([await theirs(), await ours()].reverse());
  }
  return pairs;
}

export function run(program, args, options = {}) {
  const result = spawnSync(program, args, { encoding: "utf8", maxBuffer: 2 ** 28, ...options });
  if (result.status !== 0)
    throw new Error(
      `${program} ${args[0]} failed: ${result.error ?? result.stderr + result.stdout}`,
    );
  return result;
}

/** Gives the executable of a built checkout. */
export function commandOf(checkout) {
  return path.join(checkout, "bin/neaterl.js");
}

export function neaterl(checkout, args, options) {
  return run(process.execPath, [commandOf(checkout), ...args], options);
}

/** Runs a script of this folder in a process of its own, and gives the JSON that it prints. */
export function resultOf(script, ...args) {
  return JSON.parse(
    run(process.execPath, [path.join(import.meta.dirname, script), ...args]).stdout,
  );
}

/** Gives the milliseconds that `erl_scan` and `erl_parse` take over the files, in the best run. */
export function erlangReads(files, runs = 1) {
  const list = path.join(scratch, "files");
  fs.writeFileSync(list, files.join("\n"));
  return Number(
    run("escript", [path.join(import.meta.dirname, "erlang-reader.escript"), list, String(runs)])
      .stdout,
  );
}

/** Prints the median of each side, and the median, least and greatest of the turns' ratios. */
export function report(work, pairs, limit, unit = "ms") {
  const ratios = pairs.map(([ours, theirs]) => ours / theirs);
  const formatRatio = (ratio) => ratio.toFixed(ratio < 0.1 ? 3 : 2);
  const figures = [0, 1]
    .map((side) => median(pairs.map((pair) => pair[side])))
    .map((value) => `${value.toFixed(value < 100 ? 1 : 0)} ${unit}`.padStart(10));
  const spread = `(${formatRatio(Math.min(...ratios))} to ${formatRatio(Math.max(...ratios))})`;
  const verdict = limit ? `  at most ${limit}x${median(ratios) > limit ? ": MISSED" : ""}` : "";
  console.log(
    `${work.padEnd(66)}${figures.join("")}${formatRatio(median(ratios)).padStart(7)}x ${spread}${verdict}`,
  );
}
