;;; neaterl-mode.el --- Erlang with indentation in place of punctuation  -*- lexical-binding: t -*-

;; Version: 0.2.0
;; Package-Requires: ((emacs "28.1"))
;; Keywords: languages
;; SPDX-License-Identifier: MIT

;;; Commentary:

;; A major mode for neaterl, with highlighting, indentation, and a server for Eglot.
;;
;; Indentation has meaning, so a line moves only when you ask: RET indents the
;; new line, TAB cycles through the levels that a line may have, and DEL in the
;; indentation goes one level out.  `indent-region' does nothing.

;;; Code:

(require 'seq)

(defgroup neaterl nil
  "Erlang with indentation in place of punctuation."
  :group 'languages)

(defcustom neaterl-indent-offset 2
  "How many columns deeper a block is than the line that opens it.
A file that has blocks already keeps its own width."
  :type 'integer
  :safe #'natnump)

;;;; Syntax

(defvar neaterl-mode-syntax-table
  (let ((table (make-syntax-table)))
    (dolist (char (string-to-list "!#$&*+-./:<=>?^`|~"))
      (modify-syntax-entry char "." table))
    (modify-syntax-entry ?_ "_" table)
    (modify-syntax-entry ?@ "_" table)
    (modify-syntax-entry ?' "\"" table)
    (modify-syntax-entry ?% "<" table)
    (modify-syntax-entry ?\n ">" table)
    table))

(defconst neaterl--character
  (rx "$" (or (seq "\\" (or (** 1 3 (any "0-7")) (seq "x{" (* hex) "}") (seq "x" hex hex)
                            (seq (? "^") anychar)))
              anychar)))

(defconst neaterl--quote
  (rx (or (seq (? "~" (* (any alnum "_@"))) (group (>= 3 "\"")) (* blank) eol)
          (seq "~" (group (* (any alnum "_@"))) (group (any "([{</|'\"`#")))))
  "The start of a triple-quoted string, or of a sigil.")

