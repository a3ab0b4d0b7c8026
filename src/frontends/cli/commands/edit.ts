import { isErlangFile, isEscriptFile } from "../../../core/source/file-names.js";
import { isFolder, textIn } from "../../../system/files/inspect.js";
import { defineCommand, STRICT_OPTION, UsageError } from "../arguments/command.js";

export const edit = defineCommand({
  name: "edit",
  synopsis: "[+LINE] FILE[:LINE]...",
  summary: "Edit Erlang files as neaterl, and write them back on each save",
  options: STRICT_OPTION,
  examples: [
    ["edit src/shop.erl", "Open it in $VISUAL or $EDITOR"],
    ["edit src/shop.erl:42 src/cart.erl", "Open two files, the first at line 42"],
  ],
  async run(operands, flags) {
    const places = (await import("../../edit/places.js")).parsePlaces(operands);
    if (places.length === 0) throw new UsageError("name a .erl, .hrl or .escript file");
    const { originalOf } = await import("../../../system/generated/drafts.js");
    for (const { file } of places) {
      const isErlang = isErlangFile(file) || isEscriptFile(file) || runsEscript(file);
      if (isFolder(file) || !(isErlang || originalOf(file)))
        throw new UsageError(`${file} is not a .erl, .hrl or .escript file`);
    }
    await (await import("../../edit/edit-session.js")).edit(places, flags.strict);
  },
});

function runsEscript(file: string): boolean {
  return /^#!.*\bescript\b/.test(textIn(file));
}
