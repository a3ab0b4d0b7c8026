// Builds editors/vscode/neaterl.vsix, with the built server inside it.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { build } from "esbuild";

process.chdir(path.join(import.meta.dirname, ".."));
const source = path.resolve("editors/vscode");
const run = (program, args, cwd) => execFileSync(program, args, { cwd, stdio: "inherit" });

run("npm", ["run", "--silent", "build"]);
// Its tools are many, so they stay out of the main package's install.
if (!fs.existsSync(`${source}/node_modules`))
  run("npm", ["ci", "--ignore-scripts", "--no-audit"], source);
run("node_modules/.bin/tsc", ["-p", source]);

const stage = fs.mkdtempSync(path.join(os.tmpdir(), "neaterl-vsix-"));
const copy = (from, to = path.basename(from)) =>
  fs.cpSync(from, path.join(stage, to), { recursive: true });
for (const name of ["package.json", "README.md", "language-configuration.json"])
  copy(`${source}/${name}`);
for (const file of ["LICENSE", "grammar/neaterl.tmLanguage.json"]) copy(file);
for (const folder of ["bin", "dist", "node_modules/prettier"]) copy(folder, `server/${folder}`);
fs.writeFileSync(path.join(stage, ".vscodeignore"), "**/*.d.ts\n");
await build({
  entryPoints: [`${source}/extension.ts`],
  outfile: path.join(stage, "extension.cjs"),
  bundle: true,
  platform: "node",
  external: ["vscode"],
});
const flags = [
  "--no-dependencies",
  "--allow-missing-repository",
  "--out",
  `${source}/neaterl.vsix`,
];
run(`${source}/node_modules/.bin/vsce`, ["package", ...flags], stage);
fs.rmSync(stage, { recursive: true });
