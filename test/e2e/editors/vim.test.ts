import { describe, expect, test } from "vitest";
import {
  CORPUS_TIMEOUT,
  corpusIn,
  documented,
  expectUnchanged,
  HELLO,
  homeWith,
  probesOf,
  SCRIPT,
} from "../../support/editor-files.ts";
import { TYPING } from "../../support/enter-cases.ts";
import { start, VIMS } from "./drivers.ts";
import { keysOfTour, TOUR } from "./tour.ts";

describe.each(VIMS)("%s", (name) => {
  test("knows the files, and what their words are", () => {
    const text = "-spec f\nfac(N) when N > 16#f -> m:g(?M, #r{}, $%, maybe, true) % c\n";
    const home = start(name, { "a.erln": text, "a.hrln": "", script: SCRIPT });
    const words = ["-spec", "fac", "N", "when", ">", "16", "m:", "g(", "?M", "#r", "$%", "maybe"];
    const said = home.drive(`
      for file in ['script', 'a.hrln', 'a.erln']
        execute 'edit' file
        call add(said, &filetype)
      endfor
      for word in ${JSON.stringify([...words, "true", "% c"])}
        call search('\\C\\V' . word, 'c')
        call add(said, synIDattr(synID(line('.'), col('.'), 1), 'name')[7:])
      endfor`);
    expect(said.join(" ")).toBe(
      "neaterl neaterl neaterl Attribute Function Variable Keyword Operator Number Module Call " +
        "Macro Record Character Atom Boolean Comment",
    );
  });

  test("indents on Enter", () => {
    const home = start(name, { "a.erln": TYPING.text });
    const said = home.drive(`
      edit a.erln
      for [line, column] in ${JSON.stringify(TYPING.places)}
        call setcursorcharpos(line, column)
        execute "normal a\\<CR>x"
      endfor
      silent write`);
    expect(said).toEqual([]);
    expect(home.read("a.erln")).toBe(TYPING.typed);
  });

  test("takes the tour key by key", () => {
    const home = start(name, {});
    home.write(
      "keys",
      keysOfTour({ enter: "\r", out: (from, to) => "\x04".repeat((from - to) / 2) }).join(""),
    );
    home.drive(`edit a.erln\nexecute 'normal i' . readfile('keys', 'b')[0]\nsilent write`);
    expect(home.read("a.erln")).toBe(TOUR);
  });

  test.each([
    ["Tab gives spaces", "", "i\\<Tab>a", "  a"],
    ["o opens a block", "f() ->", "oa\\<CR>\\<CR>\\<C-D>b", "f() ->\n  a\n\nb"],
    ["cc keeps the level", "f\n  1 ->\n    a\n  2 -> b", "Gccc", "f\n  1 ->\n    a\n  c"],
    ["Enter before a line keeps it", "f() ->\n  a\n  b", "G0i\\<CR>", "f() ->\n  a\n\n  b"],
    ["a string's lines open nothing", '  """\n  of', "Goa", '  """\n  of\n  a'],
    ["nor do they set the level", '  X = "a\nb"', "Goc", '  X = "a\nb"\n  c'],
  ])("%s", (_, text, keys, typed) => {
    const home = start(name, { "a.erln": `${text}\n` });
    expect(home.drive(`edit a.erln\nexecute "normal ${keys}"\nsilent write`)).toEqual([]);
    expect(home.read("a.erln")).toBe(`${typed}\n`);
  });

  test(
    "finds the strings and comments of real code, and gg=G leaves it as it is",
    () => {
      const home = start(name, {});
      const corpus = corpusIn(home);
      home.write("probes.json", probesOf(corpus));
      const said = home.drive(`
      for entry in json_decode(readfile('probes.json')[0])
        execute 'silent edit!' entry.file
        for probe in entry.probes
          let group = synIDattr(get(synstack(probe.line, probe.byte + 1), 0), 'name')
          if probe.kind !=# (group =~# 'String\\|Quoted' ? 'q' : group =~# 'Comment' ? 'c' : '-')
            call add(said, entry.file . ':' . probe.line . ' ' . group)
            break
          endif
        endfor
        silent normal gg=G
        execute 'silent write' entry.file . '.out'
        bwipeout!
      endfor`);
      expect(said).toEqual([]);
      expectUnchanged(home, corpus);
    },
    CORPUS_TIMEOUT,
  );
});

const STEPS = `
local function await(what, ready) assert(vim.wait(60000, ready), what) end
await("attach", function() return next((vim.lsp.get_clients or vim.lsp.buf_get_clients)()) ~= nil end)
vim.api.nvim_buf_set_lines(0, -1, -1, true, { "broken() -> 1 != 2" })
local function errors() return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR }) end
await("error", function() return #errors() > 0 end)
vim.fn.search("fac(20)")
local from = vim.fn.line(".")
vim.lsp.buf.definition()
await("jump", function() return vim.fn.line(".") ~= from end)
io.stdout:write(errors()[1].code .. " " .. vim.fn.getline("."))
`;

test("Neovim attaches with no warning, shows an error and jumps to a definition", () => {
  const home = homeWith("Neovim", {
    ".config/nvim/init.lua": documented("Neovim", "lua"),
    "steps.lua": STEPS,
    "hello.erln": HELLO,
  });
  const flags = ["--headless", "-n", "hello.erln", "-c", "luafile steps.lua", "-c", "qall!"];
  expect(home.run("nvim", flags, { env: home.env })).toMatchObject({
    stdout: "foreign-syntax fac",
    stderr: "",
  });
});
