import manifest from "../../../package.json" with { type: "json" };
import { NeaterlError } from "../../core/source/diagnostic.js";
import { OptionError } from "../../jobs/compile/options.js";
import { FileFailure, reasonFor } from "../../system/files/failure.js";
import {
  complain,
  EXIT,
  exitOnSignals,
  print,
  printError,
  raiseExitCode,
} from "../../system/files/standard-streams.js";
import { EmulatorError } from "../../system/vm/emulator-error.js";
import { UsageError, type Command } from "./arguments/command.js";
import { parseArguments } from "./arguments/parse-arguments.js";
import { COMMANDS } from "./commands/index.js";
import { translate } from "./commands/sources/translate.js";

export { serveJobs } from "../../jobs/batch/pool.js";

export async function main(args: string[]): Promise<void> {
  const named = COMMANDS.find(({ name }) => name === args[0]);
  const command = named ?? translate;
  if (command.usesScratchFolder) exitOnSignals();
  try {
    const { operands, flags, erlFlags } = parseArguments(command, named ? args.slice(1) : args);
    if (flags.help) print(`${await (await import("./help.js")).helpFor(named)}\n`);
    else if (flags.version) print(`${manifest.version}\n`);
    else await command.run(operands, flags, erlFlags);
  } catch (error) {
    explain(error, named);
  }
}

/** Tells the user of an expected error. Any other error is a bug, and is thrown again. */
function explain(error: unknown, named: Command | undefined): void {
  if (error instanceof UsageError || error instanceof OptionError) {
    complain(error.message, EXIT.usage);
    printError(`Try \`neaterl ${named ? `${named.name} ` : ""}--help\`.\n`);
  } else if (error instanceof NeaterlError) {
    raiseExitCode(EXIT.errors);
    printError(`${error.message}\n`);
  } else if (error instanceof FileFailure) complain(error.message, EXIT.errors);
  else if (error instanceof EmulatorError) complain(error.message, error.status ?? EXIT.errors);
  else {
    const reason = reasonFor(error);
    complain(`cannot use ${(error as NodeJS.ErrnoException).path}: ${reason}`, EXIT.errors);
  }
}
