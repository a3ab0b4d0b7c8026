import manifest from "../../package.json" with { type: "json" };
import { UsageError } from "./command.js";
import { COMMANDS } from "./commands/index.js";
import { translate } from "./commands/translate.js";
import { parseArguments } from "./parse-arguments.js";
import { complain, EXIT, print, printError } from "./terminal.js";

export { serveJobs } from "../batch/pool.js";

export async function main(args: string[]): Promise<void> {
  const named = COMMANDS.find(({ name }) => name === args[0]);
  const command = named ?? translate;
  try {
    const { operands, flags } = parseArguments(command, named ? args.slice(1) : args);
    if (flags["help"]) print(`${await (await import("./help.js")).helpFor(named)}\n`);
    else if (flags["version"]) print(`${manifest.version}\n`);
    else await command.run(operands, flags);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    complain(error.message, EXIT.usage);
    printError(`Try \`neaterl ${named ? `${named.name} ` : ""}--help\`.\n`);
  }
}
