import { expect, test } from "vitest";
import { normalize } from "../../src/core/source/encoding.ts";
import { convert, format, NeaterlError, translate } from "../../src/index.ts";
import { checkFixTitles } from "../support/fix-titles.ts";
import {
  batches,
  ERLANG,
  expectNoFailures,
  failuresOf,
  NEATERL,
  TIME_LIMIT,
} from "../support/fuzz.ts";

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

/** The formatter could end these warnings only by changing the program. */
const NOT_OF_LAYOUT = new Set([
  "misleading-not",
  "unnested-pipe",
  "missing-arguments",
  "detached-clause",
]);

function checkPrinted(text) {
  const onWarning = ({ code }) => {
    if (!text.includes("prettier-ignore") && !NOT_OF_LAYOUT.has(code))
      throw new Error(`what is printed has the warning ${code}`);
  };
  if (format(text, { onWarning }) !== text) throw new Error("formatting is not stable");
}

test("any neaterl gives Erlang on the same lines, or errors inside the file", TIME_LIMIT, () => {
  const failures = [];
  for (const inputs of batches(NEATERL, 2 / 3)) {
    const found = failuresOf(inputs, (input) => {
      const { code, diagnostics } = translate(input);
      const text = normalize(input);
      checkPositions(diagnostics, text);
      for (const { message } of diagnostics)
        if (/expected (.+), but found \1$/.test(message)) throw new Error(message);
      if (code === null) return expect(diagnostics).not.toEqual([]);
      expect(code.split("\n").length).toBe(text.split("\n").length);
      for (const warning of diagnostics) checkFixTitles(text, warning);
      checkPrinted(format(input));
    });
    failures.push(...found);
  }
  expectNoFailures(failures);
});

test("any Erlang converts, or has errors inside the file", TIME_LIMIT, () => {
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
        if (!(error instanceof NeaterlError)) throw error;
        const [{ code, message }] = error.diagnostics;
        // Moving a `coding:` comment would change the encoding, so that refusal is meant.
        if (code === "changed-program" && !message.includes("`coding:`")) throw error;
        checkPositions(error.diagnostics, text);
      }
    });
    failures.push(...found);
  }
  expectNoFailures(failures);
});
