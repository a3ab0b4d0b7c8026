import { defineCommand, STRICT_OPTION, UsageError } from "../../arguments/command.js";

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
    const places = (await import("../../../edit/places.js")).parsePlaces(operands);
    if (places.length === 0) throw new UsageError("name a .erl, .hrl or .escript file");
    const { originalOf } = await import("../../../../system/generated/drafts.js");
    const { isEditable } = await import("../../../../jobs/edit/editable.js");
    for (const { file } of places)
      if (!isEditable(file) && !originalOf(file))
        throw new UsageError(`${file} is not a .erl, .hrl or .escript file`);
    await (await import("../../../edit/edit-session.js")).edit(places, flags.strict);
  },
});

export const view = defineCommand({
  name: "view",
  synopsis: "FILE --owner PID | --save DRAFT",
  summary: "Open or save an Erlang file as neaterl, for an editor's plugin",
  options: {
    owner: {
      type: "string",
      describe:
        "Open the file for the editor with this process id: print a draft's path, and then the neaterl",
    },
    save: { type: "string", describe: "Write this draft to the file, as Erlang" },
  },
  examples: [["view src/shop.erl --owner 4711", "Open a view for the editor with that process id"]],
  async run([file, ...others], { owner, save }) {
    if (file === undefined || others.length > 0) throw new UsageError("name one file");
    if ((owner === undefined) === (save === undefined))
      throw new UsageError("give either --owner or --save");
    const { originalOf } = await import("../../../../system/generated/drafts.js");
    const { isEditable } = await import("../../../../jobs/edit/editable.js");
    const { openView, saveView } = await import("../../../edit/buffer.js");
    if (save !== undefined) {
      if (Array.isArray(save) || !originalOf(save)) throw new UsageError(`${save} is not a draft`);
      return saveView(save, file);
    }
    if (!/^[1-9]\d*$/.test(String(owner))) throw new UsageError("--owner takes a process id");
    if (!isEditable(file)) throw new UsageError(`${file} is not a .erl, .hrl or .escript file`);
    openView(file, Number(owner));
  },
});
