import { spawn } from "node:child_process";
import { createMessageConnection } from "vscode-jsonrpc/node.js";

/** The milliseconds from each of some edits to its diagnostics, as an editor sees them. */
export async function timeEdits(neaterl, text, edits) {
  const server = spawn(process.execPath, [neaterl, "lsp"]);
  const connection = createMessageConnection(server.stdout, server.stdin);
  connection.listen();
  const uri = "untitled:module";
  const diagnosed = (method, params) =>
    new Promise((resolve) => {
      connection.onNotification("textDocument/publishDiagnostics", resolve);
      connection.sendNotification(`textDocument/${method}`, params);
    });
  await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
  await diagnosed("didOpen", { textDocument: { uri, languageId: "neaterl", version: 0, text } });
  const times = [];
  const start = { line: text.split("\n").length >> 1, character: 0 };
  for (let version = 1; version <= edits; version++) {
    const began = performance.now();
    // Every other edit breaks the text, and the next mends it.
    const change =
      version % 2
        ? { range: { start, end: start }, text: ")" }
        : { range: { start, end: { ...start, character: 1 } }, text: "" };
    await diagnosed("didChange", { textDocument: { uri, version }, contentChanges: [change] });
    times.push(performance.now() - began);
  }
  server.kill();
  return times;
}
