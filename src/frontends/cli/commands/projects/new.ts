import fs from "node:fs";
import path from "node:path";
import { keywords } from "../../../../../grammar/lexer/tokens.js";
import { complain, EXIT, print } from "../../../../system/files/standard-streams.js";
import { defineCommand, UsageError } from "../../arguments/command.js";

export const create = defineCommand({
  name: "new",
  synopsis: "lib|app|script NAME",
  summary: "Write a new rebar3 project",
  options: {},
  examples: [["new app shop", "Write an application with a supervisor and a test"]],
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
    (await import("../../../../jobs/plugins/scaffold.js")).writeProject(kind, folder);
    print(`Wrote ${folder}. Next: cd ${folder} && rebar3 eunit\n`);
  },
});
