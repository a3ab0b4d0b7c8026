import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import manifest from "../../../package.json" with { type: "json" };
import { convert, toErlang } from "../../../src/index.ts";
import { translate } from "../../../src/index.ts";
import { examplesIn, PAGES, readPage, translateExample } from "../../support/docs.ts";
import { ROOT } from "../../support/folder.ts";

const withoutCodeBlocks = (page) => readPage(page).replace(/^```[^]*?^```/gm, "");

/** Gives the anchor of each heading as GitHub makes it, which numbers the repeated ones. */
function anchorsIn(page) {
  const slugs = [...withoutCodeBlocks(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, index) => {
    const repeats = slugs.slice(0, index).filter((earlier) => earlier === slug).length;
    return repeats === 0 ? slug : `${slug}-${repeats}`;
  });
}

function isBroken(link, page) {
  const [file, anchor] = link.split("#");
  const target = file === "" ? page : path.join(path.dirname(page), file);
  if (!fs.existsSync(path.join(ROOT, target))) return true;
  return anchor !== undefined && !anchorsIn(target).includes(anchor);
}

describe.each(PAGES)("%s", (page) => {
  test.each(examplesIn(page, "neaterl"))(
    "the example on line $line",
    ({ code, result, warning }) => {
      const erlang = () => translateExample(code);
      if (warning)
        expect(translate(code).diagnostics).toMatchObject([{ code: warning, severity: "warning" }]);
      // The page shows a warning, which `strict` turns into an error.
      else if (result?.language === "text")
        expect(erlang).toThrow(result.code.trimEnd().replace(": warning: ", ": error: "));
      else if (result?.language === "erlang") expect(erlang()).toBe(result.code);
      else expect(erlang()).toMatch(/\.\s/);
    },
  );

  test("links lead to files and headings that exist", () => {
    const prose = withoutCodeBlocks(page).replace(/`[^`\n]*`/g, "");
    const links = [...prose.matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => link);
    expect(links.filter((link) => isBroken(link, page))).toEqual([]);
  });
});

test("the README's edit of a view gives the diff that it shows", () => {
  const without = (sign, diff) =>
    diff.replace(RegExp(`^[${sign}].*\\n`, "gm"), "").replace(/^./gm, "");
  const [view, erlang] = examplesIn("README.md", "diff").map(({ code }) => ({
    before: without("+", code),
    after: without("-", code),
  }));
  // The view has a blank line in place of the `end`.
  expect(convert(erlang.before, { keepLines: true })).toBe(`${view.before}\n`);
  expect(toErlang(`${view.after}\n`, { base: erlang.before, keepLines: true })).toBe(erlang.after);
});

test("the README lists every page", () => {
  const [, list] = readPage("README.md").split("\n## Docs\n");
  expect(PAGES.filter((page) => !list.includes(`](${page})`))).toEqual(["README.md"]);
});

test("the README and the editors' packages have the package's version", () => {
  const { version } = manifest;
  expect(readPage("README.md")).toContain(`neaterl-${version}.tgz`);
  expect(JSON.parse(readPage("editors/vscode/package.json")).version).toBe(version);
  expect(readPage("editors/emacs/neaterl-mode.el")).toContain(`;; Version: ${version}\n`);
});
