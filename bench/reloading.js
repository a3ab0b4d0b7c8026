// Times the way from the save of a small module to its new code, in the project of `projects.js`.
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { commandOf, filesIn, time } from "./measure.js";
import { builtProject } from "./projects.js";

const FUNCTIONS = 20;
let edits = 0;

/** Each gives a function that saves the module, and gives the time until its code is ready. */
const YARDSTICKS = {
  "rebar3 compile"() {
    const { save, compile } = projectWithSmallModule(undefined);
    return () => time(() => (save(), compile()));
  },
  async "r3:compile()"() {
    const { folder, save } = projectWithSmallModule(undefined);
    const ask = conversation("rebar3", ["shell"], { cwd: folder });
    // rebar3 drops what is typed before its prompt.
    await ask("", "1> ");
    await ask("{version, p_small:version()}.\n", "{version,");
    return () => {
      const edit = save();
      return ask("r3:compile(), {version, p_small:version()}.\n", `{version,${edit}}`);
    };
  },
};

async function watching(checkout) {
  const { folder, env, save } = projectWithSmallModule(checkout);
  const command = [commandOf(checkout), "shell", "--watch"];
  const ask = conversation(process.execPath, command, { cwd: folder, env });
  await ask("{version, p_small:version()}\n\n", "{version,");
  return async () => {
    const edit = save();
    const elapsed = await ask("", "Reloaded p_small.");
    await ask("{version, p_small:version()}\n\n", `{version,${edit}}`);
    return elapsed;
  };
}

export function reloadPart(yardstick) {
  const started = new Map();
  const measure = async (key, start) => {
    if (!started.has(key)) started.set(key, await start(key));
    // rebar3 compares times to the second.
    await sleep(1000);
    return started.get(key)();
  };
  return {
    work: "shell --watch, from a save to loaded code",
    ours: (checkout) => measure(checkout, watching),
    yardstick,
    theirs: () => measure(yardstick, YARDSTICKS[yardstick]),
  };
}

/** The small module takes the place of one of the project's. */
function projectWithSmallModule(checkout) {
  const project = builtProject(checkout);
  const [extension, dot] = checkout ? ["erln", ""] : ["erl", "."];
  const src = path.join(project.folder, "src");
  fs.rmSync(filesIn(src, new RegExp(`\\.${extension}$`)).sort()[0]);
  const names = Array.from({ length: FUNCTIONS }, (_, index) => `f${index}`);
  const save = () => {
    const forms = [
      "-module(p_small)",
      `-export([version/0, ${names.map((name) => `${name}/1`).join(", ")}])`,
      `version() -> ${++edits}`,
      ...names.map((name) => `${name}(List) ->\n  [{${name}, X + 1} || X <- List, X > 0]`),
    ];
    const text = forms.map((form) => `${form}${dot}\n`).join("");
    fs.writeFileSync(path.join(src, `p_small.${extension}`), text);
    return edits;
  };
  save();
  project.compile();
  return { ...project, save };
}

/** Starts a shell, and gives a function that types a text and times the wait for an answer. */
function conversation(program, args, options) {
  const child = spawn(program, args, options);
  const outputs = [child.stdout, child.stderr];
  process.on("exit", () => child.kill());
  for (const handle of [child, child.stdin, ...outputs]) handle.unref();
  return (input, answer) =>
    new Promise((resolve, reject) => {
      const start = performance.now();
      let printed = "";
      const timer = setTimeout(() => reject(new Error(`${program} printed: ${printed}`)), 60_000);
      const listen = (data) => {
        printed += data;
        if (!printed.includes(answer)) return;
        clearTimeout(timer);
        for (const output of outputs) output.off("data", listen);
        resolve(performance.now() - start);
      };
      for (const output of outputs) output.on("data", listen);
      child.stdin.write(input);
    });
}
