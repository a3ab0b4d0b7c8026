import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export const NEATERL = path.join(import.meta.dirname, "../bin/neaterl.js");
export const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "neaterl-bench-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

export const otp = execFileSync(
  "erl",
  ["-noshell", "-eval", "io:put_chars(code:lib_dir()), halt()."],
  {
    encoding: "utf8",
  },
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

export function time(action) {
  const start = performance.now();
  action();
  return performance.now() - start;
}

export function best(runs, action) {
  return Math.min(...Array.from({ length: runs }, () => time(action)));
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Takes turns, so that a busy moment costs both sides alike. */
export function sideBySide(runs, ours, theirs) {
  const pairs = Array.from({ length: runs }, () => [time(ours), time(theirs)]);
  return [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
}

export function run(program, args, options = {}) {
  const result = spawnSync(program, args, { encoding: "utf8", maxBuffer: 2 ** 28, ...options });
  if (result.status !== 0)
    throw new Error(
      `${program} ${args[0]} failed: ${result.error ?? result.stderr + result.stdout}`,
    );
  return result;
}

export function neaterl(args, options) {
  return run(process.execPath, [NEATERL, ...args], options);
}

/** The milliseconds that `erl_scan` and `erl_parse` take over the files. */
export function erlangReads(files, runs) {
  const list = path.join(scratch, "files");
  fs.writeFileSync(list, files.join("\n"));
  return Number(
    run("escript", [path.join(import.meta.dirname, "erlang-reader.escript"), list, String(runs)])
      .stdout,
  );
}

export function report(work, ours, theirs, limit, unit = "ms") {
  const ratio = ours / theirs;
  const figures = [ours, theirs].map((value) =>
    `${value.toFixed(value < 100 ? 1 : 0)} ${unit}`.padStart(10),
  );
  const verdict = `${ratio.toFixed(ratio < 0.1 ? 3 : 2)}x`.padStart(8);
  console.log(
    `${work.padEnd(52)}${figures.join("")}${verdict}  (at most ${limit}x${ratio > limit ? ": MISSED" : ""})`,
  );
}
