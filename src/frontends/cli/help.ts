import yargs from "yargs";
import type { Command } from "./arguments/command.js";
import { COMMON_OPTIONS } from "./arguments/parse-arguments.js";
import { COMMANDS } from "./commands/index.js";
import { translate } from "./commands/sources/translate.js";

const OVERVIEW =
  "neaterl: Erlang with indentation in place of punctuation\n\nneaterl [COMMAND] ...";
const STATUSES =
  "Exit status: 0 on success, 1 if a source has errors or a file cannot be read or written, 2 for wrong usage.";

export function helpFor(named: Command | undefined): Promise<string> {
  const examples = named?.examples ?? COMMANDS.flatMap((command) => command.examples.slice(0, 1));
  const help = yargs()
    .scriptName("")
    .detectLocale(false)
    .usage(named ? `neaterl ${named.name} ${named.synopsis}\n\n${named.summary}` : OVERVIEW)
    .help(false)
    .version(false)
    .options({ ...(named ?? translate).options, ...COMMON_OPTIONS })
    .example(examples.map(([line, effect]) => [`neaterl ${line}`, effect] as const))
    .epilogue(named?.statuses ?? STATUSES)
    .wrap(100);
  for (const { name, synopsis, summary, isInternal } of named ? [] : COMMANDS)
    if (!isInternal) help.command(`${name} ${synopsis}`, summary);
  return help.getHelp();
}
