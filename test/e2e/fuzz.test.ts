import { expect, test } from "vitest";
import { normalize } from "../../src/core/source/encoding.ts";
import { translate } from "../../src/index.ts";
import { batches, expectNoFailures, failuresOf, NEATERL, TIME_LIMIT } from "../support/fuzz.ts";
import { erlParse } from "../support/judge.ts";

/** Matches the syntax that only the preprocessor reads, or that this OTP may be too old for. */
const BEYOND_THE_PARSER = /\?(?!=)|^#!|\berlang\s|~|"""|<:|&&|nominal|#[\w.]*#|\d#\w+\./;

test("Erlang parses what is accepted, or blames the line that has the fault", TIME_LIMIT, () => {
  const failures = [];
  for (const inputs of batches(NEATERL, 2 / 3)) {
    const accepted = inputs
      .filter((input) => !BEYOND_THE_PARSER.test(input))
      .map((input) => ({ input, code: translate(input).code }))
      .filter(({ code }) => code?.isWellFormed());
    const verdicts = erlParse(accepted.map(({ code }) => code));
    const parsed = verdicts.filter((verdict) => verdict === "ok");
    expect(parsed.length).toBeGreaterThan(accepted.length / 2);
    failures.push(...failuresOf(accepted, ({ input }, at) => checkVerdict(verdicts[at], input)));
  }
  expectNoFailures(failures);
});

/**
 * Our grammar is looser than Erlang's in patterns, types, attribute values and the values of
 * literals, and accepts what later releases add. Erlang must then blame the line that has the fault.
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
