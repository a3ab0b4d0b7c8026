// Builds editors/vscode/neaterl.vsix, or the file that the argument names, with the built package inside it.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { build } from "esbuild";

const [, , target = path.join(import.meta.dirname, "../../editors/vscode/neaterl.vsix")] =
  process.argv;
const vsix = path.resolve(target);
process.chdir(path.join(import.meta.dirname, "../.."));
const source = path.resolve("editors/vscode");
const run = (program, args, cwd) => execFileSync(program, args, { cwd, stdio: "inherit" });

// Its tools are many, so they stay out of the main package's install.
if (!fs.existsSync(`${source}/node_modules`))
  run("npm", ["ci", "--ignore-scripts", "--no-audit"], source);

const stage = fs.mkdtempSync(path.join(os.tmpdir(), "neaterl-vsix-"));
const copy = (from, to = path.basename(from)) =>
  fs.cpSync(from, path.join(stage, to), { recursive: true });
for (const name of ["package.json", "README.md", "language-configuration.json"])
  copy(`${source}/${name}`);
for (const file of ["LICENSE", "grammar/neaterl.tmLanguage.json"]) copy(file);
for (const folder of ["bin", "dist", "node_modules/prettier"]) copy(folder, `package/${folder}`);
fs.writeFileSync(path.join(stage, ".vscodeignore"), "**/*.d.ts\n");
await build({
  entryPoints: [`${source}/src/extension.ts`],
  // From this folder the bundle finds the package's Prettier.
  outfile: path.join(stage, "package/extension.cjs"),
  bundle: true,
  platform: "node",
  external: ["vscode", "prettier"],
  supported: { "dynamic-import": false },
});
const flags = ["--no-dependencies", "--allow-missing-repository", "--out", vsix];
run(`${source}/node_modules/.bin/vsce`, ["package", ...flags], stage);
fs.rmSync(stage, { recursive: true });
