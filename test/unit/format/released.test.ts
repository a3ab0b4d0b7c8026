// Each release converted `orders.erl` with bare lines for arguments, where today's has `end, 0, Orders)`.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { DEFAULT_STYLE } from "../../../src/core/format/options.ts";
import { mergeSources } from "../../../src/core/merge/merge-sources.ts";
import { convert, format, toErlang } from "../../../src/index.ts";
import { FIXTURES } from "../../support/cases.ts";

const read = (number, name) =>
  fs.readFileSync(path.join(FIXTURES, `released/${number}/converted`, name), "utf8");
const erlang = read(2, "orders.erl");

describe.each([
  ["format 1", read(1, "orders.erln")],
  ["format 2", read(2, "orders.erln")],
  ["today", convert(erlang)],
])("a conversion of %s", (_, source) => {
  test("stays formatted", () => expect(format(source)).toBe(source));

  test("is written back with the original's bytes", () => {
    expect(toErlang(source, { base: erlang })).toBe(erlang);
  });

  test("keeps its layout in a merge with an edit of the same fun", () => {
    const ourEdit = (text) => text.replace("Price, Count}, Sum", "Price, Count, _}, Sum");
    const theirEdit = (text) => text.replace("Sum + Cost", "Sum - Cost");
    const version = (text, isErlang) => ({ name: "orders", source: text, isErlang });
    const versions = {
      base: version(erlang, true),
      ours: version(ourEdit(source), false),
      theirs: version(theirEdit(erlang), true),
    };
    const { bytes } = mergeSources(versions, DEFAULT_STYLE, { ours: "ours", theirs: "theirs" });
    expect(Buffer.from(bytes).toString()).toBe(theirEdit(ourEdit(source)));
  });
});
