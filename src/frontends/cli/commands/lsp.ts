import { defineCommand } from "../arguments/command.js";

export const lsp = defineCommand({
  name: "lsp",
  usesScratchFolder: true,
  synopsis: "",
  summary: "Run the language server on standard input and output",
  options: {
    stdio: { type: "boolean", describe: "Ignored, but accepted because some editors pass it" },
    clientProcessId: { type: "string", describe: "Exit when the process with this id does" },
  },
  examples: [],
  run: async () => (await import("../../lsp/server.js")).startServer(),
});
