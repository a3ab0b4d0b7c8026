// Runs a project's own build tool.
import { execFile, spawn } from "node:child_process";
import path from "node:path";
import { promisify } from "node:util";
import { isFile } from "../files/inspect.js";
import { applicationsIn } from "./compile-context.js";
import type { BuildTool } from "./tool-config.js";

/** The launcher of the command line lies beside the bundles' folder. */
const NEATERL = path.join(import.meta.dirname, "../bin/neaterl.js");

/** Gives what went wrong, if anything. The tool prints to standard error, apart from a shell's results. */
export function runTool(tool: BuildTool, cwd: string): Promise<string | undefined> {
  const [program = "", ...args] = {
    rebar3: [isFile(path.join(cwd, "rebar3")) ? "./rebar3" : "rebar3", "compile"],
    // The default goal would also make a release, and `app` alone skips an umbrella's members.
    "erlang.mk": [process.env["MAKE"] || "make", "deps", "app"],
    mix: ["mix", "compile"],
    emake: [process.execPath, NEATERL, "make"],
  }[tool];
  const command = tool === "emake" ? "neaterl make" : [program, ...args].join(" ");
  return new Promise((resolve) => {
    spawn(program, args, { cwd, stdio: ["ignore", 2, 2] })
      .on("error", () => resolve(`\`${program}\` cannot be run, so nothing was built`))
      .on("exit", (status) => resolve(status === 0 ? undefined : `\`${command}\` failed`));
  });
}

/** A Mix application needs Elixir's own. Without Elixir the build fails, and says so. */
export async function elixirLibraries(): Promise<string[]> {
  const question = ["-e", "IO.write(:code.lib_dir(:elixir))"];
  const answer = await promisify(execFile)("elixir", question).catch(() => undefined);
  const applications = answer ? applicationsIn(path.resolve(answer.stdout, "..")) : [];
  return applications.map((folder) => path.join(folder, "ebin"));
}
