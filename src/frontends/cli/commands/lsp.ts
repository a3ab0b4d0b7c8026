import { defineCommand } from "../arguments/command.js";

export const lsp = defineCommand({
  name: "lsp",
  usesScratchFolder: true,
  synopsis: "",
  summary: "Run the language server on standard input and output",
  options: {
    stdio: { type: "boolean", describe: "Accepted, since some editors pass it" },
    clientProcessId: { type: "string", describe: "End when this process does" },
  },
  examples: [],
  run: async () => (await import("../../lsp/server.js")).startServer(),
});
