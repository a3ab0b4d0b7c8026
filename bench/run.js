// Measures each piece of work beside its yardstick. Name some parts to run only those.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { timeEdits } from "./editing.js";
import { PROJECT_ENV, twinProjects } from "./projects.js";
import { string } from "../dist/index.js";
import {
  best,
  erlangReads,
  filesIn,
  NEATERL,
  median,
  neaterl,
  otp,
  report,
  run,
  scratch,
  sideBySide,
  stdlib,
  time,
} from "./measure.js";

const ERLANG = /\.[eh]rl$/;
let outputs = 0;
const freshFolder = () => path.join(scratch, `out${outputs++}`);

function converted(root) {
  const folder = path.join(scratch, path.basename(root));
  if (!fs.existsSync(folder)) neaterl(["convert", root, "-o", folder]);
  return folder;
}

const PARTS = {
  string() {
    const sources = filesIn(converted(otp), /rln$/).map((file) => fs.readFileSync(file));
    const ours = best(3, () => sources.forEach((source) => Buffer.byteLength(string(source))));
    report(
      "string() on OTP / erl_scan + erl_parse",
      ours,
      erlangReads(filesIn(otp, ERLANG), 2),
      0.35,
    );
  },
  start() {
    const sample = path.join(import.meta.dirname, "../samples/codec/frame.erln");
    const empty = path.join(scratch, "empty.js");
    fs.writeFileSync(empty, "");
    const ours = () => neaterl(["translate", sample, "-o", scratch]);
    report(
      "translate 50 lines / an empty Node script",
      ...sideBySide(31, ours, () => run(process.execPath, [empty])),
      2,
    );
  },
  stdlib() {
    const source = converted(stdlib);
    const ours = best(3, () => neaterl(["translate", source, "-o", freshFolder()]));
    const includes = [path.join(stdlib, "include"), ...filesIn(otp, /^kernel[^/]*\/include$/)];
    const flags = ["-W0", "-o", scratch, ...includes.flatMap((folder) => ["-I", folder])];
    const erlc = time(() =>
      run("erlc", [...flags, ...filesIn(path.join(stdlib, "src"), /\.erl$/)]),
    );
    report("translate stdlib / erlc", ours, erlc, 0.05);
  },
  convert() {
    const ours = best(3, () => neaterl(["convert", stdlib, "-o", freshFolder()]));
    report(
      "convert stdlib / erl_scan + erl_parse",
      ours,
      erlangReads(filesIn(stdlib, ERLANG), 3),
      4,
    );
  },
  scaling() {
    const measure = (...args) =>
      JSON.parse(
        run(process.execPath, [path.join(import.meta.dirname, "scaling.js"), ...args]).stdout,
      );
    for (const shape of measure()) {
      const [usual, tenfold] = ["20000", "200000"].map((count) => measure(shape, count));
      report(`${shape}, tenfold / usual`, tenfold.time, usual.time, 12);
      report("", tenfold.memory, usual.memory, 12, "MB");
    }
  },
  shell() {
    const ours = () => neaterl(["shell"], { input: "1 + 1\n" });
    // The first start compiles the Erlang side.
    ours();
    report(
      "the shell's first result / an empty erl",
      ...sideBySide(11, ours, () => run("erl", ["-noshell", "-eval", "halt()."])),
      3,
    );
  },
  async editing() {
    // The module of stdlib that is nearest to 5,000 lines as neaterl.
    const distance = ({ text }) => Math.abs(text.split("\n").length - 5000);
    const [{ file, text }] = filesIn(converted(stdlib), /\.erln$/)
      .map((file) => ({ file, text: fs.readFileSync(file, "utf8") }))
      .sort((a, b) => distance(a) - distance(b));
    const original = path.join(stdlib, "src", `${path.parse(file).name}.erl`);
    const times = await timeEdits(NEATERL, text, 31);
    report(
      "diagnostics after an edit / erl_scan + erl_parse",
      median(times),
      erlangReads([original], 15),
      1,
    );
  },
  rebar3() {
    const [neat, plain] = twinProjects(30);
    const compile = (cwd) => () => run("rebar3", ["compile"], { cwd, env: PROJECT_ENV });
    for (const project of [neat, plain]) compile(project)();
    report(
      "rebar3 compile, nothing to do / the same in Erlang",
      ...sideBySide(21, compile(neat), compile(plain)),
      1.15,
    );
  },
  memory() {
    const probe = `data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))`;
    const { stdout } = run(process.execPath, [
      "--import",
      probe,
      NEATERL,
      converted(otp),
      "-o",
      freshFolder(),
    ]);
    const peak = Math.max(...stdout.trim().split("\n").map(Number));
    report("peak memory translating OTP / 1 GB", peak / 1024, 1024, 1, "MB");
  },
};

console.log(
  `${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.version}, ${path.basename(stdlib)}\n`,
);
const wanted = process.argv.slice(2);
for (const name of wanted.length > 0 ? wanted : Object.keys(PARTS)) await PARTS[name]();
