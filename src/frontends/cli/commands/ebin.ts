import type { Command } from "../arguments/command.js";
import { print } from "../../../system/files/standard-streams.js";

export const ebin: Command = {
  name: "ebin",
  synopsis: "",
  summary: "Print the folder of the Erlang module `neaterl`",
  options: {},
  examples: [["ebin", 'For erl -pa "$(neaterl ebin)"']],
  async run() {
    const [{ Vm }, { textOf }] = await Promise.all([
      import("../../../system/vm/vm.js"),
      import("../../../system/vm/terms.js"),
    ]);
    const vm = new Vm({ streams: "none" });
    print(`${textOf(await vm.link.call("ebin"))}\n`);
    await vm.close();
  },
};

export const serve: Command = {
  name: "serve",
  stagesFiles: true,
  synopsis: "",
  summary: "Serve the Erlang module `neaterl` over its port",
  options: {},
  examples: [],
  isInternal: true,
  run: async () => (await import("../../shell/port.js")).serve(),
};
