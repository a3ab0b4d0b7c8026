import type { Command } from "../arguments/command.js";
import { lsp } from "./lsp.js";
import { generate } from "./projects/generate.js";
import { make } from "./projects/make.js";
import { eject, merge, migrate } from "./projects/migrate.js";
import { create } from "./projects/new.js";
import { plugin } from "./projects/plugin.js";
import { compile, expand } from "./running/compile.js";
import { ebin, serve } from "./running/erlang-module.js";
import { run } from "./running/run.js";
import { evalCommand, shell } from "./running/shell.js";
import { check } from "./sources/check.js";
import { convert } from "./sources/convert.js";
import { edit, view } from "./sources/edit.js";
import { textconv, toErlang } from "./sources/filters.js";
import { format } from "./sources/format.js";
import { translate } from "./sources/translate.js";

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
