import type { Command } from "../arguments/command.js";
import { check } from "./check.js";
import { compile, expand } from "./compile.js";
import { convert } from "./convert.js";
import { edit, view } from "./edit.js";
import { ebin, serve } from "./erlang-module.js";
import { textconv, toErlang } from "./filters.js";
import { format } from "./format.js";
import { generate } from "./generate.js";
import { lsp } from "./lsp.js";
import { make } from "./make.js";
import { eject, merge, migrate } from "./migrate.js";
import { create } from "./new.js";
import { plugin } from "./plugin.js";
import { run } from "./run.js";
import { evalCommand, shell } from "./shell.js";
import { translate } from "./translate.js";

/** Each command imports what it needs when it runs, so that none slows the start of another. */
export const COMMANDS: Command[] = [
  translate,
  check,
  edit,
  migrate,
  eject,
  merge,
  convert,
  toErlang,
  view,
  textconv,
  format,
  shell,
  run,
  evalCommand,
  compile,
  expand,
  make,
  create,
  plugin,
  generate,
  ebin,
  lsp,
  serve,
];
