import fc from "fast-check";
import { expect, test } from "vitest";
import { readErlang } from "../../../grammar/reader/read-erlang.ts";
import { printDocToString } from "../../../src/core/format/doc/builders.ts";
import { printTree } from "../../../src/core/format/print/print-tree.ts";
import { joinShortItems } from "../../../src/core/format/doc/short-items.ts";
import { convert, format, string } from "../../../src/index.ts";
import { erlCompare } from "../../support/judge.ts";
import { program } from "../../support/programs.ts";
import { workspace } from "../../support/workspace.ts";

const settings = {
  seed: Number(process.env.SEED ?? 2010),
  numRuns: Number(process.env.RUNS ?? 400),
};
const STYLES = [
  { printWidth: 20 },
  { printWidth: 60, useTabs: true },
  {},
  { printWidth: 400, tabWidth: 1 },
];

test("a generated program converts whole, and formats the same twice, at each width", () => {
  const onWarning = ({ message }) => expect.fail(message);
  fc.assert(
    fc.property(program, (erlang) => {
      let other = convert(erlang);
      for (const style of STYLES) {
        const converted = convert(erlang, { ...style, onWarning });
        expect(format(converted, { ...style, onWarning })).toBe(converted);
        other = format(other, style);
        expect(format(other, { ...style, onWarning })).toBe(other);
      }
    }),
    settings,
  );
});

test("a generated program comes back with its tokens and comments, by erl_scan", () => {
  const folder = workspace();
  fc.sample(program, settings).forEach((erlang, index) => {
    folder.write(`want/${index}.erl`, erlang);
    folder.write(`got/${index}.erl`, string(convert(erlang, STYLES[index % STYLES.length])));
  });
  expect(erlCompare(folder.at("want"), folder.at("got"))).toBe(`${settings.numRuns} compared`);
});

test("joining the items that fit changes nothing that Prettier prints", () => {
  const wide = `f() -> g("${"字".repeat(20)}", {a, b}, c).`;
  fc.assert(
    fc.property(program, fc.integer({ min: 10, max: 120 }), (erlang, printWidth) => {
      const docs = () => [...printTree(readErlang(erlang).tree, erlang, true)];
      const print = (doc) => printDocToString(doc, { printWidth, tabWidth: 2 }).formatted;
      expect(print(joinShortItems(docs(), printWidth, 2))).toBe(print(docs()));
    }),
    { ...settings, examples: [[wide, 50]] },
  );
});
