import { spawn } from "node:child_process";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";
import { createMessageConnection } from "vscode-jsonrpc/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";
import { ENV, NEATERL, workspace } from "./workspace.ts";

/** The installed server over stdio, with `name` open. */
export async function editor(files, name, { env = ENV, settings } = {}) {
  const folder = workspace(files);
  const server = spawn(process.execPath, [NEATERL, "lsp", "--stdio"], { env, cwd: folder.root });
  const connection = createMessageConnection(server.stdout, server.stdin);
  onTestFinished(() => void (connection.dispose(), server.kill()));
  connection.listen();
  const uri = pathToFileURL(folder.at(name)).href;
  let document = TextDocument.create(uri, "neaterl", 1, files[name]);
  let published;
  connection.onNotification(
    "textDocument/publishDiagnostics",
    ({ diagnostics }) => (published = diagnostics),
  );
  const rootUri = pathToFileURL(folder.root).href;
  await connection.sendRequest("initialize", {
    processId: null,
    rootUri,
    capabilities: {},
    initializationOptions: settings,
  });
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "neaterl", version: 1, text: files[name] },
  });
  const ask = (method, params) =>
    connection.sendRequest(method.includes("/") ? method : `textDocument/${method}`, {
      textDocument: { uri },
      ...params,
    });
  return {
    folder,
    ask,
    /** Asks at the `¦` in a piece of the text. */
    at(piece, method, params) {
      const start = document.getText().indexOf(piece.replace("¦", ""));
      expect(start, piece).toBeGreaterThan(-1);
      return ask(method, { position: document.positionAt(start + piece.indexOf("¦")), ...params });
    },
    async type(text) {
      document = TextDocument.create(uri, "neaterl", document.version + 1, text);
      await connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version: document.version },
        contentChanges: [{ text }],
      });
    },
    save: () => connection.sendNotification("textDocument/didSave", { textDocument: { uri } }),
    applied: (edits) => TextDocument.applyEdits(document, edits.changes?.[uri] ?? edits),
    /** Polls each diagnostic's source, and the text that it marks. */
    marks: () =>
      expect.poll(
        () => published?.map(({ source, range }) => `${source} ${document.getText(range)}`),
        { timeout: 60_000 },
      ),
  };
}

/** Locations as `file:line`. */
export function places(locations) {
  return locations.map(({ uri, range }) => `${uri.split("/").at(-1)}:${range.start.line + 1}`);
}
