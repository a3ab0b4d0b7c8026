import fs from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { viewOf } from "../../../src/core/view/view.ts";
import { serverIn } from "../../support/editor.ts";

/** Starts the server for a client with many buffers. Like an editor, it opens each file that an edit names. */
export async function buffersIn(folder, settings, root = ".") {
  const { connection, published } = serverIn(folder);
  const documents = new Map();
  await connection.sendRequest("initialize", {
    processId: null,
    rootUri: root && pathToFileURL(folder.at(root)).href,
    capabilities: { workspace: { workspaceEdit: { documentChanges: true } } },
    initializationOptions: settings,
  });
  const sent = [];
  const notify = (method, params) =>
    void sent.push(connection.sendNotification(`textDocument/${method}`, params));
  // The server must not be stopped while a message is being written to it.
  onTestFinished(() => Promise.all(sent));
  const pathOf = (uri) => fileURLToPath(uri.replace(/^[^:]*/, "file"));

  function bufferAt(uri, asView = settings.viewErlang) {
    const file = pathOf(uri);
    const isErlang = !/\.[eh]rln$/.test(file) && !asView;
    if (!documents.has(uri)) {
      const text =
        asView && !/\.[eh]rln$/.test(file)
          ? viewOf(fs.readFileSync(file, "utf8")).text
          : fs.readFileSync(file, "utf8");
      const languageId = isErlang ? "erlang" : "neaterl";
      documents.set(uri, TextDocument.create(uri, languageId, 1, text));
      notify("didOpen", { textDocument: { uri, languageId, version: 1, text } });
    }
    const document = documents.get(uri);
    const ask = (method, params) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...params });
    const buffer = {
      uri,
      document,
      ask,
      text: () => document.getText(),
      /** Asks at the `¦` in a piece of the text. */
      at(piece, method, params) {
        const start = buffer.text().indexOf(piece.replace("¦", ""));
        expect(start, piece).toBeGreaterThan(-1);
        const position = document.positionAt(start + piece.indexOf("¦"));
        return ask(method, { position, ...params });
      },
      type(text) {
        TextDocument.update(document, [{ text }], document.version + 1);
        const textDocument = { uri, version: document.version };
        notify("didChange", { textDocument, contentChanges: [{ text }] });
      },
      async rename(piece, newName) {
        const { documentChanges } = await buffer.at(piece, "rename", { newName });
        for (const { textDocument, edits } of documentChanges) {
          expect(textDocument.version).toBe(documents.get(textDocument.uri)?.version ?? null);
          const edited = bufferAt(textDocument.uri);
          edited.type(TextDocument.applyEdits(edited.document, edits));
        }
        return documentChanges.map(({ textDocument }) => textDocument.uri);
      },
      marks: () =>
        expect.poll(
          () =>
            published.get(uri)?.map(({ source, range }) => `${source} ${document.getText(range)}`),
          { timeout: 60_000 },
        ),
    };
    return buffer;
  }

  const uriOf = (name) => pathToFileURL(folder.at(name)).href;
  return {
    connection,
    published,
    open: (name) => bufferAt(uriOf(name), false),
    view: (name) => bufferAt(uriOf(name).replace(/^file/, settings.viewScheme ?? "file"), true),
    /** Opens each location, and gives its file's name and the text that it covers. */
    follow: (locations) =>
      locations.map(
        ({ uri, range }) => `${uri.split("/").at(-1)} ${bufferAt(uri).document.getText(range)}`,
      ),
    saveAll() {
      for (const [uri, document] of [...documents].filter(([, { version }]) => version > 1)) {
        const [file, input] = [pathOf(uri), document.getText()];
        if (document.languageId === "erlang" || file.endsWith("n")) fs.writeFileSync(file, input);
        else {
          const flags = ["--keep-lines", "--base", file, "--merge", file, "--write", "-"];
          folder.succeed("neaterl", ["to-erlang", ...flags], { input });
        }
      }
    },
  };
}
