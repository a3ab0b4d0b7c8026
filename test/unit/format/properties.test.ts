import fc from "fast-check";
import { expect, test } from "vitest";
import { readErlang } from "../../../grammar/reader/read-erlang.ts";
import { printDocToString } from "../../../src/core/format/doc/builders.ts";
import { printTree } from "../../../src/core/format/print-tree.ts";
import { joinShortItems } from "../../../src/core/format/doc/short-items.ts";
import { convert, format } from "../../../src/index.ts";
import { program, STYLES } from "../../support/programs.ts";
import { runsOr, SEED } from "../../support/random.ts";

const settings = { seed: SEED, numRuns: runsOr(120) };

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

test("joining the items that fit changes nothing that Prettier prints", () => {
  const wide = `f() -> g("${"字".repeat(20)}", {a, b}, c).`;
  fc.assert(
    fc.property(program, fc.integer({ min: 10, max: 120 }), (erlang, printWidth) => {
      const docs = () => [
        ...printTree(readErlang(erlang).tree, erlang, { fromErlang: true }, printWidth),
      ];
      const print = (doc) => printDocToString(doc, { printWidth, tabWidth: 2 }).formatted;
      expect(print(joinShortItems(docs(), printWidth, 2))).toBe(print(docs()));
    }),
    { ...settings, examples: [[wide, 50]] },
  );
});
