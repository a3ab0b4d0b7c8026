// Erlang judges the cases whose text test/unit/grammar compares.
import { expect, test } from "vitest";
import { format, string, translate } from "../../src/index.ts";
import { readCases } from "../support/cases.ts";
import { erlParse } from "../support/judge.ts";
import { applyFix } from "../support/slips.ts";
import { OTP, workspace } from "../support/workspace.ts";

test("Erlang parses each expected text that has no macro, and suits its release", () => {
  // From OTP 27, `maybe` and `else` are always keywords.
  const isForThisRelease = ({ title, expected }) =>
    (OTP >= 29 || title !== "syntax of OTP 26 to 29") &&
    (OTP >= 28 || !expected.includes("<:-")) &&
    (OTP < 27 || !/else as atoms|named maybe/.test(title));
  const plain = readCases("language")
    .filter(({ verdict }) => verdict === "erlang")
    .filter(({ expected }) => !/\?\w|^#!/.test(expected))
    .filter(isForThisRelease);
  const verdicts = erlParse(plain.map(({ expected }) => expected));
  expect(plain.map(({ title }, index) => `${title}: ${verdicts[index]}`)).toEqual(
    plain.map(({ title }) => `${title}: ok`),
  );
});

test("each by-hand case gives its value, also once formatted", () => {
  const folder = workspace();
  const cases = readCases("by-hand");
  const mended = cases
    .filter(({ verdict }) => verdict.startsWith("mistake"))
    .map(({ source, verdict }) => ({
      source: applyFix(source, translate(source).diagnostics[0].fix),
      verdict: verdict.replace(/^mistake \S+/, "value"),
    }));
  const valued = [...cases.filter(({ verdict }) => verdict.startsWith("value")), ...mended];
  // The formatter moves lines, which one case reports.
  const sources = valued.flatMap(({ source }) => [
    source,
    source.includes("Stack") ? source : format(source),
  ]);
  sources.forEach((source, index) =>
    folder.write(
      `m${index}.erl`,
      `-module(m${index}). -export([t/0]). ${string(source, { strict: true })}`,
    ),
  );
  const { stdout, stderr } = folder.run("erlc", folder.list());
  expect(stdout + stderr).not.toContain("Pipe");
  const modules = sources.map((_, index) => `m${index}`);
  const print = 'io:format("~0p~n", [catch M:t()])';
  const printed = folder.erl(`[begin erase(), ${print} end || M <- [${modules}]], ok`);
  expect(printed.split("\n").slice(0, -1)).toEqual(
    valued.flatMap(({ verdict }) => Array(2).fill(verdict.slice("value ".length))),
  );
});

test("a latin-1 file stays latin-1, and Erlang reads it so", () => {
  const source = '-module(m)\n-export([t/0])\n\nt() ->\n  Été = "é\nx" % née\n  {café, Été}\n';
  const folder = workspace({ "m.erln": Buffer.from(`%% coding: latin-1\n${source}`, "latin1") });
  expect(folder.neaterl(["m.erln"]).status).toBe(0);
  expect(folder.read("m.erl", "latin1")).toContain("{café, Été}.");
  folder.succeed("erlc", ["-Werror", "m.erl"]);
  expect(folder.erl("m:t()")).toBe('{café,"é\\nx"}');
});
