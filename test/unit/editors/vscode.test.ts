import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ENTER } from "../../support/enter-cases.ts";
import { ROOT } from "../../support/folder.ts";

test("VS Code's rules for Enter indent where the other editors do", () => {
  const file = path.join(ROOT, "editors/vscode/language-configuration.json");
  const { onEnterRules } = JSON.parse(fs.readFileSync(file, "utf8"));
  // A rule sees one line's text, and knows no sigils.
  const cases = ENTER.filter(([before]) => !before.includes("~")).concat([
    ["  spawn(fun() ->", 4, ")"],
    ["[X ||", 2, "]"],
    ["f(case X of", 2, ")"],
    ["f(X", 0, ")"],
  ]);
  const found = cases.map(([before, , after = ""]) => {
    const indents = onEnterRules.some(
      ({ beforeText, afterText = "" }) =>
        RegExp(beforeText).test(before) && RegExp(afterText).test(after),
    );
    return [before, before.search(/\S/) + (indents ? 2 : 0)];
  });
  expect(found).toEqual(cases.map(([before, width]) => [before, width]));
});
