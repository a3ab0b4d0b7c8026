import fs from "node:fs";
import { expect, test } from "vitest";
import { documented, homeWith } from "../../support/editor-files.ts";
import { driveEmacs } from "./drivers.ts";
import { CRLF, draftsIn, FILES, LATIN_1, PROJECT, SHOP, TABS, TABS_EDITED } from "./projects.ts";

const PRELUDE = `
(global-neaterl-view-mode)
(define-derived-mode erlang-mode prog-mode "Erlang")
(push '("\\\\.erl\\\\'" . erlang-mode) auto-mode-alist)
(defun change (from to)
  (goto-char (point-min)) (search-forward from) (replace-match to t) (undo-boundary))
(defun state ()
  (say (list major-mode (and (buffer-modified-p) t) (line-number-at-pos) (string-trim (thing-at-point 'line t)))))
(defmacro fails (form)
  \`(say (condition-case failure (progn ,form "no failure")
          (error (string-replace "\\n" " " (error-message-string failure))))))
`;
const failure = (text) => expect.stringContaining(text);

function run(script, { files = FILES, input = "" } = {}) {
  const home = homeWith("Emacs", files);
  return { ...home, said: driveEmacs(home, PRELUDE + script, input) };
}

test("a view is saved as Erlang, undone across a save, and switched on its line", () => {
  const home = run(`
    (visit "shop.erl") (change "100" "101") (state) (save-buffer)
    (say (shell-command-to-string "grep -c 101[.] shop.erl | tr -d '\\n'"))
    (press "C-/") (save-buffer) (state)
    (neaterl-view-mode -1) (fails (undo)) (state)
    (neaterl-view-mode) (fails (undo)) (state)
    (change "100" "102") (fails (neaterl-view-mode -1)) (say neaterl-view-mode)
    (revert-buffer t t) (state)`);
  expect(home.said).toEqual([
    "(neaterl-mode t 5 101)",
    "1",
    "(neaterl-mode nil 5 100)",
    failure("undo information"),
    "(erlang-mode nil 5 100.)",
    failure("undo information"),
    "(neaterl-mode nil 5 100)",
    "Save or revert the buffer first",
    "t",
    "(neaterl-mode nil 5 100)",
  ]);
  expect(home.read("shop.erl")).toBe(SHOP);
  expect(draftsIn(home)).toEqual([]);
});

test("a view keeps Latin-1 and CRLF through auto-save-visited-mode and a switch", () => {
  const home = run(`
    (dolist (file '("crlf.erl" "latin.erl")) (visit file) (change "100" "101"))
    (go 2 0) (state)
    (visit "new.erl") (insert "f() -> ok")
    (setq auto-save-visited-interval 0) (auto-save-visited-mode) (timer-event-handler auto-save--timer)
    (dolist (file '("crlf.erl" "latin.erl"))
      (visit file) (neaterl-view-mode -1) (setq require-final-newline nil) (change "101" "102") (save-buffer))`);
  expect(home.said).toEqual(['(neaterl-mode t 2 f() -> "éÃ©")']);
  expect(home.read("latin.erl", "latin1")).toBe(LATIN_1.toString("latin1").replace("100", "102"));
  expect(home.read("crlf.erl").trimEnd()).toBe(CRLF.replace("100", "102"));
  expect(home.read("new.erl").trimEnd()).toBe("f() -> ok.");
});

test("a view writes no neaterl to an Erlang file, and stays modified after a failure", () => {
  const home = run(`
    (visit "shop.erl") (change "100" "101") (write-region nil nil "copy.erl")
    (fails (write-region 1 20 "part.erl"))
    (fails (append-to-file nil nil "crlf.erl"))
    (with-current-buffer (clone-indirect-buffer nil nil) (fails (write-region 1 20 "shop.erl")) (kill-buffer))
    (let ((exec-path nil)) (fails (save-buffer)))
    (change "101" "1 != 2") (fails (save-buffer)) (state)
    (change "1 != 2" "102") (write-file "moved.erl") (state)
    (erlang-mode) (change "102" "103") (save-buffer)
    (write-file "moved.erln") (say neaterl-view-mode)
    (let ((exec-path nil)) (visit "crlf.erl") (state))
    (visit "shop.erl") (change "100" "104") (write-file "shop.txt") (say neaterl-view-mode)
    (change "104" "105") (save-buffer)`);
  expect(home.said).toEqual([
    ...Array(3).fill(failure("only be written whole")),
    failure("not on the PATH"),
    failure("shop.erl:5:7: error:"),
    "(neaterl-mode t 5 1 != 2)",
    "(neaterl-mode nil 5 102)",
    "nil",
    "(erlang-mode nil 1 f() ->)",
    "nil",
  ]);
  expect(home.read("shop.txt")).toBe(SHOP.replace("100", "105"));
  expect(home.read("shop.erl")).toBe(SHOP);
  expect(home.read("crlf.erl")).toBe(CRLF);
  expect(home.read("copy.erl")).toBe(SHOP.replace("100", "101"));
  expect(home.read("moved.erl")).toBe(SHOP.replace("100", "103"));
  expect(home.read("moved.erln")).toContain("log()\n    103\n");
  expect(fs.existsSync(home.at("part.erl"))).toBe(false);
});

