// The link to the VM cannot work on Windows, which these tests have `process.platform` report.
import { expect, test } from "vitest";
import { serverIn } from "../../support/editor.ts";
import { ENV, workspace } from "../../support/workspace.ts";

const PRETEND = `Object.defineProperty(process, "platform", { value: "win32" })`;
const env = {
  ...ENV,
  NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(PRETEND)}`,
};
const FILES = { "src/m.erln": "-module(m)\n-export([main/1])\nmain(_) -> ok\n" };

test.each(["compile src/m.erln", "run src/m.erln", "make", "shell", "eval 1"])(
  "`%s` names WSL",
  (command) => {
    const { status, stderr } = workspace(FILES).neaterl(command.split(" "), { env });
    expect(stderr).toMatch(/^[^\n]*cannot work on Windows\. Run neaterl in WSL[^\n]*\n$/);
    expect(status).toBe(1);
  },
);

test("translating needs no link", () => {
  expect(workspace(FILES).neaterl(["translate", "src"], { env }).status).toBe(0);
});

test("the language server says so, and goes on", async () => {
  const { connection } = serverIn(workspace(), env);
  const logged = new Promise((resolve) => connection.onNotification("window/logMessage", resolve));
  await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
  expect(await logged).toMatchObject({ message: expect.stringContaining("WSL") });
  const textDocument = { uri: "file:///m.erln", version: 1, text: "f() -> f()\n" };
  await connection.sendNotification("textDocument/didOpen", { textDocument });
  const position = { line: 0, character: 7 };
  expect(
    await connection.sendRequest("textDocument/definition", { textDocument, position }),
  ).toMatchObject([{ uri: textDocument.uri }]);
});
