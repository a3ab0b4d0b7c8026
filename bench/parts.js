// Each part makes its input, and gives `ours`, which times a checkout, and `theirs`, which times the yardstick.
import fs from "node:fs";
import path from "node:path";
import { timeEdits } from "./editing.js";
import {
  commandOf,
  erlangReads,
  filesIn,
  freshFolder,
  neaterl,
  otp,
  resultOf,
  ROOT,
  run,
  scratch,
  stdlib,
  time,
} from "./measure.js";
import { rebar3Part } from "./projects.js";
import { reloadPart } from "./reloading.js";

const ERLANG = /\.[eh]rl$/;
const READER = "erl_scan + erl_parse";

/** Converts a tree once. `converter` is the older checkout, whose output both sides can read. */
export function converted(root, converter) {
  const folder = path.join(scratch, path.basename(root));
  if (!fs.existsSync(folder)) neaterl(converter, ["convert", root, "-o", folder]);
  return folder;
}

/** Finds the module of OTP that is nearest to this many lines. */
function moduleOfLength(lines) {
  const distance = (file) => Math.abs(fs.readFileSync(file, "utf8").split("\n").length - lines);
  const [[nearest]] = filesIn(otp, /\/src\/.*\.erl$/)
    .map((file) => [file, distance(file)])
    .sort((a, b) => a[1] - b[1]);
  return nearest;
}

function viewingPart(call) {
  const file = moduleOfLength(5000);
  return {
    work: `${call} of ${path.basename(file)}`,
    ours: () => resultOf("viewing.js", call, file),
    yardstick: "convert()",
    theirs: () => resultOf("viewing.js", "convert", file),
    limit: 1,
  };
}

/** Times the server's answer to an edit. */
function editingPart(answer, lines, converter) {
  const original = moduleOfLength(lines);
  const text = neaterl(converter, ["convert", original, "-o", "-"]).stdout;
  const file = path.join(freshFolder(), `${path.basename(original)}n`);
  return {
    work: `${answer} after an edit in ${path.basename(original)}`,
    ours: (checkout) => timeEdits(commandOf(checkout), file, text, answer === "completion"),
    yardstick: READER,
    theirs: () => erlangReads([original], 5),
    limit: 1,
  };
}

/** `limit` bounds the ratio to the yardstick, and `releaseLimits` the ratio to a released commit. */
export const PARTS = {
  string(converter) {
    const folder = converted(otp, converter);
    return {
      work: "string() on OTP, first pass",
      ours: (checkout) => resultOf("first-pass.js", checkout, folder),
      yardstick: READER,
      theirs: () => erlangReads(filesIn(otp, ERLANG)),
      releaseLimits: { da6b1b8: 1.1 },
    };
  },
  convert: () => ({
    work: "convert stdlib",
    ours: (checkout) => time(() => neaterl(checkout, ["convert", stdlib, "-o", freshFolder()])),
    yardstick: READER,
    theirs: () => erlangReads(filesIn(stdlib, ERLANG)),
    releaseLimits: { da6b1b8: 1.1 },
  }),
  format(converter) {
    const source = path.join(converted(stdlib, converter), "src");
    const originals = filesIn(path.join(stdlib, "src"), ERLANG);
    return {
      work: "format stdlib",
      ours: (checkout) => time(() => neaterl(checkout, ["format", source])),
      yardstick: "erlfmt",
      theirs: () => time(() => run("erlfmt", ["--out", freshFolder(), ...originals])),
      turns: 3,
    };
  },
  start() {
    const sample = path.join(ROOT, "samples/codec/frame.erln");
    const empty = path.join(scratch, "empty.js");
    fs.writeFileSync(empty, "");
    return {
      work: "translate 50 lines",
      ours: (checkout) => time(() => neaterl(checkout, ["translate", sample, "-o", freshFolder()])),
      yardstick: "an empty Node script",
      theirs: () => time(() => run(process.execPath, [empty])),
      turns: 41,
      releaseLimits: { da6b1b8: 1.1 },
    };
  },
  stdlib(converter) {
    const source = converted(stdlib, converter);
    const includes = [path.join(stdlib, "include"), ...filesIn(otp, /^kernel[^/]*\/include$/)];
    const flags = ["-W0", "-o", scratch, ...includes.flatMap((folder) => ["-I", folder])];
    return {
      work: "translate stdlib",
      ours: (checkout) => time(() => neaterl(checkout, ["translate", source, "-o", freshFolder()])),
      yardstick: "erlc",
      theirs: () =>
        time(() => run("erlc", [...flags, ...filesIn(path.join(stdlib, "src"), /\.erl$/)])),
      turns: 3,
    };
  },
  clean: () => ({ ...rebar3Part("clean"), turns: 15, limit: 1.15 }),
  edit: () => ({ ...rebar3Part("after one edit"), turns: 15, limit: 1.15 }),
  idle: () => ({ ...rebar3Part("with nothing to do"), turns: 41, limit: 1.1 }),
  watch: () => ({ ...reloadPart("rebar3 compile"), turns: 11, limit: 0.25 }),
  "watch-r3": () => ({ ...reloadPart("r3:compile()"), turns: 11 }),
  shell() {
    const first = (checkout) => time(() => neaterl(checkout, ["shell"], { input: "1 + 1\n" }));
    return {
      work: "the shell's first result",
      // The shell's very first start compiles the Erlang side, which the median leaves out.
      ours: first,
      yardstick: "an empty erl",
      theirs: () => time(() => run("erl", ["-noshell", "-eval", "halt()."])),
      turns: 11,
      limit: 3,
    };
  },
  view: () => viewingPart("view"),
  "write-back": () => viewingPart("write-back"),
  "open-view"() {
    const file = moduleOfLength(5000);
    const env = { ...process.env, XDG_STATE_HOME: freshFolder() };
    const open = ["view", file, "--owner", String(process.pid)];
    return {
      work: `open ${path.basename(file)} for an editor`,
      ours: (checkout) => time(() => neaterl(checkout, open, { env })),
      yardstick: "neaterl convert",
      theirs: () => time(() => neaterl(ROOT, ["convert", file, "-o", freshFolder()])),
      turns: 11,
      limit: 1,
    };
  },
  diagnostics: (converter) => editingPart("diagnostics", 5000, converter),
  completion: (converter) => editingPart("completion", 15000, converter),
};
