import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";

const ROOT = path.join(import.meta.dirname, "../..");
const MOST_FILES = 16;

test.each(["src", "grammar", "beam"])(`no folder of %s has over ${MOST_FILES} files`, (top) => {
  const counts = new Map();
  const entries = fs.readdirSync(path.join(ROOT, top), { recursive: true, withFileTypes: true });
  for (const { parentPath } of entries.filter((entry) => entry.isFile()))
    counts.set(parentPath, (counts.get(parentPath) ?? 0) + 1);
  expect([...counts].filter(([, count]) => count > MOST_FILES)).toEqual([]);
});