(defun neaterl--mark (start end syntax)
  "Give the text from START to END the SYNTAX."
  (put-text-property start end 'syntax-table (string-to-syntax syntax)))

(defun neaterl--mark-string ()
  "Mark the string whose start `neaterl--quote' has matched, and go to its end."
  (let* ((fence (match-string 1))
         (open (match-string 3))
         (close (or (cdr (assoc open '(("(" . ")") ("[" . "]") ("{" . "}") ("<" . ">")))) open))
         (escapes (member (match-string 2) '("" "b" "s"))))
    (neaterl--mark (point) (1+ (point)) "|")
    (goto-char (match-end 0))
    (when (cond (fence (re-search-forward (concat "^[ \t]*" fence) nil 'move))
                (escapes (let ((stop (concat "\\(\\\\\\^?[^z-a]\\)\\|" (regexp-quote close))) found)
                           (while (and (setq found (re-search-forward stop nil 'move))
                                       (match-beginning 1)))
                           found))
                (t (search-forward close nil 'move)))
      ;; A backslash here does not escape the closer.
      (neaterl--mark (- (point) 2) (1- (point)) ".")
      (neaterl--mark (1- (point)) (point) "|"))))

(defun neaterl--propertize (start end)
  "Mark what the syntax table cannot tell, between START and END."
  (let ((state (syntax-ppss start))
        (case-fold-search nil))
    (goto-char (if (eq (nth 3 state) t) (nth 8 state) start))
    (while (and (< (point) end) (re-search-forward "[$~]\\|\"\"\"\\|\\\\[\\^]\\|\\`#!" end t))
      (let ((at (match-beginning 0))
            (next (match-end 0)))
        (setq state (syntax-ppss at))
        (goto-char at)
        (cond ((nth 8 state)
               ;; \^ takes one more character, even a quote.
               (when (and (nth 3 state) (not (nth 5 state)) (looking-at "\\\\\\^."))
                 (setq next (match-end 0))
                 (neaterl--mark (1- next) next "."))
               ;; The first of three quotes may close this string.
               (goto-char (if (eq (char-after at) ?\") (1+ at) next)))
              ((looking-at neaterl--character)
               (goto-char (match-end 0))
               (neaterl--mark at (point) "_"))
              ((looking-at neaterl--quote) (neaterl--mark-string))
              (t (when (looking-at "#!") (neaterl--mark at (1+ at) "<"))
                 (goto-char next)))))))

;;;; Highlighting

(rx-define neaterl--atom (seq symbol-start (any "a-zß-öø-ÿ") (* (any alnum "_@"))))
(rx-define neaterl--variable (seq symbol-start (any "A-Z_À-ÖØ-Þ") (* (any alnum "_@"))))

(defconst neaterl--font-lock-keywords
  `((,neaterl--character . 'font-lock-string-face)
    (,(rx bol "-" (* blank) neaterl--atom) . 'font-lock-preprocessor-face)
    (,(rx "?" (? "?") (+ (any alnum "_@"))) . 'font-lock-preprocessor-face)
    (,(rx symbol-start
          (or (seq (or "and" "or") "!")
              (seq (or "after" "begin" "case" "catch" "end" "fun" "if" "of" "receive" "try" "when"
                       "and" "andalso" "band" "bnot" "bor" "bsl" "bsr" "bxor" "div" "not" "or"
                       "orelse" "rem" "xor")
                   symbol-end)))
     . 'font-lock-keyword-face)
    ;; These two are atoms unless a block or an expression follows.
    (,(rx symbol-start (group (or "maybe" "else"))
          (or (seq (* blank) (or "%" eol)) (seq (+ blank) (any alnum "_{[<#?'\""))))
     1 'font-lock-keyword-face)
    (,(rx bol neaterl--atom) . 'font-lock-function-name-face)
    (,(rx symbol-start (+ (any digit "_")) "#" (+ (any alnum "_"))) . 'default)
    (,(rx "#" (or neaterl--atom neaterl--variable)) . 'font-lock-type-face)
    (,(rx (group neaterl--atom) ":" (not (any ":="))) 1 'font-lock-type-face)
    (,(rx (group neaterl--atom) (or "(" (seq "/" digit))) 1 'neaterl-call)
    (,(rx neaterl--atom) . 'font-lock-constant-face)
    (,(rx neaterl--variable) . 'font-lock-variable-name-face)
    (,(rx (or "->" "||" "|>" "<-" "<:-" "<=" "<:=" "?=")) . 'font-lock-builtin-face)))

(defface neaterl-call '((t :inherit font-lock-function-call-face))
  "The name of a function, where it is called.")

;;;; Indentation

(defconst neaterl--opener
  (rx (or "->" "||" "<<" "::" (any "([{")
          (seq (not (any "=:/<>?")) "=")
          (seq (or bol (not (any "?#-")) (seq nonl "-")) symbol-start
               (or "of" "if" "receive" "begin" "try" "catch" "after" "maybe" "else" "when"
                   (seq "fun" (? (+ blank) neaterl--variable)))))
      point))

(defconst neaterl--header
  (rx bol
      (or "-erlang"
          (seq (? "-" (or "spec" "callback") (+ blank))
               (or neaterl--atom (seq "'" (* (not "'")) "'"))
               (? "/" (+ digit))))
      point))

(defun neaterl--string-start (position)
  "Where the string starts that POSITION is in, or nil."
  (let ((state (save-excursion (syntax-ppss position))))
    (and (nth 3 state) (nth 8 state))))

(defun neaterl--margin ()
  "Go to the start of this line, and return its indentation.
A line break in a string does not count."
  (beginning-of-line)
  (while (neaterl--string-start (point))
    (goto-char (neaterl--string-start (point)))
    (beginning-of-line))
  (current-indentation))

(defun neaterl--opens-p ()
  "Whether the code before point, on its line, opens a block."
  (save-excursion
    (let ((state (syntax-ppss))
          (case-fold-search nil))
      (when (nth 4 state) (goto-char (nth 8 state)))
      (skip-chars-backward " \t")
      (and (not (bolp))
           ;; Only a character such as $( or the end of a sigil has this property.
           (not (get-text-property (1- (point)) 'syntax-table))
           (or (looking-back neaterl--opener (line-beginning-position))
               (looking-back neaterl--header (line-beginning-position)))))))

(defun neaterl--next-indentation ()
  "The indentation of a line that would start at point."
  (let ((margin (save-excursion (neaterl--margin)))
        ;; An opener may have a block already, at any depth.
        (below (save-excursion
                 (if (looking-at "[ \t]*\\(?:\n[ \t]*\\)+[^ \t\n]")
                     (progn (goto-char (match-end 0)) (current-indentation))
                   0))))
    (cond ((not (neaterl--opens-p)) margin)
          ((> below margin) below)
          (t (+ margin neaterl-indent-offset)))))

(defun neaterl--previous-code ()
  "Go to the end of the code before this line.  Return nil if there is none."
  (beginning-of-line)
  (forward-comment (- (point)))
  (not (bobp)))

(defun neaterl--levels ()
  "The indentations that this line may have, from the deepest."
  (save-excursion
    (let ((levels (save-excursion
                    (list (if (neaterl--previous-code) (neaterl--next-indentation) 0)))))
      (while (and (> (car levels) 0) (neaterl--previous-code))
        (let ((margin (neaterl--margin)))
          (when (< margin (car levels)) (push margin levels))))
      (nreverse levels))))

(defun neaterl--outer-level ()
  "The nearest level left of this line's, or nil."
  (seq-find (lambda (level) (< level (current-indentation))) (neaterl--levels)))

(defun neaterl--left-out-p ()
  "Whether this line follows an opener, and is no deeper than the opener's."
  (let ((own (current-indentation)))
    (save-excursion
      (and (neaterl--previous-code) (neaterl--opens-p) (<= own (neaterl--margin))))))

(defun neaterl--follow-file ()
  "Take the width of a level from the first function's body.
A view or a draft is indented as its Erlang is."
  (save-excursion
    (goto-char (point-min))
    (when (let ((case-fold-search nil)) (re-search-forward "^[a-z].*->\n[ \t]+" nil t))
      (setq-local neaterl-indent-offset (current-column)))))

(defun neaterl--tabs-p ()
  "Whether the code around this line is indented with tabs.
The lines of a block must agree, and a view may have forms of each kind."
  (let ((indented "^\\([ \t]\\)[ \t]*[^ \t\n%]"))
    (and (or (save-excursion (forward-line) (looking-at indented))
             (save-excursion (re-search-backward indented nil t))
             (save-excursion (re-search-forward indented nil t)))
         (equal (match-string 1) "\t"))))

(defun neaterl--indent-to (column)
  "Indent this line to COLUMN, and keep point on its text."
  (let ((indent-tabs-mode (neaterl--tabs-p)))
    (if (> (current-column) (current-indentation))
        (save-excursion (indent-line-to column))
      (indent-line-to column))))

(defun neaterl-indent-line ()
  "Indent a blank line.
Move a line of code only for TAB, which cycles when repeated."
  (unless (neaterl--string-start (line-beginning-position))
    (let ((tab (eq this-command 'indent-for-tab-command))
          (deepest (car (neaterl--levels))))
      (cond ((and tab (eq last-command this-command))
             (neaterl--indent-to (or (neaterl--outer-level) deepest)))
            ((save-excursion (beginning-of-line) (looking-at-p "[ \t]*$"))
             (neaterl--indent-to deepest))
            ((and tab (neaterl--left-out-p))
             (neaterl--indent-to deepest))
            ((and tab (< (current-column) (current-indentation)))
             (back-to-indentation))))))

(defun neaterl-dedent ()
  "Move this line one level out."
  (interactive "*")
  (neaterl--indent-to (or (neaterl--outer-level) 0)))

(defun neaterl-newline (&optional count)
  "Break the line COUNT times, and indent the new one."
  (interactive "*p")
  (dotimes (_ (or count 1))
    (let* ((string (neaterl--string-start (point)))
           (column (cond ((and string (not (save-excursion (goto-char string)
                                                           (looking-at-p "[~[:alnum:]]*\"\"\""))))
                          0)
                         ((or string (<= (current-column) (current-indentation)))
                          (current-indentation))
                         (t (neaterl--next-indentation)))))
      (unless string
        ;; By syntax, so that the character `$ ' keeps its space.
        (delete-region (progn (skip-syntax-backward " " (line-beginning-position)) (point))
                       (progn (skip-chars-forward " \t") (point))))
      (insert "\n")
      (let ((indent-tabs-mode (neaterl--tabs-p))) (indent-to column)))))

(put 'neaterl-newline 'delete-selection t)

(defun neaterl--in-margin (command)
  "Return COMMAND if point is at the end of a line's indentation."
  (and (not (bolp))
       (not (use-region-p))
       (= (current-column) (current-indentation))
       (not (neaterl--string-start (point)))
       command))

;;;; The mode

(defvar neaterl-mode-map
  (let ((map (make-sparse-keymap)))
    (define-key map [remap newline] #'neaterl-newline)
    (define-key map [remap newline-and-indent] #'neaterl-newline)
    (define-key map [remap reindent-then-newline-and-indent] #'neaterl-newline)
    (define-key map [backtab] #'neaterl-dedent)
    (define-key map (kbd "DEL") '(menu-item "" neaterl-dedent :filter neaterl--in-margin))
    map))

;;;###autoload
(define-derived-mode neaterl-mode prog-mode "neaterl"
  "Major mode for neaterl: Erlang with indentation in place of punctuation."
  (setq-local syntax-propertize-function #'neaterl--propertize
              parse-sexp-lookup-properties t
              font-lock-defaults '(neaterl--font-lock-keywords)
              comment-start "%"
              comment-start-skip "%+[ \t]*"
              comment-add 1
              indent-tabs-mode nil
              indent-line-function #'neaterl-indent-line
              indent-region-function #'ignore
              electric-indent-inhibit t)
  (neaterl--follow-file))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.[eh]rln\\'" . neaterl-mode))
;;;###autoload
(add-to-list 'interpreter-mode-alist '("neaterlscript" . neaterl-mode))

(defvar eglot-server-programs)
(with-eval-after-load 'eglot
  ;; This file also works when it is installed alone.
  (let ((class (and (require 'neaterl-eglot nil t) '(neaterl-eglot-server))))
    (add-to-list 'eglot-server-programs `(neaterl-mode ,@class "neaterl" "lsp"))))

(provide 'neaterl-mode)
;;; neaterl-mode.el ends here
