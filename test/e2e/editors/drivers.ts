// Runs scripts in Vim, Neovim and Emacs, with neaterl's files installed as the docs say.
import { documented, homeWith, outputOf } from "../../support/editor-files.ts";

// On Debian, `vim` may be Neovim.
const VIM = outputOf("vim.basic", "--version") ? "vim.basic" : "vim";
const CURRENT_NEOVIM = process.env.NEATERL_CURRENT_NEOVIM;
const neovim = (program) => ({
  heading: "Neovim",
  command: [program, "--headless"],
  files: {},
});
const EDITORS = {
  Vim: {
    heading: "Vim",
    command: [VIM, "--not-a-term", "-es", "-u", ".vimrc"],
    files: { ".vimrc": `set nocompatible\n${documented("Vim", "vim")}` },
  },
  Neovim: neovim("nvim"),
  ...(CURRENT_NEOVIM && { "a current Neovim": neovim(CURRENT_NEOVIM) }),
};
export const VIMS = Object.keys(EDITORS);
export const NEOVIMS = VIMS.filter((name) => name !== "Vim");

export function start(name, files) {
  const { heading, command, files: settings } = EDITORS[name];
  const home = homeWith(heading, { ...settings, ...files });
  const [program, ...flags] = command;
  /** Runs a script, and returns what it has added to `said`. */
  home.drive = (script) => {
    home.write(
      "steps.vim",
      `let said = []\ntry\n${script}\ncatch\ncall add(said, v:exception)\nendtry
       call writefile(said + (empty(v:errmsg) ? [] : [v:errmsg]), $HOME . '/said')\nqall!`,
    );
    home.write("said", "");
    const args = [...flags, "-i", "NONE", "--cmd", "set shortmess+=F", "-S", "steps.vim"];
    home.run(program, args, { env: home.env, timeout: 200_000 });
    return home.read("said").split("\n").slice(0, -1);
  };
  return home;
}

const PRELUDE = `;;; -*- lexical-binding: t -*-
(package-initialize)
(defconst home default-directory)
(defun visit (file) (switch-to-buffer (find-file-noselect (expand-file-name file home))))
(defun press (keys) (execute-kbd-macro (kbd keys)))
(defun say (value) (princ (format "%s\\n" value)))
(defun go (line column) (goto-char (point-min)) (forward-line (1- line)) (forward-char column))
(defun await (ready)
  (with-timeout (60 (error "Waited in vain"))
    (while (not (funcall ready)) (accept-process-output nil 0.05))))
`;

/** Runs a script, and returns what it has said. */
export function driveEmacs(home, script, input = "") {
  home.write("steps.el", PRELUDE + script);
  const said = home.succeed("emacs", ["--batch", "-l", "steps.el"], { env: home.env, input });
  return said.split("\n").slice(0, -1);
}
