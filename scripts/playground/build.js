// Builds the page from the package's own dist/, into playground/dist or the folder that is named.
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { notices } from "../notices.js";
import { readExamples } from "./examples.js";

const [folder] = process.argv.slice(2).map((name) => path.resolve(name));
process.chdir(path.join(import.meta.dirname, "../.."));
const outdir = folder ?? "playground/dist";
if (!folder) fs.rmSync(outdir, { recursive: true, force: true });

const common = {
  // esbuild noted the working folder when it was imported, before the change above.
  absWorkingDir: process.cwd(),
  bundle: true,
  format: "esm",
  metafile: true,
  logLevel: "warning",
};
const { first, groups } = readExamples();
const page = await build({
  ...common,
  entryPoints: {
    page: "playground/page/main.ts",
    worker: "playground/worker/main.ts",
    style: "playground/style/main.css",
  },
  // The page and the worker then load one copy of neaterl between them.
  splitting: true,
  target: ["chrome111", "firefox121", "safari16.4"],
  minify: true,
  define: { EXAMPLES: JSON.stringify(groups), FIRST_EXAMPLE: JSON.stringify(first) },
  outdir,
});
for (const file of ["index.html", "icon.svg"])
  fs.copyFileSync(`playground/${file}`, path.join(outdir, file));

// The package's bundle hides which libraries it holds, so its source is bundled again to list them.
const core = await build({ ...common, entryPoints: ["src/browser.ts"], write: false });
fs.writeFileSync(
  path.join(outdir, "LICENSES.txt"),
  `neaterl\n\n${fs.readFileSync("LICENSE", "utf8")}\n${notices([page, core])}`,
);
