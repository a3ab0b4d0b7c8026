// No other file starts Erlang.
import { spawn, type ChildProcess } from "node:child_process";
import type { Readable, Writable } from "node:stream";
import { isFolder } from "../files/inspect.js";
import { BEAM_SOURCES, ebinCache } from "./ebin-cache.js";
import { EmulatorError } from "./emulator-error.js";
import { Link } from "./link.js";

interface VmOptions {
  flags?: string[];
  cwd?: string;
  /** `ERL_LIBS` may name a project's folders, whose modules would hide OTP's and ours from the start. */
  ignoresErlLibs?: boolean;
  /**
   * `all` gives the VM this process's standard streams. `output` gives it no input. `none` also
   * sends its output to standard error. A function is called with all its output.
   */
  streams?: "all" | "output" | "none" | ((output: Buffer) => void);
}

/** The VM exits with this status if its release is too old. */
const TOO_OLD = 125;

/** The paths reach this code through the environment, so that they need no quoting. */
const BOOT = `
  Cached = [os:getenv("NEATERL_EBIN_CACHE"), erlang:system_info(otp_release), "neaterl/ebin/neaterl_boot"],
  list_to_integer(erlang:system_info(otp_release)) >= 25 orelse halt(${TOO_OLD}),
  case filelib:is_file(filename:join(Cached) ++ ".beam") of
    true -> code:load_abs(filename:join(Cached));
    false ->
      {ok, _, Beam} = compile:noenv_file(filename:join(os:getenv("NEATERL_SOURCES"), "neaterl_boot"), [binary]),
      code:load_binary(neaterl_boot, "neaterl_boot", Beam)
  end,
  neaterl_boot:start().`.replace(/\s+/g, " ");

const HOW_TO_INSTALL =
  "Install Erlang/OTP 25 or later (Debian and Ubuntu: `apt-get install erlang-nox`; macOS: `brew install erlang`), or set NEATERL_EMULATOR to its `erl`.";

/** The link uses descriptors 3 and 4, which Erlang cannot open on Windows. */
const NOT_ON_WINDOWS =
  "this needs a link to the Erlang VM, which cannot work on Windows. Run neaterl in WSL, the Windows Subsystem for Linux.";

const RESTARTED =
  "`init:restart()` has ended every process in the Erlang VM, and neaterl's own with them. Start it again.";

/** Runs `erl` as a child. It halts when its link closes, so it cannot outlive this process. */
export class Vm {
  readonly link: Link;
  /** This resolves with the reason when the VM has gone. */
  readonly exited: Promise<EmulatorError>;
  private readonly child: ChildProcess;
  private hasAnswered = false;
  private hasRestarted = false;

  constructor({ flags = [], cwd, ignoresErlLibs, streams = "output" }: VmOptions = {}) {
    if (process.platform === "win32") throw new EmulatorError(NOT_ON_WINDOWS);
    if (cwd !== undefined && !isFolder(cwd))
      throw new EmulatorError(`cannot start Erlang in ${cwd}: there is no such folder`);
    const outputs =
      typeof streams === "function" ? (["pipe", "pipe"] as const) : [streams === "none" ? 2 : 1, 2];
    const [program = "erl", ...ownFlags] = splitWords(process.env["NEATERL_EMULATOR"] ?? "");
    const mode = streams === "all" ? ["-noshell", "+Bd"] : ["-noinput", "+Bi"];
    const args = [...ownFlags, ...mode, "+fnu", "-boot", "no_dot_erlang", "-eval", BOOT, ...flags];
    this.child = spawn(program, args, {
      cwd,
      env: {
        ERL_CRASH_DUMP_SECONDS: "0",
        ...process.env,
        ...(ignoresErlLibs && { ERL_LIBS: undefined }),
        NEATERL_SOURCES: BEAM_SOURCES,
        NEATERL_EBIN_CACHE: ebinCache(),
        NEATERL_NODE: process.execPath,
      },
      stdio: [streams === "all" ? 0 : "ignore", ...outputs, "pipe", "pipe"],
    });
    const toVm = this.child.stdio[3] as Writable;
    const fromVm = this.child.stdio[4] as Readable;
    if (typeof streams === "function")
      for (const stream of [this.child.stdout, this.child.stderr]) stream?.on("data", streams);
    this.link = new Link(fromVm, toVm);
    fromVm.once("data", () => (this.hasAnswered = true));
    // A restart kills every process that a call could wait for, so the VM is of no more use.
    this.link.handlers.set("restarted", () => {
      this.hasRestarted = true;
      toVm.destroy();
    });
    this.exited = new Promise<EmulatorError>((resolve) => {
      const cannotRun = `this needs Erlang, and \`${program}\` cannot be run. ${HOW_TO_INSTALL}`;
      this.child.on("error", () => resolve(new EmulatorError(cannotRun)));
      this.child.on("exit", (status, signal) => resolve(this.explainExit(status, signal)));
    });
    void this.exited.then((error) => this.link.fail(error));
  }

  async close(): Promise<void> {
    this.link.fail(new EmulatorError("the Erlang VM has been closed"));
    this.child.stdio[3]?.destroy();
    const timer = setTimeout(() => this.child.kill("SIGKILL"), 3000);
    await this.exited;
    clearTimeout(timer);
    // A program that the VM started may still hold its pipes open.
    for (const stream of this.child.stdio) stream?.destroy();
  }

  private explainExit(status: number | null, signal: string | null): EmulatorError {
    if (this.hasRestarted) return new EmulatorError(RESTARTED);
    const how = status === null ? `on ${signal}` : `with status ${status}`;
    if (this.hasAnswered)
      return new EmulatorError(`the Erlang VM has stopped ${how}`, status ?? undefined);
    if (status === TOO_OLD) return new EmulatorError(`this Erlang is too old. ${HOW_TO_INSTALL}`);
    return new EmulatorError(`the Erlang VM did not start: it ended ${how}`);
  }
}

/** Splits a line of flags at white space. Quotes keep a word together, and nothing is expanded. */
export function splitWords(line: string): string[] {
  const words = line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}
