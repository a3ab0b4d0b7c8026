// The fuzzer's inputs. For a long run: RUNS=1000000 SEED=7 npm run fuzz
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect } from "vitest";
import { decode } from "../../src/core/source/encoding.ts";
import { convert } from "../../src/index.ts";
import { FIXTURES, readCases } from "./cases.ts";
import { mutate } from "./mutate.ts";
import { program } from "./programs.ts";
import { randomFrom, runsOr, SEED } from "./random.ts";

const RUNS = runsOr(6000);
const BATCH = 20_000;
/** A long run has no time limit. */
export const TIME_LIMIT = RUNS > BATCH ? { timeout: 0 } : {};

const erlangForms = ["awkward", "newer"]
  .flatMap((name) =>
    fs
      .readdirSync(path.join(FIXTURES, "erlang", name))
      .map((file) => path.join(FIXTURES, "erlang", name, file)),
  )
  .flatMap((file) => {
    const { text } = decode(fs.readFileSync(file));
    return text.includes('"""') ? [text] : text.split(/(?<=\.\n)\n/);
  })
  .concat(fc.sample(program, { seed: SEED, numRuns: 600 }).filter(({ length }) => length < 500));
const cases = [...readCases("language"), ...readCases("by-hand")];
export const ERLANG = [...erlangForms, ...cases.map(({ expected }) => expected)];
export const NEATERL = [
  ...erlangForms.map((form) => convert(form)),
  ...cases.map(({ source }) => source),
];

/** Gives a share of all the runs as mutated seeds, in batches that fit in memory. */
export function* batches(seeds, share) {
  const random = randomFrom(SEED);
  for (let left = Math.ceil(RUNS * share); left > 0; left -= BATCH)
    yield Array.from({ length: Math.min(left, BATCH) }, () => mutate(seeds, random));
}

/** Gives the inputs for which `check` throws, with the reasons. */
export function failuresOf(inputs, check) {
  return inputs.flatMap((input, index) => {
    try {
      check(input, index);
      return [];
    } catch (error) {
      return [JSON.stringify({ reason: error.message.split("\n")[0], input })];
    }
  });
}

export function expectNoFailures(failures) {
  const shortest = failures.sort((a, b) => a.length - b.length).slice(0, 12);
  expect(shortest.join("\n"), `${failures.length} failed`).toBe("");
}
