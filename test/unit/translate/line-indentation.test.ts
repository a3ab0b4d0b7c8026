import { expect, test } from "vitest";
import { correctIndentation } from "../../../src/core/assist/line-indentation.ts";

test.each([
  ["try\n  a\n  catch", 0],
  ["try\n  a\n  of", 0],
  ["f() ->\n  X = try a() of\n    b ->\n      c\n      catch", 2],
  ["try\n  a\nof\n  b -> c\ncatch\n  _ -> d\n  after", 0],
  ["try\n  receive\n    a -> b\n    after", 2],
  ["try\n  receive\n    a -> b\n    catch", 0],
  ["try\n  receive\n    a -> b\n  c\n  after", 0],
  ["try\n  receive a -> b end,\n  after", 0],
  ["try\n  try\n    a\n  catch\n    _ -> b\n    catch", 0],
  ["maybe\n  ok ?= a\n  else", 0],
  ["f() ->\n  catch", 2],
  ["try\n  a\n  else", 2],
  ['try\n  "text\n  catch', 2],
  ["try\n  a\n  catch_all()", 2],
  ["fact\n  0 -> 1", 2],
  ["fact\n  N ->", 2],
  ["fact/1\n  N when N > 0", 2],
  ["pair\n  {A,", 2],
  ["begin\n  a", 2],
  ["ok\n  f(1,", 0],
  ["ok\n  case X of", 0],
  ["one\n  two", 0],
  ["ok\n  {a, b}", 0],
  ["ok\n  F = fun() -> 1", 0],
])("the last line of %j belongs in column %i", (text, column) => {
  const at = text.lastIndexOf("\n");
  expect(correctIndentation(text.slice(0, at), text.slice(at + 1), true)).toHaveLength(column);
});
