import { spawn } from "node:child_process";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";
import { createMessageConnection } from "vscode-jsonrpc/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";
import { ENV, NEATERL, workspace } from "./workspace.ts";

const CAPABLE = {
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
};

/** Starts the installed server over stdio, and sends it no message. */
export function serverIn(folder, env = ENV) {
  const server = spawn(process.execPath, [NEATERL, "lsp", "--stdio"], { env, cwd: folder.root });
  const connection = createMessageConnection(server.stdout, server.stdin);
  onTestFinished(() => {
    connection.dispose();
    server.kill();
  });
  const published = new Map();
  connection.onNotification(
    "textDocument/publishDiagnostics",
    ({ uri, diagnostics }) => void published.set(uri, diagnostics),
  );
  connection.listen();
  return { server, connection, published };
}

/** Starts the server and opens the file `name`. The result's `open` opens another file. */
export async function editor(files, name, { env, settings, capabilities = CAPABLE } = {}) {
  const folder = workspace(files);
  const { connection, published } = serverIn(folder, env);
  await connection.sendRequest("initialize", {
    processId: null,
    rootUri: pathToFileURL(folder.root).href,
    capabilities,
    initializationOptions: settings,
  });
  return open({ folder, connection, published }, name);
}

async function open(session, name) {
  const { folder, connection, published } = session;
  const uri = pathToFileURL(folder.at(name)).href;
  let document = TextDocument.create(uri, "neaterl", 1, folder.read(name));
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "neaterl", version: 1, text: document.getText() },
  });
  const ask = (method, params) =>
    connection.sendRequest(method.includes("/") ? method : `textDocument/${method}`, {
      textDocument: { uri },
      ...params,
    });
  return {
    folder,
    ask,
    open: (other) => open(session, other),
    diagnostics: () => published.get(uri),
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
        () =>
          published.get(uri)?.map(({ source, range }) => `${source} ${document.getText(range)}`),
        { timeout: 60_000 },
      ),
  };
}

/** Gives locations as `file:line`. */
export function places(locations) {
  return locations.map(({ uri, range }) => `${uri.split("/").at(-1)}:${range.start.line + 1}`);
}
