import { spawnSync } from "node:child_process";
import path from "node:path";
import { inject } from "vitest";
import { temporaryFolder } from "./folder.ts";

/** The package is installed as a user has it, outside the checkout. */
export const PACKAGE = path.join(inject("installed"), "node_modules/neaterl");
export const NEATERL = path.join(PACKAGE, "bin/neaterl.js");
/** The release of the Erlang on the path. */
export const OTP = inject("otp");
/** This environment has the installed `neaterl` on its path. */
export const ENV = { ...process.env, PATH: `${path.join(PACKAGE, "../.bin")}:${process.env.PATH}` };

/** Runs a program. One that is not installed fails the test. */
export function run(program, args, options = {}) {
  const result = spawnSync(program, args, { encoding: "utf8", maxBuffer: 2 ** 30, ...options });
  if (result.error) throw result.error;
  return result;
}

/** Runs a program that must succeed, and returns its output. */
export function succeed(program, args, options = {}) {
  const { status, stdout, stderr } = run(program, args, options);
  if (status !== 0)
    throw new Error(`${program} ${args.join(" ")} exited with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

/** Makes a temporary folder in which programs run, with the installed `neaterl` on the path. */
export function workspace(files = {}) {
  const { root, ...access } = temporaryFolder(files);
  const folder = {
    root,
    ...access,
    run: (program, args, options) => run(program, args, { cwd: root, env: ENV, ...options }),
    succeed: (program, args, options) =>
      succeed(program, args, { cwd: root, env: ENV, ...options }),
    neaterl: (args, options) => folder.run(process.execPath, [NEATERL, ...args], options),
    /** Gives the value of an Erlang expression, as `~0tp` prints it. */
    erl: (expression, flags = []) =>
      folder.succeed("erl", [
        "-noshell",
        ...flags,
        "-eval",
        `io:setopts([{encoding, utf8}]), io:format("~0tp", [begin ${expression} end]), halt().`,
      ]),
  };
  return folder;
}
