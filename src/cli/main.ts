import yargs, { type Argv } from "yargs";
import manifest from "../../package.json" with { type: "json" };
import { UsageError, type Command } from "./command.js";
import { check } from "./commands/check.js";
import { convert } from "./commands/convert.js";
import { format } from "./commands/format.js";
import { translate } from "./commands/translate.js";
import { complain, EXIT, print, printError } from "./terminal.js";

export { serveJobs } from "../batch/pool.js";

const COMMANDS: Command[] = [translate, check, convert, format];

export async function main(args: string[]): Promise<void> {
  const named = COMMANDS.find(({ name }) => name === args[0]);
  try {
    const parser = parserFor(named);
    const { _: operands, ...flags } = parser.parseSync(named ? args.slice(1) : args);
    if (flags["help"]) print(`${await parser.getHelp()}\n`);
    else if (flags["version"]) print(`${manifest.version}\n`);
    else await (named ?? translate).run(operands.map(String), flags);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    complain(error.message, EXIT.usage);
    printError(`Try \`neaterl ${named ? `${named.name} ` : ""}--help\`.\n`);
  }
}

/** Operands stay undeclared, since yargs would drop a `-` and make a number of `1.10`. */
function parserFor(named: Command | undefined): Argv {
  const examples = (named ? [named] : COMMANDS).flatMap((command) => command.examples);
  return yargs()
    .scriptName("neaterl")
    .detectLocale(false)
    .parserConfiguration({
      "parse-positional-numbers": false,
      "camel-case-expansion": false,
      "dot-notation": false,
    })
    .usage(named ? `neaterl ${named.name} ${named.synopsis}\n\n${named.summary}` : overview())
    .help(false)
    .version(false)
    .options((named ?? translate).options)
    .options({
      help: { alias: "h", type: "boolean", describe: "Show this help" },
      version: { type: "boolean", describe: "Show the version" },
    })
    .example(examples.map(([line, effect]) => [`neaterl ${line}`, effect] as const))
    .epilogue(
      "Exit status: 0 if all is well, 1 for errors in a source or a file that cannot be written, 2 for wrong usage.",
    )
    .wrap(100)
    .strictOptions()
    .fail((message) => {
      throw new UsageError(message);
    });
}

function overview(): string {
  const rows = COMMANDS.map(
    ({ name, synopsis, summary }) => `  ${`${name} ${synopsis}`.padEnd(30)}${summary}`,
  );
  return `neaterl: Erlang with indentation in place of punctuation\n\nneaterl [COMMAND] ...\n\nCommands:\n${rows.join("\n")}`;
}
