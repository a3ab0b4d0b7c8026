// Editors and git run these commands. With `convert --keep-lines`, they give both directions.
import { readFileSync } from "node:fs";
import { encode } from "../../../../core/source/encoding.js";
import { STANDARD_STREAM } from "../../../../jobs/batch/job.js";
import { attempt } from "../../../../system/files/failure.js";
import { readIfPresent, readNamed } from "../../../../system/files/read-source.js";
import { complain, print, printError } from "../../../../system/files/standard-streams.js";
import { defineCommand, STRICT_OPTION, UsageError } from "../../arguments/command.js";

const CONFLICT_STATUS = 3;

export const toErlang = defineCommand({
  name: "to-erlang",
  synopsis: "FILE [--base FILE.erl]",
  summary: "Translate neaterl to Erlang that is laid out as people write it",
  options: {
    "keep-lines": {
      type: "boolean",
      describe: "Keep the lines and spacing of text from convert --keep-lines",
    },
    base: {
      type: "string",
      describe: "Keep this Erlang file's layout where the code is unchanged",
    },
    merge: {
      type: "string",
      describe: "Also keep what has changed in this file since the base was copied",
    },
    saved: {
      type: "string",
      describe: "With --merge, read the source as it was last saved from this file",
    },
    write: { type: "boolean", describe: "Write the Erlang file, and print nothing" },
    ...STRICT_OPTION,
  },
  examples: [
    ["to-erlang --keep-lines --base a.erl -", "Turn an edited view back into Erlang"],
    ["to-erlang - --base b.erl --merge a.erl", "Also keep what others changed in a.erl"],
  ],
  statuses: `Exit status: 0 on success, 1 for errors, 2 for wrong usage, ${CONFLICT_STATUS} if the changes cannot be merged.`,
  async run([file, ...others], flags) {
    if (file === undefined || others.length > 0)
      throw new UsageError("name one file, or `-` for standard input");
    for (const name of ["base", "merge", "saved"] as const)
      if (flags[name] === "" || Array.isArray(flags[name]))
        throw new UsageError(`--${name} takes one path`);
    if (!flags.base && (flags.merge || flags.write))
      throw new UsageError("--merge and --write need --base");
    if (flags.saved && !flags.merge) throw new UsageError("--saved needs --merge");
    const { isEditable } = await import("../../../../jobs/edit/editable.js");
    const { erlangOf } = await import("../../../../jobs/edit/erlang-of.js");
    const { SaveConflict } = await import("../../../../jobs/edit/save.js");
    const { mergeEdit } = await import("../../../../jobs/edit/merge-edit.js");

    const { write, strict, "keep-lines": keepLines } = flags;
    const target = flags.merge ?? flags.base;
    if (write && target !== undefined && !isEditable(target))
      throw new UsageError(`--write needs a .erl, .hrl or .escript file, and ${target} is none`);
    const isPiped = file === STANDARD_STREAM;
    const source = isPiped ? readNamed("<stdin>", 0) : readNamed(file);
    const base = flags.base === undefined ? undefined : readIfPresent(flags.base);
    const saved = flags.saved === undefined ? undefined : readNamed(flags.saved);
    const options = { base, filename: isPiped ? (target ?? "<stdin>") : file, keepLines, strict };
    try {
      const { bytes, report } = await (target !== undefined && (flags.merge || write)
        ? mergeEdit(source, { ...options, target, saved, write })
        : erlangOf(source, { ...options, target }));
      if (report !== "") printError(`${report}\n`);
      if (!write) print(bytes);
    } catch (error) {
      if (!(error instanceof SaveConflict)) throw error;
      complain(`cannot merge the edit into ${target}, as ${error.message}`, CONFLICT_STATUS);
    }
  },
});

export const textconv = defineCommand({
  name: "textconv",
  synopsis: "FILE",
  summary: "Print Erlang as neaterl for git diff, or unchanged if it cannot be converted",
  options: {},
  examples: [["textconv src/shop.erl", "Print what git would compare"]],
  async run([file, ...others]) {
    if (file === undefined || others.length > 0) throw new UsageError("name one file");
    const bytes = attempt(`cannot read ${file}`, () => readFileSync(file));
    const { convert } = await import("../../../../core/format/api.js");
    try {
      print(encode(convert(bytes, { keepLines: true })));
    } catch {
      // Git gives up the whole diff if one file's command fails.
      print(bytes);
    }
  },
});
