// Runs the examples of the README and docs/. What a fenced block is tested for goes by its language:
//   neaterl   translates: to the `erlang` block right after it, or with the errors in a `text` block
//   js        runs against the installed package, and prints the `text` block right after it
//   console   each `$` command prints the lines below it, in a folder with the samples
import fs from "node:fs";
import path from "node:path";
import { describe, expect, inject, test } from "vitest";
import { string } from "../../../src/index.ts";
import { erlParse } from "../../support/judge.ts";
import { ROOT } from "../../support/folder.ts";
import { workspace } from "../../support/workspace.ts";

const PAGES = [
  "README.md",
  ...fs.readdirSync(path.join(ROOT, "docs")).map((name) => `docs/${name}`),
];
const installed = inject("installed");

function examplesIn(page) {
  const text = fs.readFileSync(path.join(ROOT, page), "utf8");
  const blocks = [...text.matchAll(/^```(\w+)\n([^]*?)^```\n/gm)].map((match) => ({
    language: match[1],
    code: match[2],
    line: text.slice(0, match.index).split("\n").length,
    start: match.index,
    end: match.index + match[0].length,
  }));
  return blocks.map((block, index) => {
    const next = blocks[index + 1];
    // At most a short lead-in stands between an example and its result.
    const isResult = next && /^\s*([^\n#]{0,40}:)?\s*$/.test(text.slice(block.end, next.start));
    return { ...block, result: isResult ? next : undefined };
  });
}

function userFolder() {
  const folder = workspace();
  fs.cpSync(path.join(ROOT, "samples"), folder.at("samples"), { recursive: true });
  fs.symlinkSync(path.join(installed, "node_modules"), folder.at("node_modules"));
  return folder;
}

const CHECKS = {
  neaterl({ code, result }) {
    const translate = () => string(code, { filename: "example.erln", strict: true });
    // A warning is shown as the error that `strict` makes of it.
    if (result?.language === "text")
      expect(translate).toThrow(result.code.trimEnd().replace(": warning: ", ": error: "));
    else if (result?.language === "erlang") expect(translate()).toBe(result.code);
    else if (/\?\w|^#!/.test(code)) expect(translate()).toMatch(/\.\s/);
    else expect(erlParse([translate()])).toEqual(["ok"]);
  },
  js({ code, result }) {
    const folder = userFolder();
    folder.write("example.mjs", code);
    expect(folder.succeed(process.execPath, ["example.mjs"])).toBe(result.code);
  },
  console({ code }) {
    const folder = userFolder();
    const env = { ...process.env, PATH: `${folder.at("node_modules/.bin")}:${process.env.PATH}` };
    for (const [, command, output] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      const { stdout } = folder.run("bash", ["-c", `{ ${command}\n} 2>&1`], { env });
      expect(stdout.trimEnd(), command).toBe(output.trimEnd());
    }
  },
};

describe.each(PAGES)("%s", (page) => {
  for (const example of examplesIn(page).filter(({ language }) => language in CHECKS))
    test(`the ${example.language} example on line ${example.line}`, () =>
      CHECKS[example.language](example));

  test("links lead to files that exist", () => {
    const text = fs
      .readFileSync(path.join(ROOT, page), "utf8")
      .replace(/```[^]*?```|`[^`\n]*`/g, "");
    const targets = [...text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
    const missing = targets.filter((to) => !fs.existsSync(path.join(ROOT, path.dirname(page), to)));
    expect(missing).toEqual([]);
  });
});
