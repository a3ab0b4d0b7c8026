import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { documented } from "../../support/editor-files.ts";
import { NEOVIMS, start, VIMS } from "./drivers.ts";
import { CRLF, draftsIn, FILES, LATIN_1, PROJECT, SHOP, TABS, TABS_EDITED } from "./projects.ts";

const PRELUDE = `
let g:neaterl_view_erlang = 1
command -nargs=1 Say call add(said, <args>)
command -bar State Say join([&filetype, &modified, line('.'), trim(getline('.'))])
function Fails(command)
  try | execute a:command | catch | let v:errmsg = v:exception | endtry
  call add(g:said, v:errmsg)
  let v:errmsg = ''
endfunction
command -nargs=1 Fails call Fails(<q-args>)
`;
const failure = (text) => expect.stringContaining(text);

if (!process.env.NEATERL_CURRENT_NEOVIM)
  test.skip("a current Neovim is not tested, as NEATERL_CURRENT_NEOVIM names none");

describe.each(VIMS)("a view in %s", (name) => {
  function run(script, files = FILES) {
    const home = start(name, files);
    return { ...home, said: home.drive(PRELUDE + script) };
  }

  test("is saved as Erlang, undone across a save, and switched on its line", () => {
    const home = run(`
      edit shop.erl | 5s/100/101/ | State
      cd / | write | cd - | Say readfile('shop.erl')[4]
      undo | write | undo | State
      NeaterlView | undo | State
      NeaterlView | undo | State
      s/100/102/ | Fails NeaterlView
      NeaterlView! | State
      bdelete | let g:neaterl_view_erlang = 0 | edit shop.erl | write | Say &filetype`);
    expect(home.said).toEqual([
      "neaterl 1 5 101",
      "    101.",
      "neaterl 0 5 100",
      "erlang 0 5 100.",
      "neaterl 0 5 100",
      failure("no write since last change"),
      "erlang 0 5 100.",
      "erlang",
    ]);
    expect(home.read("shop.erl")).toBe(SHOP);
    expect(draftsIn(home)).toEqual([]);
  });

  test("keeps Latin-1 and CRLF through :wall and 'autowrite', and makes a new file", () => {
    const home = run(`
      set hidden | edit latin.erl | Say getline(2)
      %s/100/101/
      edit new.erl | call setline(1, 'f() -> "é"') | cd .. | wall | cd -
      set nohidden autowrite | edit crlf.erl | %s/100/101/ | buffer latin.erl`);
    expect(home.said).toEqual(['f() -> "éÃ©"']);
    expect(home.read("latin.erl", "latin1")).toBe(LATIN_1.toString("latin1").replace("100", "101"));
    expect(home.read("crlf.erl")).toBe(CRLF.replace("100", "101"));
    expect(home.read("new.erl").trimEnd()).toBe('f() -> "é".');
  });

  test("writes no neaterl to an Erlang file, and stays modified after a failure", () => {
    const home = run(`
      edit shop.erl | 5s/100/101/ | write copy.erl | write copy.erln
      Fails write crlf.erl
      Fails 3,5write part.erl
      Fails write >> crlf.erl
      Fails 3,5write! shop.erl
      Fails noautocmd write!
      let [path, $PATH] = [$PATH, '/nowhere'] | Fails write
      let $PATH = path | s/101/1 != 2/ | Fails wq
      s/1 != 2/102/ | State
      saveas moved.erl | s/102/103/ | write | State
      let $PATH = '/nowhere' | edit! | undo | call cursor(5, 1) | State`);
    expect(home.said).toEqual([
      failure("exists (add ! to override)"),
      ...Array(3).fill(failure("only be written whole")),
      failure("E676"),
      failure("not on the PATH"),
      failure("shop.erl:5:7: error:"),
      "neaterl 1 5 102",
      "neaterl 0 5 103",
      "erlang 0 5 103.",
    ]);
    expect(home.read("shop.erl")).toBe(SHOP);
    expect(home.read("crlf.erl")).toBe(CRLF);
    expect(home.read("copy.erl")).toBe(SHOP.replace("100", "101"));
    expect(home.read("copy.erln")).toContain("log()\n    101\n");
    expect(home.read("moved.erl")).toBe(SHOP.replace("100", "103"));
    expect(fs.existsSync(home.at("part.erl"))).toBe(false);
  });

  test("saves with one message, and leaves the view under a name that is not Erlang's", () => {
    const home = run(`
      autocmd BufWritePost *.c :
      edit shop.erl | 5s/100/101/ | write | Say execute('messages') =~ 'No matching'
      saveas shop.txt | Say exists('b:neaterl_view') . getline(5)
      5s/101/102/ | write`);
    expect(home.said).toEqual(["0", "0    101."]);
    expect(home.read("shop.txt")).toBe(SHOP.replace("100", "102"));
  });

  test("indents new lines with the tabs or spaces of their function", () => {
    const script = `
      edit tabs.erl | execute "normal /^g\\<CR>oe" | execute "normal ggoif\\<CR>true -> x" | write`;
    const home = run(script, { "tabs.erl": TABS });
    expect([home.said, home.read("tabs.erl")]).toEqual([[], TABS_EDITED]);
  });

  test("reloads or merges a change on disk, and never overwrites it", () => {
    const home = run(`
      function Change(from, to)
        call writefile(map(readfile('shop.erl'), 'substitute(v:val, a:from, a:to, "")'), 'shop.erl')
      endfunction
      edit shop.erl | call Change('20', '21') | doautocmd FocusGained | Say getline(7)
      5s/100/101/ | call Change('21', '22') | doautocmd FocusGained | write | Say getline(7)
      5s/101/102/ | call Change('101', '103') | Fails write!
      State`);
    expect(home.said).toEqual([
      "tax() ->  21",
      "tax() ->  22",
      failure("git merge-file"),
      "neaterl 1 5 102",
    ]);
    expect(home.read("shop.erl")).toBe(SHOP.replace("100", "103").replace("20", "22"));
  });

  test("is reached on its line from the quickfix list, whatever its modeline says", () => {
    const files = { "shop.erl": `${SHOP}%% vim: ft=erlang\n`, "crlf.erl": CRLF };
    const home = run(
      `set modeline | vimgrep /100/ shop.erl crlf.erl | State
       copen | execute "normal j\\<CR>" | State
       Say winnr('$')
       NeaterlView | NeaterlView | 1 | cc | State`,
      files,
    );
    expect(home.said).toEqual(["neaterl 0 5 100", "neaterl 0 3 100", "2", "neaterl 0 3 100"]);
  });

  test("leaves a draft after a crash, and only Erlang in swap files", () => {
    const home = run(`
      set directory=. updatecount=200 swapfile
      edit crlf.erl | NeaterlView | %s/100/101/ | preserve
      new shop.erl | 5s/100/101/ | doautocmd CursorHold
      call system('kill -9 ' . getpid())`);
    const said = home.drive(`${PRELUDE}
      set directory=. shortmess+=A | edit shop.erl | Say execute('messages') =~# 'unsaved work is kept'
      Say glob('*shop*.sw?') . glob('.shop*.sw?')
      autocmd SwapExists * let v:swapchoice = 'r'
      set shortmess-=A updatecount=200 swapfile | silent edit crlf.erl | 3 | State
      write`);
    expect(said).toEqual(["1", "", "erlang 1 3 101."]);
    expect(home.read("crlf.erl")).toContain("101.");
    const [draft] = home.list(".local/state/neaterl").filter((file) => file.endsWith("shop.erln"));
    const env = { ...home.env, VISUAL: "true" };
    home.neaterl(["edit", home.at(`.local/state/neaterl/${draft}`)], { env });
    expect(home.read("shop.erl")).toBe(SHOP.replace("100", "101"));
  });
});

