import { isFolder } from "../../../../system/files/inspect.js";
import { print } from "../../../../system/files/standard-streams.js";
import { defineCommand, UsageError } from "../../arguments/command.js";
import { warnOfIgnored } from "../../reporting/git-ignored.js";

const OLD_PLUGIN = "_checkouts/rebar3_neaterl";

export const plugin = defineCommand({
  name: "plugin",
  synopsis: "[rebar3|erlang.mk|mix]",
  summary: "Write a build tool's plugin into this project, or upgrade its plugins",
  options: {
    force: { type: "boolean", describe: "Overwrite a plugin that was edited" },
    print: { type: "boolean", describe: "Print rebar3's plugin, and write nothing" },
  },
  examples: [
    ["plugin rebar3", "Write rebar.config.script, or add to it"],
    ["plugin", "Upgrade every plugin that the project has"],
  ],
  async run(operands, flags) {
    const name = operands.join();
    if (flags.print) {
      if (name !== "rebar3") throw new UsageError("only rebar3's plugin can be printed");
      const { wholePlugin } = await import("../../../../jobs/plugins/rebar3.js");
      print(wholePlugin());
      return;
    }
    const { install, installationsToUpgrade, PLUGINS } =
      await import("../../../../jobs/plugins/plugins.js");
    const { handWrittenErlang } = await import("../../../../system/generated/build-files.js");
    const { Project, projectThatBuilds } = await import("../../../../system/project/project.js");
    const here = new Project(process.cwd());
    const named = Object.entries(PLUGINS).find(([each]) => each === name)?.[1];
    const hasOldPlugin = isFolder(OLD_PLUGIN);
    const installations =
      name === ""
        ? [
            ...installationsToUpgrade(projectThatBuilds(".") ?? here),
            ...(hasOldPlugin ? PLUGINS.rebar3.requestedIn(here) : []),
          ]
        : (named?.requestedIn(here) ?? []);
    if (installations.length === 0) throw new UsageError("give rebar3, erlang.mk or mix");
    const files = [...new Set(install(installations, flags.force))];
    const nextStep = named?.nextStep ?? "Commit what changed.";
    print(`Wrote ${files.join(", ")}. ${nextStep}\n`);
    if (hasOldPlugin && (name === "" || name === "rebar3"))
      print(`You may delete ${OLD_PLUGIN}, and rebar3_neaterl from the plugins in rebar.config.\n`);
    await warnOfIgnored([...files, ...handWrittenErlang()]);
  },
});
