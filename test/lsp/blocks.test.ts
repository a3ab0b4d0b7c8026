import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { readEdits } from "../../grammar/reader/read-neaterl.ts";
import { Blocks } from "../../src/lsp/blocks.ts";
import { mutate, randomFrom } from "../support/mutate.ts";
import { ROOT } from "../support/workspace.ts";

const MODULE =
  fs.readFileSync(path.join(ROOT, "samples/codec/frame.erln"), "utf8") +
  '\n-doc """\nOne.\n\ntwo(\n"""\nf(1) -> a;\n\n% between\n\nf(2) -> b\n';

test("finds errors exactly when reading the whole text does, edit after edit", () => {
  const checker = new Blocks();
  const random = randomFrom(1);
  expect(checker.check(MODULE).problems).toEqual([]);
  for (let edit = 0; edit < 1000; edit++) {
    const text = mutate([MODULE], random);
    expect(checker.check(text).problems.length > 0, text).toBe(readEdits(text).problems.length > 0);
  }
});

test("places them as it does", () => {
  const text = MODULE.replace("decode_all(Bytes, [])", "decode_all(Bytes, [)").replace(
    "(ping) -> 0",
    "(ping) -> 0 != 1",
  );
  expect(new Blocks().check(text).problems).toEqual(readEdits(text).problems);
});
