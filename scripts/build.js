// Builds dist/: the bundles, their type declarations, the notices of what they hold, and the code cache.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { build } from "esbuild";

const require = createRequire(import.meta.url);
process.chdir(path.join(import.meta.dirname, ".."));
fs.rmSync("dist", { recursive: true, force: true });

const common = {
  bundle: true,
  platform: "node",
  target: "node20",
  external: ["prettier"],
  metafile: true,
  logLevel: "warning",
};
const results = await Promise.all([
  build({
    ...common,
    entryPoints: ["src/index.ts", "src/prettier.ts"],
    format: "esm",
    splitting: true,
    outdir: "dist",
  }),
  build({
    ...common,
    entryPoints: ["src/cli/launch.ts"],
    format: "cjs",
    outfile: "dist/launch.cjs",
  }),
  build({
    ...common,
    entryPoints: ["src/cli/main.ts"],
    format: "cjs",
    outfile: "dist/cli.cjs",
    // A script that is compiled by hand has `require`, but no `import()` and no `import.meta`.
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "bundleUrl", "import.meta.resolve": "undefined" },
    banner: {
      js: 'const bundleUrl = require("node:url").pathToFileURL(__dirname + "/cli.cjs").href;',
    },
  }),
]);

const declarations = [
  "--noEmit",
  "false",
  "--declaration",
  "--emitDeclarationOnly",
  "--noCheck",
  "--rootDir",
  ".",
  "--outDir",
  "dist/types",
];
execFileSync(process.execPath, [require.resolve("typescript/bin/tsc"), ...declarations], {
  stdio: "inherit",
});

fs.writeFileSync("dist/THIRD-PARTY-NOTICES.txt", notices(results));

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "neaterl-build-"));
await require("../dist/launch.cjs").writeCache(["translate", "samples", "-o", scratch]);
fs.rmSync(scratch, { recursive: true });

function notices(builds) {
  const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(
    inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []),
  );
  const entries = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(
      fs.readFileSync(path.join(folder, "package.json"), "utf8"),
    );
    const file = fs.readdirSync(folder).find((entry) => /^licen[sc]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? fs.readFileSync(path.join(folder, file), "utf8") : ""}`;
  });
  return `The bundles in this folder include these packages.\n\n${entries.join(`\n${"-".repeat(80)}\n`)}`;
}
