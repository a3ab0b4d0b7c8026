import type { Command } from "../command.js";
import { check } from "./check.js";
import { compile, expand } from "./compile.js";
import { convert } from "./convert.js";
import { format } from "./format.js";
import { run } from "./run.js";
import { evaluate, shell } from "./shell.js";
import { translate } from "./translate.js";

/** Each imports what it needs when it runs, so that none slows the start of another. */
export const COMMANDS: Command[] = [
  translate,
  check,
  convert,
  format,
  shell,
  run,
  evaluate,
  compile,
  expand,
];
