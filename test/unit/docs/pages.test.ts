import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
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
  test.each(examplesIn(page, "neaterl"))("the example on line $line", ({ code, result }) => {
    const translate = () => translateExample(code);
    // The page shows a warning, which `strict` turns into an error.
    if (result?.language === "text")
      expect(translate).toThrow(result.code.trimEnd().replace(": warning: ", ": error: "));
    else if (result?.language === "erlang") expect(translate()).toBe(result.code);
    else expect(translate()).toMatch(/\.\s/);
  });

  test("links lead to files and headings that exist", () => {
    const prose = withoutCodeBlocks(page).replace(/`[^`\n]*`/g, "");
    const links = [...prose.matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => link);
    expect(links.filter((link) => isBroken(link, page))).toEqual([]);
  });
});
