import path from "node:path";
import { expect, test } from "vitest";
import { FUN_TAKERS } from "../../../grammar/warnings/fun-takers.ts";
import { succeed } from "../../support/workspace.ts";

test("the functions that take a fun and more are those of this OTP", () => {
  const script = path.join(import.meta.dirname, "../../support/fun-takers.escript");
  const exports = succeed("escript", [script]).trim().split("\n");
  const arities = new Map();
  for (const [name, arity] of exports.map((line) => line.split("/")))
    arities.set(name, Math.min(Number(arity), arities.get(name) ?? Infinity));
  const derived = [...arities].filter(([, arity]) => arity > 1);
  expect(derived).toContainEqual(["lists:foldl", 3]);
  // The table covers several releases, so it may have functions that this one lacks.
  expect(new Map([...FUN_TAKERS].filter(([name]) => arities.has(name)))).toEqual(new Map(derived));
});
