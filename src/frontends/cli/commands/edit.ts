import { isErlangFile } from "../../../core/source/file-names.js";
import { isFile } from "../../../system/files/inspect.js";
import { defineCommand, STRICT_OPTION, UsageError } from "../arguments/command.js";

export const edit = defineCommand({
  name: "edit",
  synopsis: "FILE.erl",
  summary: "Edit an Erlang file as neaterl, and write it back on each save",
  options: STRICT_OPTION,
  examples: [["edit src/shop.erl", "Open it in $VISUAL or $EDITOR"]],
  async run([file, ...others], flags) {
    if (file === undefined || others.length > 0) throw new UsageError("name one .erl or .hrl file");
    if (!isFile(file)) throw new UsageError(`there is no file ${file}`);
    const { originalOf } = await import("../../../system/generated/drafts.js");
    if (!isErlangFile(file) && !originalOf(file))
      throw new UsageError(`${file} is not a .erl or .hrl file`);
    await (await import("../../edit/edit-session.js")).edit(file, flags.strict);
  },
});
