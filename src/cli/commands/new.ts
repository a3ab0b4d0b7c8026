import fs from "node:fs";
import path from "node:path";
import { keywords } from "../../../grammar/lexer/tokens.js";
import { UsageError, type Command } from "../command.js";
import { complain, EXIT, print } from "../terminal.js";

export const create: Command = {
  name: "new",
  synopsis: "lib|app|script NAME",
  summary: "Write a new rebar3 project",
  options: {},
  examples: [["new app shop", "An application with a supervisor and a test"]],
  async run([kind = "", folder, ...others]) {
    if (!["lib", "app", "script"].includes(kind) || folder === undefined || others.length > 0)
      throw new UsageError("give lib, app or script, and a name");
    const name = path.basename(folder);
    if (!/^[a-z]\w*$/.test(name) || keywords.has(name) || name === "maybe" || name === "else")
      throw new UsageError(
        `${name} cannot name a module: start with a small letter, use letters, digits and _, and avoid Erlang's keywords`,
      );
    if (fs.existsSync(folder) && fs.readdirSync(folder).length > 0)
      return complain(`${folder} exists, and is not empty`, EXIT.errors);
    (await import("../../build/scaffold.js")).writeProject(kind, folder);
    print(`Wrote ${folder}. Next: cd ${folder} && rebar3 eunit\n`);
  },
};

export const plugin: Command = {
  name: "plugin",
  synopsis: "rebar3|erlang.mk",
  summary: "Write a build tool's plugin into this project",
  options: {},
  examples: [["plugin rebar3", "Write _checkouts/rebar3_neaterl"]],
  async run(operands) {
    const { writeErlangMkPlugin, writeRebar3Plugin } = await import("../../build/scaffold.js");
    if (operands.join() === "rebar3")
      print(`Wrote ${writeRebar3Plugin(".")}. Add to rebar.config: {plugins, [rebar3_neaterl]}.\n`);
    else if (operands.join() === "erlang.mk")
      print(
        `Wrote ${writeErlangMkPlugin(".")}. Add below \`include erlang.mk\`: include neaterl.mk\n`,
      );
    else throw new UsageError("give rebar3 or erlang.mk");
  },
};
