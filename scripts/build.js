// Builds dist/: the bundles, their type declarations and licences, the code cache, and the Erlang.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { build } from "esbuild";
import { notices } from "./notices.js";

const require = createRequire(import.meta.url);
process.chdir(path.join(import.meta.dirname, ".."));
fs.rmSync("dist", { recursive: true, force: true });

const common = {
  absWorkingDir: process.cwd(),
  bundle: true,
  platform: "node",
  target: "node20",
  external: ["prettier"],
  metafile: true,
  logLevel: "warning",
};
const commonJs = {
  ...common,
  format: "cjs",
  minifyWhitespace: true,
  lineLimit: 200,
  legalComments: "none",
  banner: {
    js: 'const bundleUrl = require("node:url").pathToFileURL(__dirname + "/cli.cjs").href;',
  },
  // The launcher compiles the bundle as a script, which has no `import()` and no `import.meta`.
  supported: { "dynamic-import": false },
  define: {
    "import.meta.url": "bundleUrl",
    "import.meta.dirname": "__dirname",
    "import.meta.resolve": "undefined",
  },
};

// Even code that never runs slows the start, so a library that few commands need has its own file.
const LARGE_LIBRARIES = { yargs: "yargs.cjs", "vscode-languageserver/node.js": "lsp.cjs" };
const splitLibraries = {
  name: "split-libraries",
  setup({ onResolve }) {
    onResolve({ filter: /^[a-z]/ }, ({ path: name }) =>
      Object.hasOwn(LARGE_LIBRARIES, name)
        ? { path: `./${LARGE_LIBRARIES[name]}`, external: true }
        : undefined,
    );
  },
};

const results = await Promise.all([
  build({
    ...common,
    entryPoints: ["src/index.ts", "src/prettier.ts"],
    format: "esm",
    splitting: true,
    outdir: "dist",
  }),
  // The browser gets one file that imports nothing, so that a page needs no bundler to load it.
  build({
    ...common,
    entryPoints: ["src/browser.ts"],
    platform: "browser",
    target: "es2022",
    format: "esm",
    external: [],
    minify: true,
    outdir: "dist",
  }),
  build({
    ...common,
    entryPoints: ["src/frontends/cli/launch.ts"],
    format: "cjs",
    outfile: "dist/launch.cjs",
  }),
  build({
    ...commonJs,
    entryPoints: ["src/frontends/cli/main.ts"],
    outfile: "dist/cli.cjs",
    plugins: [splitLibraries],
  }),
  ...Object.entries(LARGE_LIBRARIES).map(([name, file]) =>
    build({
      ...commonJs,
      stdin: {
        contents: `const all = require("${name}"); module.exports = all.default ?? all;`,
        resolveDir: ".",
      },
      outfile: `dist/${file}`,
    }),
  ),
]);

// The launcher reads the bundle as Latin-1, which is several times faster than UTF-8.
const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
fs.writeFileSync(
  "dist/cli.cjs",
  fs.readFileSync("dist/cli.cjs", "utf8").replace(/[\u0080-\uffff]/g, escape),
);

const run = (script, ...args) =>
  execFileSync(process.execPath, [script, ...args], { stdio: "inherit" });

const DECLARATIONS_ONLY =
  "--noEmit false --declaration --emitDeclarationOnly --noCheck --stripInternal --rootDir .";
run(
  require.resolve("typescript/bin/tsc"),
  ...DECLARATIONS_ONLY.split(" "),
  "--outDir",
  "dist/types",
);

fs.writeFileSync("dist/THIRD-PARTY-NOTICES.txt", notices(results));

// V8's code cache holds the functions that have run, so the samples are translated first.
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "neaterl-build-"));
await require("../dist/launch.cjs").writeCache(["translate", "samples", "-o", scratch]);
fs.rmSync(scratch, { recursive: true });

const translate = (...args) => run("bin/neaterl.js", ...args);
translate("beam/plugins", "--plain", "-o", "dist/plugins");
// Erlang's modules share one name space, so the folders of beam/neaterl are flattened.
const byJob = fs.readdirSync("beam/neaterl").map((name) => `beam/neaterl/${name}`);
// The application also has the plugins' parse transform, for a bare erlc.
const transform = ["build", "freshness", "transform"].map(
  (name) => `beam/plugins/neaterl_${name}.erln`,
);
translate(...byJob, ...transform, "-o", "dist/beam");
const { version, description } = JSON.parse(fs.readFileSync("package.json", "utf8"));
const modules = fs.readdirSync("dist/beam").map((file) => path.parse(file).name);
fs.writeFileSync(
  "dist/beam/neaterl.app",
  `{application, neaterl, [{description, "${description}"}, {vsn, "${version}"}, {modules, [${modules}]},
                        {registered, []}, {applications, [kernel, stdlib, compiler]}]}.\n`,
);