const RENAME = `
lua << END
function await(ready) assert(vim.wait(30000, ready), "waited in vain") end
function attached()
  await(function()
    local _, client = next(vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = 0 }) or vim.lsp.buf_get_clients())
    return client and client.initialized
  end)
end
function rename(from, to)
  attached()
  vim.fn.search(from .. "(")
  vim.lsp.buf.rename(to)
  await(function() return vim.fn.getline("."):find(to .. "(", 1, true) end)
end
END
`;

describe.each(NEOVIMS)("the server in %s", (name) => {
  const withServer = (files) =>
    start(name, { ...files, ".config/nvim/init.lua": documented("Neovim", "lua") });

  test.each([0, 1])("renames twice in unsaved buffers, with the setting at %i", (setting) => {
    const home = withServer(PROJECT);
    const said = home.drive(`${RENAME}
      edit shop/src/cart.erln
      lua attached()
      let g:neaterl_view_erlang = ${setting}
      edit shop/src/report.erl | NeaterlView | NeaterlView | NeaterlView | call append(1, '%% new')
      lua attached()
      edit shop/src/cart.erln
      lua rename("net", "net_price")
      lua rename("tax", "vat")
      wall`);
    expect(said).toEqual([]);
    expect(home.read("shop/src/report.erl")).toBe(
      "-module(report).\n%% new\n\ngross() -> cart:net_price() + cart:vat().\n",
    );
    expect(home.read("shop/src/till.erl")).toContain("f(X) -> X andalso cart:net_price().\n");
  });

  test("jumps from a view to a view of OTP", () => {
    const home = withServer({ "a.erl": "f(L) -> lists:reverse(L).\n" });
    const said = home.drive(`${RENAME}
      let g:neaterl_view_erlang = 1 | edit a.erl | call search('reverse')
      lua attached() vim.lsp.buf.definition() await(function() return vim.fn.expand("%:t") == "lists.erl" end)
      call add(said, &filetype . ' ' . expand('<cword>'))`);
    expect(said).toEqual(["neaterl reverse"]);
  });
});
