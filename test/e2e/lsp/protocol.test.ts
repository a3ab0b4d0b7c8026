import { once } from "node:events";
import { expect, test } from "vitest";
import { editor, places, serverIn } from "../../support/editor.ts";
import { workspace } from "../../support/workspace.ts";

const MODULE = `%% Copyright someone.
-module(m)
-moduledoc "Useful things."
-record(r, {aa})
go(X) when is_record(X, r) -> spawn(m, go, [record_info(size, r)])
doc() -> "a
b" |> go( ) % é
`;

test("refuses requests before `initialize` and after `shutdown`", async () => {
  const { server, connection } = serverIn(workspace());
  const codeOf = (method, params = { query: "" }) =>
    connection.sendRequest(method, params).then(
      () => "ok",
      ({ code }) => code,
    );
  const start = { processId: null, rootUri: null, capabilities: {} };
  expect(await codeOf("workspace/symbol")).toBe(-32002);
  expect(await codeOf("initialize", start)).toBe("ok");
  expect(await codeOf("initialize", start)).toBe(-32600);
  expect(await codeOf("workspace/symbol")).toBe("ok");
  await connection.sendRequest("shutdown");
  expect(await codeOf("workspace/symbol")).toBe(-32600);
  connection.sendNotification("exit");
  expect(await once(server, "exit")).toEqual([0, null]);
});

test("a plain client gets plain text and flat symbols", async () => {
  const user = await editor({ "m.erln": MODULE }, "m.erln", { capabilities: {} });
  expect((await user.at("spawn(¦m", "hover")).contents).toEqual({
    kind: "plaintext",
    value: "-module(m)\n\nUseful things.",
  });
  expect((await user.ask("documentSymbol"))[2]).toEqual({
    name: "aa",
    kind: 8,
    containerName: "r",
    location: expect.objectContaining({ uri: expect.stringMatching(/m\.erln$/) }),
  });
  expect(
    (await user.ask("hover", { position: { line: 1, character: 8 } })).contents.value,
  ).not.toContain("Copyright");
});

test("follows names that are arguments, and pipes", async () => {
  const user = await editor({ "m.erln": MODULE }, "m.erln");
  const expected = { "X, ¦r)": 4, "size, ¦r)": 4, "m, ¦go,": 5, "|> ¦go(": 5 };
  for (const [piece, line] of Object.entries(expected))
    expect(places(await user.at(piece, "definition")), piece).toEqual([`m.erln:${line}`]);
});

test("semantic tokens tell names apart, a line at a time", async () => {
  const folder = workspace();
  const { connection } = serverIn(folder);
  const { capabilities } = await connection.sendRequest("initialize", {
    processId: null,
    rootUri: null,
    capabilities: {},
  });
  const textDocument = { uri: "untitled:m", languageId: "neaterl", version: 1, text: MODULE };
  connection.sendNotification("textDocument/didOpen", { textDocument });
  const { data } = await connection.sendRequest("textDocument/semanticTokens/full", {
    textDocument,
  });
  const found = [];
  for (let index = 0, line = 0, column = 0; index < data.length; index += 5) {
    const [down, right, length, type] = data.slice(index);
    [line, column] = [line + down, down ? right : column + right];
    const text = MODULE.split("\n")[line].slice(column, column + length);
    found.push(`${capabilities.semanticTokensProvider.legend.tokenTypes[type]} ${text}`);
  }
  expect(found).toEqual(
    expect.arrayContaining([
      "keyword record",
      "struct r",
      "property aa",
      "namespace m",
      "function go",
      "variable X",
      'string "a',
      'string b"',
      "comment % é",
    ]),
  );
});

test("workspace symbols are ranked before they are cut", async () => {
  const many = Array.from({ length: 600 }, (_, index) => `a_go_${index}() -> ok\n`).join("");
  const user = await editor({ "a.erln": many, "m.erln": MODULE }, "a.erln");
  const symbols = await user.ask("workspace/symbol", { query: "go" });
  expect([symbols.length, symbols[0].name]).toEqual([500, "go/1"]);
});

test("formats a range, and nothing that `.prettierignore` names", async () => {
  const text = "f( )->a\r\n\r\n% g\r\ng( )->b\r\n\r\nh( )->c\r\n";
  const user = await editor(
    { "m.erln": text, "gen/n.erln": text, ".prettierignore": "gen\n" },
    "m.erln",
  );
  const range = { start: { line: 3, character: 0 }, end: { line: 3, character: 2 } };
  expect(user.applied(await user.ask("rangeFormatting", { range }))).toBe(
    text.replace("g( )->b", "g() -> b"),
  );
  expect(await (await user.open("gen/n.erln")).ask("formatting")).toEqual([]);
});

test("a document or a root whose URI names no local file is served like any other", async () => {
  const { connection } = serverIn(workspace());
  const marked = new Map();
  connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) => {
    marked.set(uri, diagnostics[0]?.range.start.line);
  });
  const rootUri = "file://server/share";
  await connection.sendRequest("initialize", { processId: null, rootUri, capabilities: {} });
  const uris = [`${rootUri}/m.erln`, "file:///a%2Fb/m.erln", "file:///%00/m.erln", "git:/m.erln"];
  for (const uri of uris) {
    const textDocument = { uri, version: 1, text: "-module(m)\nidle() -> 1\n" };
    await connection.sendNotification("textDocument/didOpen", { textDocument });
  }
  const symbols = await connection.sendRequest("workspace/symbol", { query: "idle" });
  expect(symbols.map(({ location }) => location.uri).sort()).toEqual(uris.toSorted());
  await expect.poll(() => [...marked.values()], { timeout: 60_000 }).toEqual([1, 1, 1, 1]);
});
