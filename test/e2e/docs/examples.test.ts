import fs from "node:fs";
import path from "node:path";
import { describe, expect, inject, test } from "vitest";
import { examplesIn, PAGES, translateExample } from "../../support/docs.ts";
import { ROOT } from "../../support/folder.ts";
import { erlParse } from "../../support/judge.ts";
import { workspace } from "../../support/workspace.ts";

function userFolder() {
  const folder = workspace();
  fs.cpSync(path.join(ROOT, "samples"), folder.at("samples"), { recursive: true });
  fs.symlinkSync(path.join(inject("installed"), "node_modules"), folder.at("node_modules"));
  return folder;
}

const allExamples = (language) => PAGES.flatMap((page) => examplesIn(page, language));

test("Erlang parses each neaterl example that has no macro, no warning and no result", () => {
  const examples = allExamples("neaterl").filter(
    ({ code, result, warning }) =>
      !warning && !["text", "erlang"].includes(result?.language) && !/\?\w|^#!/.test(code),
  );
  const verdicts = erlParse(examples.map(({ code }) => translateExample(code)));
  expect(examples.map(({ page, line }, index) => `${page}:${line} ${verdicts[index]}`)).toEqual(
    examples.map(({ page, line }) => `${page}:${line} ok`),
  );
});

describe("JavaScript prints what is shown", () => {
  test.each(allExamples("js"))("$page:$line", ({ code, result }) => {
    const folder = userFolder();
    folder.write("example.mjs", code);
    expect(folder.succeed(process.execPath, ["example.mjs"])).toBe(result.code);
  });
});

describe("commands print what is shown", () => {
  test.each(allExamples("console"))("$page:$line", ({ code }) => {
    const folder = userFolder();
    for (const [, command, output] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      const { stdout } = folder.run("bash", ["-c", `{ ${command}\n} 2>&1`]);
      expect(stdout.trimEnd(), command).toBe(output.trimEnd());
    }
  });
});
