import fs from "node:fs";
import path from "node:path";
import { filesIn, NEATERL, neaterl, scratch, stdlib } from "./measure.js";

const bin = path.join(scratch, "bin");
export const PROJECT_ENV = { ...process.env, PATH: `${bin}${path.delimiter}${process.env.PATH}` };

/** One rebar3 application in neaterl and in Erlang, of the stdlib modules nearest to 500 lines, renamed. */
export function twinProjects(count) {
  const [neat, plain] = ["neat", "plain"].map((name) => fs.mkdtempSync(path.join(scratch, name)));
  const distance = ({ text }) => Math.abs(text.split("\n").length - 500);
  const modules = filesIn(path.join(stdlib, "src"), /\.erl$/)
    .map((file) => ({ name: path.parse(file).name, text: fs.readFileSync(file, "utf8") }))
    .filter(({ text }) => !/^-include\(|\{file,/m.test(text))
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, count);
  for (const project of [neat, plain]) {
    const write = (name, text) => fs.writeFileSync(path.join(project, name), text);
    fs.mkdirSync(path.join(project, "src"));
    write("rebar.config", "{erl_opts, [debug_info]}.\n");
    write(
      "src/p.app.src",
      '{application, p, [{description, "p"}, {vsn, "1"}, {applications, [kernel, stdlib]}]}.\n',
    );
    for (const { name, text } of modules)
      write(`src/p_${name}.erl`, text.replace(/^-module\(/m, "$&p_"));
  }
  neaterl(["convert", "src"], { cwd: neat });
  for (const file of filesIn(neat, /\.erl$/)) fs.rmSync(file);
  neaterl(["plugin", "rebar3"], { cwd: neat });
  fs.mkdirSync(bin, { recursive: true });
  if (!fs.existsSync(path.join(bin, "neaterl"))) fs.symlinkSync(NEATERL, path.join(bin, "neaterl"));
  return [neat, plain];
}
