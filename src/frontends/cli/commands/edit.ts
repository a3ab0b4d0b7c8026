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
    const { isEditable } = await import("../../../jobs/edit/editable.js");
    for (const { file } of places)
      if (!isEditable(file) && !originalOf(file))
        throw new UsageError(`${file} is not a .erl, .hrl or .escript file`);
    await (await import("../../edit/edit-session.js")).edit(places, flags.strict);
  },
});
