import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ROOT, workspace } from "../support/workspace.ts";

const STEPS = `
local function await(what, ready) assert(vim.wait(60000, ready), what) end
await("attach", function() return next((vim.lsp.get_clients or vim.lsp.buf_get_clients)()) ~= nil end)
vim.api.nvim_buf_set_lines(0, -1, -1, true, { "broken() -> 1 != 2" })
await("error", function() return #vim.diagnostic.get(0) > 0 end)
vim.fn.search("fac(20)")
local from = vim.fn.line(".")
vim.lsp.buf.definition()
await("jump", function() return vim.fn.line(".") ~= from end)
io.stdout:write(vim.diagnostic.get(0)[1].code .. " " .. vim.fn.getline("."))
`;

test("Neovim, set up as the docs say, attaches, shows an error and jumps to a definition", () => {
  const [, setUp] = fs
    .readFileSync(path.join(ROOT, "docs/editors.md"), "utf8")
    .match(/```lua\n([^]*?)```/);
  const folder = workspace({
    "init.lua": setUp,
    "steps.lua": STEPS,
    "hello.erln": fs.readFileSync(path.join(ROOT, "samples/hello.erln")),
  });
  const flags = [
    "--headless",
    "-n",
    "-i",
    "NONE",
    "-u",
    "init.lua",
    "hello.erln",
    "-c",
    "luafile steps.lua",
    "-c",
    "qall!",
  ];
  expect(folder.run("nvim", flags)).toMatchObject({ stdout: "foreign-syntax fac", stderr: "" });
});
