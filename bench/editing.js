import { spawn } from "node:child_process";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node.js";
import { median } from "./measure.js";

const EDITS = 15;

/** Gives the median milliseconds from a keystroke in mid-file to its diagnostics, or to its completions. */
export async function timeEdits(command, file, text, completes) {
  const server = spawn(process.execPath, [command, "lsp"]);
  const connection = createMessageConnection(server.stdout, server.stdin);
  connection.listen();
  const uri = pathToFileURL(file).href;
  const diagnosed = (method, params) =>
    new Promise((resolve) => {
      connection.onNotification("textDocument/publishDiagnostics", resolve);
      connection.sendNotification(`textDocument/${method}`, params);
    });
  await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
  await diagnosed("didOpen", { textDocument: { uri, languageId: "neaterl", version: 0, text } });
  const lines = text.split("\n");
  const line = lines.findIndex((each, index) => index > lines.length / 2 && each.endsWith("->"));
  const times = [];
  // The typed call stays open, so each edit leaves the text broken in a new way.
  for (const [count, key] of [..." lists_map(a_long_name"].slice(0, EDITS).entries()) {
    const start = { line, character: lines[line].length + count };
    const began = performance.now();
    await diagnosed("didChange", {
      textDocument: { uri, version: count + 1 },
      contentChanges: [{ range: { start, end: start }, text: key }],
    });
    const position = { line, character: start.character + 1 };
    const items =
      completes &&
      (await connection.sendRequest("textDocument/completion", {
        textDocument: { uri },
        position,
      }));
    times.push(performance.now() - began);
    if (items?.length === 0) throw new Error("nothing was offered");
  }
  server.kill();
  return median(times);
}
