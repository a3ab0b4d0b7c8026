;;; neaterl-view.el --- Edit Erlang files as neaterl  -*- lexical-binding: t -*-

;; SPDX-License-Identifier: MIT

;;; Commentary:

;; Shows an Erlang file as neaterl in its own buffer.  The command `neaterl view'
;; converts, merges and writes.  It gives each view a draft, which takes the place
;; of an auto-save file, since `recover-file' would put that into an Erlang buffer.

;;; Code:

(require 'neaterl-mode)

(defconst neaterl-view--erlang-name "\\.\\(?:[eh]rl\\|escript\\)\\'")

(defvar neaterl-view-mode)
(defvar-local neaterl-view--draft nil
  "The draft's file, while the buffer holds neaterl.")
(defvar-local neaterl-view--file nil
  "The Erlang file that the draft stands for.")

;; A view stays one in any major mode.
(dolist (variable '(neaterl-view-mode neaterl-view--draft neaterl-view--file))
  (put variable 'permanent-local t))

;;;; Running neaterl

(defun neaterl-view--run (&rest arguments)
  "Return what `neaterl view' prints for ARGUMENTS, or signal its message."
  (unless (executable-find "neaterl")
    (user-error "The command neaterl is not on the PATH"))
  (let ((errors (make-temp-file "neaterl"))
        (coding-system-for-read 'utf-8-unix))
    (unwind-protect
        (with-temp-buffer
          (unless (file-accessible-directory-p default-directory)
            (setq default-directory temporary-file-directory))
          (let ((status (apply #'call-process "neaterl" nil (list t errors) nil "view" arguments))
                (said (with-temp-buffer (insert-file-contents errors) (string-trim (buffer-string)))))
            (unless (eq status 0) (user-error "%s" said))
            (unless (equal said "") (message "%s" said))
            (buffer-string)))
      (delete-file errors))))

;;;; The draft

(defun neaterl-view--write-draft ()
  "Write the buffer to its draft.
The byte-order mark says that this is UTF-8, whatever a comment says."
  (let ((coding-system-for-write 'utf-8-with-signature-unix)
        (text (save-restriction (widen) (buffer-string))))
    (write-region text nil neaterl-view--draft nil 'quiet)))

(defun neaterl-view--remove-draft ()
  "Remove the draft and its folder, which an indirect buffer only borrows."
  (when (and neaterl-view--draft (not (buffer-base-buffer)))
    (ignore-error file-missing (delete-directory (file-name-directory neaterl-view--draft) t))))

(defun neaterl-view--auto-save (&optional exiting)
  "Keep the unsaved text of each view in its draft.
If EXITING, clear up after the other views."
  (dolist (buffer (buffer-list))
    (with-current-buffer buffer
      (when neaterl-view--draft
        (setq buffer-auto-save-file-name nil)
        (with-demoted-errors "Cannot write the draft: %S"
          (cond ((buffer-modified-p) (neaterl-view--write-draft))
                (exiting (neaterl-view--remove-draft))
                (t (delete-file neaterl-view--draft))))))))

(defun neaterl-view--exit ()
  "Keep only the drafts that have unsaved text."
  (neaterl-view--auto-save t))

;;;; Switching

(defun neaterl-view--set-text (text)
  "Make TEXT the buffer's unmodified text.
Point and the markers stay on their lines, as those are changed in place."
  (let ((inhibit-read-only t)
        (buffer-file-name nil)
        (buffer-file-truename nil)
        (column (current-column)))
    (widen)
    (save-excursion
      (goto-char (point-min))
      (let ((first t))
        (dolist (line (split-string text "\n"))
          (cond (first (setq first nil))
                ((eobp) (insert "\n"))
                (t (forward-char)))
          (unless (equal line (buffer-substring-no-properties (point) (line-end-position)))
            (delete-region (point) (line-end-position))
            (insert line))
          (end-of-line)))
      (delete-region (point) (point-max)))
    (move-to-column column))
  (neaterl-view--mark-saved))

(defun neaterl-view--mark-saved ()
  "Record that the buffer agrees with its file."
  (set-visited-file-modtime)
  (set-buffer-modified-p nil))

(defun neaterl-view--drop-mode ()
  "Make Eglot and the major mode let go of the buffer, whose language changes."
  (run-hooks 'before-revert-hook)
  (fundamental-mode))

(defun neaterl-view--load (&rest _)
  "Put the file's view into the buffer.  A failure changes nothing."
  (let* ((output (neaterl-view--run buffer-file-name "--owner" (number-to-string (emacs-pid))))
         (break (string-search "\n" output))
         (draft (substring output 0 break))
         (entering (not neaterl-view--draft)))
    (unless (file-exists-p (expand-file-name "../neaterl-origin" draft))
      (user-error "The command neaterl printed no draft, but: %s" draft))
    (neaterl-view--remove-draft)
    (when entering (neaterl-view--drop-mode))
    (setq neaterl-view--draft draft
          neaterl-view--file buffer-file-name
          neaterl-view-mode t)
    (neaterl-view--guard)
    (neaterl-view--set-text (substring output (1+ break)))
    (when entering (neaterl-view--forget-undo))
    (unless (derived-mode-p 'neaterl-mode) (neaterl-mode))
    t))

(defun neaterl-view--forget-undo ()
  "Keep undo from bringing back the other language."
  (when (listp buffer-undo-list) (setq buffer-undo-list nil))
  (setq pending-undo-list nil))

(defun neaterl-view--leave ()
  "Make the buffer an ordinary one.
Its text must no longer be neaterl under an Erlang name."
  (neaterl-view--remove-draft)
  (setq neaterl-view--draft nil neaterl-view-mode nil)
  (neaterl-view--forget-undo)
  (neaterl-view--drop-mode)
  (kill-local-variable 'revert-buffer-function)
  (normal-mode t)
  (when (and auto-save-default (not noninteractive)) (auto-save-mode)))

(defun neaterl-view--show-erlang ()
  "Put the file's Erlang into the buffer, and leave the view."
  (let ((file buffer-file-name) coding text)
    (with-temp-buffer
      (when (file-exists-p file) (insert-file-contents file))
      (setq coding buffer-file-coding-system text (buffer-string)))
    (neaterl-view--drop-mode)
    (neaterl-view--set-text text)
    (setq buffer-file-coding-system coding)
    (neaterl-view--leave)))

;;;; Writing

(defun neaterl-view--write (file)
  "Write the view to FILE.  Return whether it was merged with a change on disk."
  (when (file-remote-p file) (user-error "A view cannot be written to a remote file"))
  (neaterl-view--write-draft)
  (equal (neaterl-view--run (expand-file-name file) "--save" neaterl-view--draft) "merged\n"))

(defun neaterl-view--save ()
  "Save the view, for `write-contents-functions'."
  (let ((merged (neaterl-view--write buffer-file-name)))
    (neaterl-view--mark-saved)
    (neaterl-view--guard)
    (cond ((string-match-p "\\.[eh]rln\\'" buffer-file-name) (neaterl-view--leave))
          ;; Only an Erlang file has a view.
          ((not (string-match-p neaterl-view--erlang-name buffer-file-name))
           (neaterl-view--show-erlang))
          ((or merged (not (equal buffer-file-name neaterl-view--file))) (neaterl-view--load)))
    (unless save-silently
      (message "Wrote %s%s" buffer-file-name (if merged ", merged with a change on disk" "")))
    t))

(defun neaterl-view--write-region (write start end file &optional append visit &rest others)
  "Call WRITE, unless that would put a view's text into an Erlang file.
START, END, FILE, APPEND, VISIT and OTHERS are those of `write-region'."
  (let ((view (or (buffer-base-buffer) (current-buffer))))
    (cond ((not (and (buffer-local-value 'neaterl-view--draft view)
                     (not (stringp start))
                     (or (file-equal-p file (buffer-local-value 'neaterl-view--file view))
                         (string-match-p neaterl-view--erlang-name (file-truename file)))))
           (apply write start end file append visit others))
          ((or append (and start (/= (abs (- end start)) (buffer-size))))
           (user-error "A view can only be written whole to an Erlang file"))
          ((and (nth 1 others) (file-exists-p file)
                (or (eq (nth 1 others) 'excl) (not (y-or-n-p (format "Overwrite %s? " file)))))
           (signal 'file-already-exists (list "File exists" file)))
          (t (with-current-buffer view (neaterl-view--write file))))))

(defun neaterl-view--guard ()
  "Send a view's saves and reverts through neaterl.
A new major mode or file name drops some of these settings."
  (when neaterl-view--draft
    (setq buffer-auto-save-file-name nil)
    (setq-local change-major-mode-with-file-name nil
                revert-buffer-function #'neaterl-view--revert)
    (add-hook 'write-contents-functions #'neaterl-view--save nil t)
    (add-hook 'kill-buffer-hook #'neaterl-view--remove-draft nil t)
    (add-hook 'after-change-major-mode-hook #'neaterl-view--guard)
    (add-hook 'find-file-hook #'neaterl-view--after-read)
    (add-hook 'auto-save-hook #'neaterl-view--auto-save)
    (add-hook 'kill-emacs-hook #'neaterl-view--exit)
    (advice-add 'write-region :around #'neaterl-view--write-region)))

(defun neaterl-view--revert (_ignore-auto noconfirm)
  "Read the file again, asking first about unsaved text unless NOCONFIRM."
  (when (or noconfirm (not (buffer-modified-p)) (yes-or-no-p "Discard the unsaved changes? "))
    (neaterl-view--load)))

;;;; The modes

;;;###autoload
(define-minor-mode neaterl-view-mode
  "Show this Erlang file as neaterl, and write Erlang when it is saved."
  :lighter " View"
  (let ((wanted neaterl-view-mode))
    ;; The variable says what the buffer holds, even after a failure.
    (setq neaterl-view-mode (and neaterl-view--draft t))
    (unless (eq wanted neaterl-view-mode)
      (when (or (not buffer-file-name) (file-remote-p buffer-file-name))
        (user-error "Only a local file has a view"))
      (when (buffer-modified-p) (user-error "Save or revert the buffer first"))
      (if wanted (neaterl-view--load) (neaterl-view--show-erlang)))))

;;;###autoload
(define-minor-mode global-neaterl-view-mode
  "Open each .erl and .hrl file as neaterl, with `neaterl-view-mode'."
  :global t
  :group 'neaterl
  (add-hook 'find-file-hook #'neaterl-view--after-read))

(defun neaterl-view--after-read ()
  "Choose the language of a buffer that has just been filled with Erlang."
  (with-demoted-errors "Cannot show the view: %S"
    (cond (neaterl-view--draft
           ;; Something other than a revert of ours has read into a view, such as `recover-file'.
           (neaterl-view--leave)
           (unless (buffer-modified-p) (neaterl-view-mode)))
          ((and global-neaterl-view-mode
                (string-match-p "\\.[eh]rl\\'" buffer-file-name)
                (not (file-remote-p buffer-file-name)))
           (condition-case failure (neaterl-view-mode)
             (user-error (message "%s" (error-message-string failure))))))))

(provide 'neaterl-view)
;;; neaterl-view.el ends here
