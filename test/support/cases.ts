import fs from "node:fs";
import path from "node:path";

export const FIXTURES = path.join(import.meta.dirname, "../fixtures");

/** A case is `=== title`, its source, then `--- verdict` and the expected text. */
export function readCases(folder) {
  const root = path.join(FIXTURES, folder);
  return fs.readdirSync(root).flatMap((file) =>
    fs
      .readFileSync(path.join(root, file), "utf8")
      .split(/^=== /m)
      .slice(1)
      .map((block) => {
        const [, title, source, verdict, expected] = block.match(
          /^(.*)\n([^]*?)^--- (.*)\n?([^]*)/m,
        );
        return { title, source, verdict, expected };
      }),
  );
}
