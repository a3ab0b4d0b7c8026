// Times one rebar3 application in neaterl and in Erlang. Its modules are renamed copies of the 30
// in stdlib that are nearest to 500 lines.
import fs from "node:fs";
import path from "node:path";
import { commandOf, filesIn, freshFolder, neaterl, run, stdlib, time } from "./measure.js";

const MODULES = 30;
let edits = 0;

/** Each changes a built project before the build that is timed. */
const CHANGES = {
  clean({ folder, checkout }) {
    fs.rmSync(path.join(folder, "_build"), { recursive: true });
    if (checkout) for (const file of filesIn(path.join(folder, "src"), /\.erl$/)) fs.rmSync(file);
  },
  "after one edit"({ folder, checkout }) {
    const [file] = filesIn(path.join(folder, "src"), checkout ? /\.erln$/ : /\.erl$/).sort();
    // rebar3 compares times to the second.
    run("sleep", ["1"]);
    fs.appendFileSync(file, `\n%% Edit ${++edits}.\n`);
  },
  "with nothing to do"() {},
};

export function rebar3Part(change) {
  const projects = new Map();
  const measure = (checkout) => {
    if (!projects.has(checkout)) projects.set(checkout, builtProject(checkout));
    const project = projects.get(checkout);
    CHANGES[change](project);
    return time(project.compile);
  };
  return {
    work: `rebar3 compile, ${change}`,
    ours: measure,
    yardstick: "the same in Erlang",
    theirs: () => measure(undefined),
  };
}

/** Makes and builds the project: in neaterl if a checkout is given, and otherwise in Erlang. */
export function builtProject(checkout) {
  const [folder, bin] = [freshFolder(), freshFolder()];
  const write = (name, text) => fs.writeFileSync(path.join(folder, name), text);
  fs.mkdirSync(path.join(folder, "src"));
  write("rebar.config", "{erl_opts, [debug_info]}.\n");
  write(
    "src/p.app.src",
    '{application, p, [{description, "p"}, {vsn, "1"}, {applications, [kernel, stdlib]}]}.\n',
  );
  for (const { name, text } of modules())
    write(`src/p_${name}.erl`, text.replace(/^-module\(/m, "$&p_"));
  if (checkout) {
    neaterl(checkout, ["convert", "src"], { cwd: folder });
    for (const file of filesIn(folder, /\.erl$/)) fs.rmSync(file);
    neaterl(checkout, ["plugin", "rebar3"], { cwd: folder });
    fs.symlinkSync(commandOf(checkout), path.join(bin, "neaterl"));
  }
  const env = { ...process.env, PATH: `${bin}${path.delimiter}${process.env.PATH}` };
  const compile = () => {
    run("rebar3", ["compile"], { cwd: folder, env });
    const built = fs.readdirSync(path.join(folder, "_build/default/lib/p/ebin"));
    if (built.length <= MODULES) throw new Error(`only ${built.length} files were built`);
  };
  compile();
  return { folder, checkout, env, compile };
}

function modules() {
  const distance = ({ text }) => Math.abs(text.split("\n").length - 500);
  return filesIn(path.join(stdlib, "src"), /\.erl$/)
    .map((file) => ({ name: path.parse(file).name, text: fs.readFileSync(file, "utf8") }))
    .filter(({ text }) => !/^-include\(|\{file,/m.test(text))
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, MODULES);
}
