import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { runPipeline } from "../../../src/core/translate/pipeline.ts";
import { ChunkCache } from "../../../src/frontends/lsp/analysis/chunk-cache.ts";
import { mutate } from "../../support/mutate.ts";
import { randomFrom, runsOr } from "../../support/random.ts";
import { ROOT } from "../../support/folder.ts";

const MODULE =
  fs.readFileSync(path.join(ROOT, "samples/codec/frame.erln"), "utf8") +
  '\n-doc """\nOne.\n\ntwo(\n"""\nf(1) -> a;\n\n% between\n\nf(2) -> b\n';

const clauses = Array.from(
  { length: 70 },
  (_, index) => `  (${index}, Argument) ->\n    {Argument, ${index}}\n`,
);
const LONG_FUNCTION = `-module(m)\nf\n${clauses.join("")}g() -> ok\n`;

test.each([
  ["forms", MODULE],
  ["clauses", LONG_FUNCTION],
])("among %s, it finds errors exactly when reading the whole text does", (_, module) => {
  const checker = new ChunkCache();
  const random = randomFrom(1);
  expect(checker.check(module).errors).toEqual([]);
  for (let edit = 0; edit < runsOr(600); edit++) {
    const text = mutate([module], random);
    expect(checker.check(text).errors.length > 0, text).toBe(
      runPipeline({ text }).errors.length > 0,
    );
  }
});

test("places them as it does", () => {
  const text = MODULE.replace("decode_all(Bytes, [])", "decode_all(Bytes, [)").replace(
    "(ping) -> 0",
    "(ping) -> 0 != 1",
  );
  expect(new ChunkCache().check(text).errors).toEqual(runPipeline({ text }).errors);
});

test("and so in a late clause of a long function", () => {
  for (const head of ["(40, Argument, More)", "(41, [Argument)"]) {
    const text = LONG_FUNCTION.replace(`${head.slice(0, 4)} Argument)`, head);
    const places = ({ errors }) => errors.map(({ code, start }) => [code, start]);
    expect(places(new ChunkCache().check(text))).toEqual(places(runPipeline({ text })));
    expect(places(runPipeline({ text }))).toHaveLength(1);
  }
});
