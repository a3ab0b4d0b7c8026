import type { Command } from "../command.js";
import { print } from "../../terminal/terminal.js";

export const ebin: Command = {
  name: "ebin",
  synopsis: "",
  summary: "Print the folder of the Erlang module `neaterl`",
  options: {},
  examples: [["ebin", 'For erl -pa "$(neaterl ebin)"']],
  async run() {
    const [{ Vm }, { textOf }] = await Promise.all([
      import("../../erlang/vm.js"),
      import("../../erlang/terms.js"),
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
  run: async () => (await import("../../serve/serve.js")).serve(),
};
