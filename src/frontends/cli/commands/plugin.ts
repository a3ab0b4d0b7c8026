import type { PluginName } from "../../../jobs/plugins/plugins.js";
import { isFolder } from "../../../system/files/inspect.js";
import { print } from "../../../system/files/standard-streams.js";
import { defineCommand, UsageError } from "../arguments/command.js";
import { warnOfIgnored } from "../reporting/git-ignored.js";

const NEXT_STEPS: Record<PluginName, string> = {
  rebar3: "Commit it. rebar.config needs no change.",
  "erlang.mk": "Add below `include erlang.mk`: include neaterl.mk",
  mix: "Commit it, and the two lines of mix.exs that load it.",
};
const OLD_PLUGIN = "_checkouts/rebar3_neaterl";

export const plugin = defineCommand({
  name: "plugin",
  synopsis: "rebar3|erlang.mk|mix",
  summary: "Write a build tool's plugin into this project",
  options: { force: { type: "boolean", describe: "Overwrite a plugin that was edited" } },
  examples: [["plugin rebar3", "Write rebar.config.script, or add to it"]],
  async run(operands, flags) {
    const name = operands.join() as PluginName;
    if (!Object.hasOwn(NEXT_STEPS, name)) throw new UsageError("give rebar3, erlang.mk or mix");
    const { PLUGINS, writePlugin } = await import("../../../jobs/plugins/plugins.js");
    const { handWrittenErlang } = await import("../../../system/generated/build-files.js");
    writePlugin(name, ".", flags.force);
    print(`Wrote ${PLUGINS[name].file}. ${NEXT_STEPS[name]}\n`);
    if (name === "rebar3" && isFolder(OLD_PLUGIN))
      print(`You may delete ${OLD_PLUGIN}, and rebar3_neaterl from the plugins in rebar.config.\n`);
    await warnOfIgnored([PLUGINS[name].file, ...handWrittenErlang()]);
  },
});
