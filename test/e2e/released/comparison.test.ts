// Builds each released commit, and gives it and today's source the same fuzzed texts.
import path from "node:path";
import { describe, expect, inject, test } from "vitest";
import { walk } from "../../../grammar/tree/walk.ts";
import { isPipe } from "../../../grammar/tree/pipe-contexts.ts";
import { buildCommit, findCommit } from "../../../scripts/build-commit.js";
import { normalize } from "../../../src/core/source/encoding.ts";
import { format, parse, translate } from "../../../src/index.ts";
import { batches, expectNoFailures, failuresOf, NEATERL, TIME_LIMIT } from "../../support/fuzz.ts";
import { tokensOf } from "../../support/slips.ts";

const RELEASES = [
  { number: 1, commit: "735a3c0", mayDiffer: isAlignedLineChange },
  { number: 2, commit: "da6b1b8", mayDiffer: isPipeChange },
];

/** Gives the API of a commit. If the clone lacks it, the test fails in CI and is skipped elsewhere. */
function load(commit, skip) {
  skip(!process.env.CI && !findCommit(commit), `this clone has no commit ${commit}`);
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: inject("certificates") };
  return import(path.join(buildCommit(commit, env), "dist/index.js"));
}

for (const { number, commit, mayDiffer } of RELEASES)
  describe(`format ${number}`, () => {
    test("what it accepted means the same, and stays formatted", TIME_LIMIT, async ({ skip }) => {
      const released = await load(commit, skip);
      const failures = [];
      for (const inputs of batches(NEATERL, 1))
        failures.push(...failuresOf(inputs, (input) => compare(released, input, mayDiffer)));
      expectNoFailures(failures);
    });
  });

function compare(released, input, mayDiffer) {
  const before = released.translate(input).code;
  if (before === null) return;
  const { code: now, diagnostics } = translate(input);
  // Erlang's compiler refused such a `_` as an unbound variable.
  if (diagnostics.some(({ message }) => message.startsWith("a `_` takes the pipe's value"))) return;
  // For such a type or spec the releases wrote Erlang that no compiler accepts.
  if (diagnostics.some(({ message }) => /cannot stand in a (?:type|spec's name)$/.test(message)))
    return;
  if (now === null) throw new Error("it no longer translates");
  if (now !== before && !mayDiffer(released, normalize(input)))
    throw new Error("it translates to other Erlang");
  const formatted = formattedBy(released, input);
  // The formatter rewrites a layout that has since got a warning.
  const isWarned = translate(formatted).diagnostics.length > 0;
  if (!isWarned && format(formatted) !== formatted) throw new Error("it is no longer formatted");
}

/** Gives the text as the release formats it, or nothing if the release could not. */
function formattedBy(released, input) {
  try {
    return released.format(released.format(input));
  } catch {
    return "";
  }
}

/**
 * Tells whether the text has the change of meaning of aligned lines in docs/upgrading.md, and no other.
 * In format 1 this was a pair, and it is now one fun:
 *
 *     {fun() -> a()
 *               b()}
 */
function isAlignedLineChange(released, text) {
  const [before, now] = [released.translate(text).code, translate(text).code];
  const withoutEnds = (erlang) => tokensOf(erlang).replaceAll(" end", "");
  if (withoutEnds(before) !== withoutEnds(now)) return false;

  const linesNow = now.split("\n");
  const firstChange = before.split("\n").findIndex((line, index) => line !== linesNow[index]);
  const oldElements = elementStarts(released.parse(text));
  return alignedItems(text).some(
    ({ previous, item }) =>
      positionOf(text, previous.end).line === firstChange && oldElements.has(item.start),
  );
}

/** Tells whether the text is read as it was, and only the Erlang on the lines of its pipes has changed. */
function isPipeChange(released, text) {
  const tree = parse(text);
  if (JSON.stringify(released.parse(text)) !== JSON.stringify(tree)) return false;
  const [before, now] = [released.translate, translate].map((each) => each(text).code.split("\n"));
  const pipeLines = new Set();
  walk(tree, (node) => {
    if (!isPipe(node)) return;
    const [first, last] = [node.start, node.end].map((offset) => positionOf(text, offset).line);
    for (let line = first; line <= last; line++) pipeLines.add(line);
  });
  // Format 2 gave every value a variable, so what is left of a line must be the same words.
  const wordsOf = (line) =>
    String(
      line
        .replace(/_@+Pipe\d+|\b(?:begin|end|fun)\b/g, "")
        .match(/[\w@]+/g)
        ?.sort(),
    );
  return before.every((line, at) =>
    pipeLines.has(at) ? wordsOf(line) === wordsOf(now[at]) : line === now[at],
  );
}

function positionOf(text, offset) {
  const lines = text.slice(0, offset).split("\n");
  const before = lines.at(-1);
  return { line: lines.length - 1, column: [...before].length, startsLine: before.trim() === "" };
}

/** Gives the offsets at which the elements of brackets start. */
function elementStarts(tree) {
  const starts = new Set();
  walk(tree, (node) => {
    const elements = node === tree ? [] : (node.items ?? node.templates ?? []);
    for (const { start } of [...elements, ...(node.qualifiers ?? [])]) starts.add(start);
  });
  return starts;
}

/** Gives each item of a one-line body that starts a line in the column of the body's first item. */
function alignedItems(text) {
  const found = [];
  walk(parse(text), (node) => {
    for (const body of [node.body, node.after].filter((each) => each?.length > 1)) {
      const [first, ...rest] = body.map(({ start }) => positionOf(text, start));
      rest.forEach(({ startsLine, column }, index) => {
        if (!first.startsLine && startsLine && column === first.column)
          found.push({ previous: body[index], item: body[index + 1] });
      });
    }
  });
  return found;
}

test("the exception for format 1 excuses only the documented change", async ({ skip }) => {
  const released = await load(RELEASES[0].commit, skip);
  const pair = "{fun() -> a()\n          b()}\n";
  expect(isAlignedLineChange(released, pair)).toBe(true);

  // Each of these stands for a release that read something else differently as well.
  const differing = (from, to) => ({
    ...released,
    translate: (text) => ({ code: released.translate(text).code.replace(from, to) }),
  });
  expect(isAlignedLineChange(differing("c", "d"), `${pair}c\n`)).toBe(false);
  const earlierEnd = differing("c, d end", "c end, d");
  expect(isAlignedLineChange(earlierEnd, `[fun() -> c, d end]\n${pair}`)).toBe(false);
});

test("the exception for format 2 excuses only the nesting of pipes", async ({ skip }) => {
  const released = await load(RELEASES[1].commit, skip);
  const text = "a |> f(b)\n[c]\n";
  const differing = (from, to) => ({
    ...released,
    translate: () => ({ code: released.translate(text).code.replace(from, to) }),
  });
  expect(isPipeChange(released, text)).toBe(true);
  expect(isPipeChange(differing("b)", "d)"), text)).toBe(false);
  expect(isPipeChange(differing("[c]", "{c}"), text)).toBe(false);
});
