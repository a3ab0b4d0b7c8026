import path from "node:path";
import { expect, test } from "vitest";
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
import { PACKAGE, workspace } from "../../support/workspace.ts";
import { driveEmacs as drive } from "./drivers.ts";
import { keysOfTour, TOUR } from "./tour.ts";

test("the mode compiles with no warning", () => {
  const folder = workspace();
  folder.succeed("cp", ["-R", `${path.join(PACKAGE, "editors/emacs")}/.`, "."]);
  const compiled = folder.run("emacs", [
    "-Q",
    "--batch",
    "-L",
    ".",
    "-f",
    "batch-byte-compile",
    "neaterl-mode.el",
    "neaterl-view.el",
  ]);
  expect(compiled).toMatchObject({ status: 0, stderr: "" });
});

test("Emacs knows the files, and what their words are", () => {
  const text = '-spec f\nfac(N) when N -> m:g(?M, #r{}, $%, $", maybe, "s") % c\n';
  const home = homeWith("Emacs", { "a.erln": text, "a.hrln": "", script: SCRIPT });
  const said = drive(
    home,
    `(dolist (file '("script" "a.hrln" "a.erln")) (visit file) (say major-mode))
     (font-lock-ensure)
     (dolist (word '("-spec" "fac" "N" "when" "m:" "g(" "?M" "#r" "$%" "maybe" "s" "% c"))
       (let ((case-fold-search nil)) (search-forward word))
       (say (get-text-property (match-beginning 0) 'face)))`,
  );
  expect(said.join(" ").replace(/font-lock-|-face/g, "")).toBe(
    "neaterl-mode neaterl-mode neaterl-mode preprocessor function-name variable-name keyword type " +
      "neaterl-call preprocessor type string constant string comment-delimiter",
  );
});

test("RET indents", () => {
  const home = homeWith("Emacs", { "a.erln": TYPING.text });
  const steps = TYPING.places.map(([line, column]) => `(go ${line} ${column}) (press "RET x")`);
  drive(home, `(visit "a.erln") ${steps.join("\n")} (save-buffer)`);
  expect(home.read("a.erln")).toBe(TYPING.typed);
});

test("Emacs takes the tour key by key", () => {
  const home = homeWith("Emacs");
  const keys = keysOfTour({ enter: "\r", out: (from, to, levels) => "\x7f".repeat(levels) });
  drive(
    home,
    `(visit "a.erln") (execute-kbd-macro ${JSON.stringify(keys.join(""))}) (save-buffer)`,
  );
  expect(home.read("a.erln")).toBe(TOUR);
});

test("TAB cycles through the open levels, and no other key moves a line unasked", () => {
  const nested = "f() ->\n  case a of\n          b ->\n";
  const cases = [
    [nested, "TAB x", `${nested}            x`],
    [nested, "TAB TAB x", `${nested}          x`],
    [nested, "TAB TAB TAB x", `${nested}  x`],
    [nested, "TAB TAB TAB TAB x", `${nested}x`],
    [nested, "TAB TAB TAB TAB TAB x", `${nested}            x`],
    [nested, "TAB DEL <backtab> xy DEL", `${nested}  x`],
    ["f() ->\nok", "TAB", "f() ->\n  ok"],
    ["f() ->\n a\n b", "C-p TAB", "f() ->\n a\n b"],
    ["f() ->\n\ta\n\tb", "C-p TAB", "f() ->\n\ta\n\tb"],
    ["f() ->\n    a\ng() -> b", "C-x h TAB C-M-\\", "f() ->\n    a\ng() -> b"],
    ["f() ->\n  a\ng() -> b", "TAB", "f() ->\n  a\ng() -> b"],
    ["f() ->\n  a\ng() -> b", "RET x", "f() ->\n  a\ng() -> b\nx"],
    ["f() ->\n  a\n  b", "C-a RET", "f() ->\n  a\n\n  b"],
    ["  X = $ ", "RET x", "  X = $ \n  x"],
    ['  X = "a\nb"', "RET x", '  X = "a\nb"\n  x'],
    ['  "a ', "RET x", '  "a \nx'],
    ['  """\n  of', 'RET """ RET if RET x', '  """\n  of\n  """\n  if\n    x'],
  ];
  const home = homeWith("Emacs", Object.fromEntries(cases.map(([text], n) => [`${n}.erln`, text])));
  const steps = cases.map(
    (
      [, keys],
      n,
    ) => `(visit "${n}.erln") (goto-char (point-max)) (setq last-command nil transient-mark-mode t)
      (press ${JSON.stringify(keys)}) (write-region nil nil "${n}.out")`,
  );
  drive(home, steps.join("\n"));
  expect(cases.map((_, n) => home.read(`${n}.out`))).toEqual(cases.map(([, , typed]) => typed));
});

test(
  "Emacs finds the strings and comments of real code, and indenting leaves it as it is",
  () => {
    const home = homeWith("Emacs");
    const corpus = corpusIn(home);
    home.write("probes.json", probesOf(corpus));
    const said = drive(
      home,
      `(insert-file-contents "probes.json")
     (setq gc-cons-threshold 200000000 large-file-warning-threshold nil)
     (dolist (entry (json-parse-buffer :object-type 'alist :array-type 'list))
       (let ((file (alist-get 'file entry)) (line 1) (enable-local-variables nil))
         (visit file)
         (catch 'wrong
           (dolist (probe (alist-get 'probes entry))
             (let-alist probe
               (forward-line (- .line line))
               (setq line .line)
               (let ((state (save-excursion (syntax-ppss (+ (point) .column 1)))))
                 (unless (equal .kind (cond ((nth 3 state) "q") ((nth 4 state) "c") (t "-")))
                   (throw 'wrong (say (format "%s:%d" file line))))))))
         (indent-region (point-min) (point-max))
         (goto-char (point-min))
         ;; What other packages call, line by line.
         (while (< (point) (min (point-max) 5000))
           (unless (eolp) (indent-according-to-mode))
           (forward-line))
         (write-region nil nil (concat buffer-file-name ".out"))
         (set-buffer-modified-p nil)
         (kill-buffer)))`,
    );
    expect(said).toEqual([]);
    expectUnchanged(home, corpus);
  },
  CORPUS_TIMEOUT,
);

test("Eglot attaches, shows an error and jumps to a definition", () => {
  const home = homeWith("Emacs", { "hello.erln": `${HELLO}broken() -> 1 != 2\n` });
  const said = drive(
    home,
    `${documented("Emacs", "elisp")}
       (require 'eglot)
       (setq jsonrpc-default-request-timeout 60 eglot-connect-timeout 60)
       (visit "hello.erln")
       (press "C-f")
       (await #'eglot-managed-p)
       (flymake-start)
       (await (lambda () (flymake-diagnostics (save-excursion (search-forward "!=") (1- (point))))))
       (search-forward "[fa")
       (press "M-.")
       (say (buffer-substring (line-beginning-position) (line-end-position)))`,
  );
  expect(said).toEqual(["fac"]);
});
