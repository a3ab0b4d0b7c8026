import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { convert, string, translate } from "../../../src/index.ts";
import { FIXTURES } from "../../support/cases.ts";
import { erlCompare, erlLeftovers } from "../../support/judge.ts";
import { program, STYLES } from "../../support/programs.ts";
import { randomFrom, runsOr, SEED } from "../../support/random.ts";
import { functionsIn, SLIPS, slipsOf, tokensOf } from "../../support/slips.ts";
import { ROOT } from "../../support/folder.ts";
import { OTP, PACKAGE, succeed, workspace } from "../../support/workspace.ts";

const sourcesIn = (root) =>
  fs.readdirSync(root, { recursive: true }).filter((name) => /\.[eh]rl$/.test(name));

function countSilent(kind, functions) {
  const isSilent = ({ original, slipped }) => {
    const { code, diagnostics } = translate(slipped, { kind: "forms" });
    return (
      diagnostics.length === 0 && tokensOf(code) !== tokensOf(string(original, { kind: "forms" }))
    );
  };
  return [...slipsOf(kind, functions, 5000, randomFrom(1))].filter(isSilent).length;
}

/**
 * Expects each file in `neat` to be formatted already. Written back on its original, it must give
 * that original's bytes. Written back with no base, it must give the same tokens.
 */
function expectWrittenBack(root, folder) {
  expect(folder.neaterl(["format", "--check", "neat"])).toMatchObject({ status: 0, stderr: "" });
  const script = path.join(ROOT, "test/support/write-back.js");
  const args = [script, path.join(PACKAGE, "dist/index.js"), root, "neat", "anew"];
  expect(folder.succeed(process.execPath, args)).toBe("");
  expect(erlCompare(root, folder.at("anew"))).toBe(`${sourcesIn(root).length} compared`);
}

/** Converts a tree into `neat`, translates that into `back`, and expects the same tokens. */
function roundTrip(root, flags = []) {
  const folder = workspace();
  const converted = folder.neaterl(["convert", ...flags, root, "-o", "neat"]);
  expect(converted.status, converted.stderr).toBe(0);
  expect(folder.neaterl(["translate", "neat", "--plain", "-o", "back"]).stderr).toBe("");
  expect(erlCompare(root, folder.at("back"))).toBe(`${sourcesIn(root).length} compared`);
  return folder;
}

const OTP_ROOT = succeed("erl", ["-noshell", "-eval", "io:put_chars(code:lib_dir()), halt()."]);

/** Copies every eighth file of OTP into `erlang` and its conversion into `neat`. ALL_OTP=1 takes all. */
function sampleOf(converted) {
  const step = process.env.ALL_OTP ? 1 : 8;
  const names = sourcesIn(OTP_ROOT).sort();
  const sample = workspace();
  for (const name of names.filter((_, index) => index % step === 0)) {
    sample.write(`erlang/${name}`, fs.readFileSync(path.join(OTP_ROOT, name)));
    sample.write(`neat/${name}n`, fs.readFileSync(converted.at(`neat/${name}n`)));
  }
  return sample;
}

/** The limits are just above the figures in docs/performance.md, which vary a little by release. */
function expectLittlePunctuation(converted) {
  const left = erlLeftovers(OTP_ROOT, converted.at("neat"));
  console.log("Left after converting OTP:", left);
  expect(left.ends).toBeLessThan(0.04);
  expect(left.marks).toBeLessThan(0.003);
  expect(left.closers).toBeLessThan(0.12);
  expect(left.verbatim).toBeLessThan(0.0001);
  expect(left.lines).toBeLessThan(0.92);
}

function expectSlipsNoticed(sample) {
  const functions = sample
    .list("neat")
    .filter((name) => name.endsWith(".erln"))
    .flatMap((name) => functionsIn(sample.read(`neat/${name}`)));
  const silent = Object.keys(SLIPS).map((kind) => [kind, countSilent(kind, functions)]);
  console.log("Of 5,000 slips, another program with no diagnostic:", Object.fromEntries(silent));
  // The counts vary with the release and the sample, from none to about two.
  expect(silent.filter(([, count]) => count > 5)).toEqual([]);
}

