// These two commands serve the Erlang module `neaterl`: one says where it is, and one answers its port.
import { print } from "../../../../system/files/standard-streams.js";
import { defineCommand } from "../../arguments/command.js";

export const ebin = defineCommand({
  name: "ebin",
  synopsis: "",
  summary: "Print the folder of the Erlang module `neaterl`",
  options: {},
  examples: [["ebin", 'Use it as in erl -pa "$(neaterl ebin)"']],
  async run() {
    const { Vm } = await import("../../../../system/vm/vm.js");
    const { termToString } = await import("../../../../system/vm/terms.js");
    const vm = new Vm({ streams: "none" });
    print(`${termToString(await vm.link.call("ebin"))}\n`);
    await vm.close();
  },
});

export const serve = defineCommand({
  name: "serve",
  usesScratchFolder: true,
  synopsis: "",
  summary: "Serve the Erlang module `neaterl` over its port",
  options: {},
  examples: [],
  isInternal: true,
  run: async () => (await import("../../../shell/port.js")).serve(),
});
