// A quick run by default. For the long mode: RUNS=1000000 SEED=7 npm run fuzz
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { convert, format, NeaterlError, translate } from "../../src/index.ts";
import { decode } from "../../src/core/source/encoding.ts";
import { normalize } from "../../src/core/source/line-endings.ts";
import { FIXTURES, readCases } from "../support/cases.ts";
import { erlParse } from "../support/judge.ts";
import { mutate, randomFrom } from "../support/mutate.ts";
import { program } from "../support/programs.ts";

const RUNS = Number(process.env.RUNS ?? 12_000);
const SEED = Number(process.env.SEED ?? 1);
const BATCH = 20_000;
const NO_TIME_LIMIT = { timeout: RUNS > BATCH ? 0 : undefined };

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
const ERLANG = [...erlangForms, ...cases.map(({ expected }) => expected)];
const NEATERL = [...erlangForms.map((form) => convert(form)), ...cases.map(({ source }) => source)];

/** What this OTP may not know, or only its preprocessor. */
const BEYOND_THE_PARSER = /\?(?!=)|^#!|\berlang\s|~|"""|<:|&&|nominal|#[\w.]*#|\d#\w+\./;

function* batches(seeds, share) {
  const random = randomFrom(SEED);
  for (let left = Math.ceil(RUNS * share); left > 0; left -= BATCH)
    yield Array.from({ length: Math.min(left, BATCH) }, () => mutate(seeds, random));
}

/** The inputs for which `check` throws, with the reasons. */
function failuresOf(inputs, check) {
  return inputs.flatMap((input, index) => {
    try {
      check(input, index);
      return [];
    } catch (error) {
      return [JSON.stringify({ reason: error.message.split("\n")[0], input })];
    }
  });
}

function expectNone(failures) {
  const shortest = failures.sort((a, b) => a.length - b.length).slice(0, 12);
  expect(shortest.join("\n"), `${failures.length} failed`).toBe("");
}

function checkPositions(diagnostics, text) {
  const lines = text.split("\n");
  for (const range of diagnostics.flatMap((each) => [
    each,
    ...each.labels,
    each.fix ?? each,
    ...(each.fixes ?? []),
  ])) {
    const isInside = (line, column) =>
      lines[line - 1] !== undefined && column >= 1 && column <= [...lines[line - 1]].length + 1;
    if (!isInside(range.line, range.column) || !isInside(range.endLine, range.endColumn))
      throw new Error(`outside the text: ${JSON.stringify(range)}`);
  }
}

function checkPrinted(text) {
  const onWarning = ({ code }) => {
    if (!text.includes("prettier-ignore"))
      throw new Error(`what is printed has the warning ${code}`);
  };
  if (format(text, { onWarning }) !== text) throw new Error("formatting is not stable");
}

test("any neaterl gives Erlang on the same lines, or errors inside the file", NO_TIME_LIMIT, () => {
  const failures = [];
  for (const inputs of batches(NEATERL, 2 / 3)) {
    const accepted = [];
    const found = failuresOf(inputs, (input) => {
      const { code, diagnostics } = translate(input);
      const text = normalize(input);
      checkPositions(diagnostics, text);
      for (const { message } of diagnostics)
        if (/expected (.+), but found \1$/.test(message)) throw new Error(message);
      if (code === null) return expect(diagnostics).not.toEqual([]);
      expect(code.split("\n").length).toBe(text.split("\n").length);
      const formatted = format(input);
      checkPrinted(formatted);
      if (!BEYOND_THE_PARSER.test(input) && code.isWellFormed()) accepted.push([input, code]);
    });
    failures.push(...found);
    const verdicts = erlParse(accepted.map(([, code]) => code));
    expect(verdicts.filter((verdict) => verdict === "ok").length).toBeGreaterThan(
      accepted.length / 2,
    );
    failures.push(
      ...failuresOf(accepted, ([input], index) => checkVerdict(verdicts[index], input)),
    );
  }
  expectNone(failures);
});

/**
 * Our grammar is looser than Erlang's in patterns, types, attribute values and the values of
 * literals, and takes what later releases add. Erlang must then blame the line where the source has the fault.
 */
function checkVerdict(verdict, input) {
  // OTP's own parser crashes on an `-import` with one argument, and 29's on a `-record` with three.
  const isOtpsCrash = verdict.startsWith("crash") && /-\s*(?:import|record)\b/.test(input);
  if (verdict === "ok" || isOtpsCrash) return;
  const lines = normalize(input).split("\n");
  const blamed = Number(verdict.split(" ")[1]);
  const line = lines[blamed - 1] ?? "";
  const word = /before: ([A-Za-z_]\w*)"$/.exec(verdict)?.[1];
  // A clause's name may come from its header's line.
  const header = lines.slice(0, blamed).findLast((each) => /^[^\s%]/.test(each));
  const isThere =
    word === undefined
      ? line.trim() !== ""
      : line.includes(word) || header?.trim() === word || /^\s*[([{]/.test(line);
  if (!isThere) throw new Error(`Erlang blames another line: ${verdict}`);
}

test("any Erlang converts, or has errors inside the file", NO_TIME_LIMIT, () => {
  const failures = [];
  for (const inputs of batches(ERLANG, 1 / 3)) {
    const found = failuresOf(inputs, (input) => {
      const text = input.replace(/^\ufeff/, "");
      try {
        const converted = convert(input, {
          onWarning: (warning) => checkPositions([warning], text),
        });
        checkPrinted(converted);
      } catch (error) {
        if (!(error instanceof NeaterlError) || error.diagnostics[0].code === "changed-program")
          throw error;
        checkPositions(error.diagnostics, text);
      }
    });
    failures.push(...found);
  }
  expectNone(failures);
});

// With RELEASED naming a built checkout of an earlier release.
test.runIf(process.env.RELEASED)(
  "what a release accepted means the same",
  NO_TIME_LIMIT,
  async () => {
    const released = await import(path.resolve(process.env.RELEASED, "dist/index.js"));
    const failures = [];
    let exceptions = 0;
    for (const inputs of batches(NEATERL, 1)) {
      const found = failuresOf(inputs, (input) => {
        const { code } = released.translate(input);
        if (code === null) return;
        const now = translate(input).code;
        if (now !== code) {
          if (now === null || !hasAlignedLine(input)) throw new Error("it fails or differs");
          exceptions++;
        }
        const formatted = formattedBy(released, input);
        const isWarned = translate(formatted).diagnostics.length > 0;
        if (!isWarned && format(formatted) !== formatted)
          throw new Error("it is no longer formatted");
      });
      failures.push(...found);
    }
    console.log(`${exceptions} texts differ by a line that lines up with a one-line block`);
    expectNone(failures);
  },
);

function formattedBy(released, input) {
  try {
    return released.format(released.format(input));
  } catch {
    return "";
  }
}

/** Whether a line starts right below a word that follows an opener. */
function hasAlignedLine(input) {
  const lines = normalize(input).split("\n");
  return lines.some((line, index) => {
    const column = line.search(/\S/);
    const isOpener = (above) =>
      /(?:->|begin|try|maybe|after) *$/.test([...above].slice(0, column).join("")) &&
      /\S/.test([...above][column] ?? "");
    return column > 0 && lines.slice(0, index).some(isOpener);
  });
}