test("a view indents new lines with the tabs or spaces of their function", () => {
  const script = `
    (visit "tabs.erl") (search-forward "g() ->") (press "RET e")
    (go 1 6) (press "RET if RET true SPC -> SPC x") (save-buffer)`;
  expect(run(script, { files: { "tabs.erl": TABS } }).read("tabs.erl")).toBe(TABS_EDITED);
});

test("a view reloads or merges a change on disk, and never overwrites it", () => {
  const script = `
    (defun on-disk (script) (call-process "perl" nil nil nil "-pi" "-e" script "shop.erl"))
    (setq auto-revert-use-notify nil)
    (visit "shop.erl") (auto-revert-mode) (on-disk "s/20/21/") (auto-revert-buffers) (go 7 0) (state)
    (change "100" "101") (on-disk "s/21/22/") (save-buffer) (go 7 0) (state)
    (change "101" "102") (on-disk "s/101/103/") (fails (save-buffer)) (state)`;
  const home = run(script, { input: "yes\nyes\n" });
  expect(
    home.said
      .join("\n")
      .replace(/^.*anyway\? \(yes or no\) /gm, "")
      .split("\n"),
  ).toEqual([
    "(neaterl-mode nil 7 tax() ->  21)",
    "(neaterl-mode nil 7 tax() ->  22)",
    failure("git merge-file"),
    "(neaterl-mode t 5 102)",
  ]);
  expect(home.read("shop.erl")).toBe(SHOP.replace("100", "103").replace("20", "22"));
});

test("a view is reached on its line from grep", () => {
  const home = run(`
    (grep "grep -nH -e log -e tax shop.erl") (await (lambda () (not compilation-in-progress)))
    (next-error) (set-buffer "shop.erl") (state)
    (neaterl-view-mode -1) (next-error) (set-buffer "shop.erl") (state)`);
  expect(home.said).toEqual(["(neaterl-mode nil 4 log())", "(erlang-mode nil 7 tax() ->  20.)"]);
});

test("auto-save puts a view in its draft, and recover-file gives Erlang as Erlang", () => {
  const script = `
    (visit "shop.erl") (auto-save-mode) (change "100" "101") (do-auto-save)
    (write-region "f() -> 1.\\n" nil "#crlf.erl#") (recover-file "crlf.erl") (goto-char 1) (state)`;
  const home = run(script, { input: "yes\n" });
  expect(home.said.at(-1)).toContain("(erlang-mode t 1 f() -> 1.)");
  expect(fs.existsSync(home.at("#shop.erl#"))).toBe(false);
  const [draft] = home.list(".local/state/neaterl").filter((file) => file.endsWith("shop.erln"));
  const env = { ...home.env, VISUAL: "true" };
  home.neaterl(["edit", home.at(`.local/state/neaterl/${draft}`)], { env });
  expect(home.read("shop.erl")).toBe(SHOP.replace("100", "101"));
});

test.each([-1, 1])("Eglot renames twice in unsaved buffers, with the global mode at %i", (mode) => {
  const script = `${documented("Emacs", "elisp")}
    (require 'eglot)
    (setq jsonrpc-default-request-timeout 60 eglot-connect-timeout 60 eglot-sync-connect t
          eglot-confirm-server-edits nil)
    (advice-add 'y-or-n-p :override #'always)
    (global-neaterl-view-mode ${mode})
    (visit "shop/src/cart.erln") (press "C-f") (await #'eglot-managed-p)
    (visit "shop/src/report.erl") (neaterl-view-mode 'toggle) (go 2 0) (insert "%% new\\n")
    (visit "shop/src/cart.erln") (go 4 0) (eglot-rename "net_price") (go 6 0) (eglot-rename "vat")
    (save-some-buffers t)`;
  const home = run(script, { files: PROJECT });
  expect(home.read("shop/src/report.erl")).toBe(
    "-module(report).\n%% new\n\ngross() -> cart:net_price() + cart:vat().\n",
  );
  expect(home.read("shop/src/till.erl")).toContain("f(X) -> X andalso cart:net_price().\n");
});
