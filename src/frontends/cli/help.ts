import yargs from "yargs";
import type { Command } from "./arguments/command.js";
import { COMMANDS } from "./commands/index.js";
import { translate } from "./commands/translate.js";
import { COMMON_OPTIONS } from "./arguments/parse-arguments.js";

const STATUSES =
  "Exit status: 0 if all is well, 1 for errors in a source or a file that cannot be written, 2 for wrong usage.";

export function helpFor(named: Command | undefined): Promise<string> {
  const examples = named?.examples ?? COMMANDS.flatMap((command) => command.examples.slice(0, 1));
  return yargs()
    .scriptName("neaterl")
    .detectLocale(false)
    .usage(named ? `neaterl ${named.name} ${named.synopsis}\n\n${named.summary}` : overview())
    .help(false)
    .version(false)
    .options({ ...(named ?? translate).options, ...COMMON_OPTIONS })
    .example(examples.map(([line, effect]) => [`neaterl ${line}`, effect] as const))
    .epilogue(named?.statuses ?? STATUSES)
    .wrap(100)
    .getHelp();
}

function overview(): string {
  const rows = COMMANDS.filter(({ isInternal }) => !isInternal).map(
    ({ name, synopsis, summary }) => `  ${`${name} ${synopsis}`.padEnd(30)}${summary}`,
  );
  return `neaterl: Erlang with indentation in place of punctuation\n\nneaterl [COMMAND] ...\n\nCommands:\n${rows.join("\n")}`;
}