function expectViews(root) {
  const folder = roundTrip(root, ["--keep-lines"]);
  const left = erlLeftovers(root, folder.at("neat"));
  console.log("Left in the views of OTP:", left);
  expect(left.ends).toBeLessThan(0.05);
  expect(left.marks).toBeLessThan(0.03);
}

// Converting OTP is the longest step of all the tests, so these checks share one conversion.
test(
  "all of OTP comes back the same, has little punctuation left, and hardly hides a slip",
  { timeout: 1_800_000 },
  () => {
    expect(sourcesIn(OTP_ROOT).length).toBeGreaterThan(1000);
    const converted = roundTrip(OTP_ROOT);
    expectLittlePunctuation(converted);
    const sample = sampleOf(converted);
    expectWrittenBack(sample.at("erlang"), sample);
    expectSlipsNoticed(sample);
    expectViews(sample.at("erlang"));
  },
);

test("awkward Erlang comes back the same, and still works", () => {
  const sources = workspace();
  const filter = (file) => OTP < 27 || !/pre27|keywords_as_atoms/.test(file);
  fs.cpSync(path.join(FIXTURES, "erlang/awkward"), sources.root, { recursive: true, filter });
  roundTrip(sources.root, ["--keep-lines"]);
  const folder = roundTrip(sources.root);
  expectWrittenBack(sources.root, folder);
  const modules = folder.list("back").map((name) => path.basename(name, ".erl"));
  folder.succeed("erlc", ["-W0", ...modules.map((name) => `back/${name}.erl`)]);
  const failing = `[M || M <- [${modules}], (catch M:t()) =/= ok]`;
  expect(folder.erl(failing, ["-enable-feature", "maybe_expr"])).toBe("[]");
});

test("the syntax of OTP 26 to 29 converts with no -erlang block", () => {
  const folder = workspace();
  const root = path.join(FIXTURES, "erlang/newer");
  const summary = `${sourcesIn(root).length} files: ${sourcesIn(root).length} converted\n`;
  expect(folder.neaterl(["convert", root, "-o", "."])).toMatchObject({
    status: 0,
    stderr: summary,
  });
  expect(folder.neaterl(["format", "--check", "."]).status).toBe(0);
});

/** The release of OTP that brought the syntax of each module. */
const NEWER = {
  map_comprehensions: 26,
  doc_attributes: 27,
  sigils: 27,
  triple_quoted_strings: 27,
  based_floats: 28,
  nominal_types: 28,
  strict_generators: 28,
  zip_generators: 28,
  chained_calls: 29,
  comprehension_assignment: 29,
  multi_valued_comprehensions: 29,
  native_records: 29,
};

test.runIf(OTP >= 26)("and it compiles and runs, as far as this release has it", () => {
  const folder = workspace();
  folder.neaterl(["convert", path.join(FIXTURES, "erlang/newer"), "-o", "."]);
  expect(folder.list()).toHaveLength(Object.keys(NEWER).length);
  const modules = Object.keys(NEWER).filter((name) => NEWER[name] <= OTP);
  const compiled = folder.neaterl(["compile", ...modules.map((name) => `${name}.erln`)]);
  expect(compiled.status, compiled.stderr).toBe(0);
  expect(folder.erl(`[M || M <- [${modules}], (catch M:t()) =/= ok]`)).toBe("[]");
});

test("a generated program comes back with its tokens and comments, by erl_scan", () => {
  const settings = { seed: SEED, numRuns: runsOr(400) };
  const folder = workspace();
  fc.sample(program, settings).forEach((erlang, index) => {
    folder.write(`want/${index}.erl`, erlang);
    folder.write(`got/${index}.erl`, string(convert(erlang, STYLES[index % STYLES.length])));
  });
  expect(erlCompare(folder.at("want"), folder.at("got"))).toBe(`${settings.numRuns} compared`);
});
