;;; neaterl-eglot.el --- The neaterl server for Eglot  -*- lexical-binding: t; no-byte-compile: t -*-

;; SPDX-License-Identifier: MIT

;;; Commentary:

;; Eglot gives a buffer one server, and an Erlang buffer may have its own.  So
;; this class sends the Erlang buffers itself, before each request that reads them.
;; The file is not compiled, since Emacs 28 may get Eglot later or never.

;;; Code:

(require 'eglot)

(defclass neaterl-eglot-server (eglot-lsp-server)
  ((sent :initform nil :documentation "The URIs of the Erlang buffers that the server has."))
  :documentation "The server that `neaterl lsp' starts.")

(cl-defmethod eglot-initialization-options ((_server neaterl-eglot-server))
  "Promise the Erlang buffers."
  '(:sendsErlang t))

(defun neaterl-eglot--erlang-documents ()
  "Return each Erlang buffer as a document of the protocol."
  (delq nil (mapcar (lambda (buffer)
                      (with-current-buffer buffer
                        (and buffer-file-name
                             (string-match-p "\\.\\(?:[eh]rl\\|escript\\)\\'" buffer-file-name)
                             (not (file-remote-p buffer-file-name))
                             (not (derived-mode-p 'neaterl-mode))
                             (neaterl-eglot--document))))
                    (buffer-list))))

(defun neaterl-eglot--document ()
  "Return this buffer as a document of the protocol."
  (list :uri (funcall (if (fboundp 'eglot-path-to-uri) 'eglot-path-to-uri 'eglot--path-to-uri)
                      buffer-file-name)
        ;; A view stays one in another major mode.
        :languageId (if (bound-and-true-p neaterl-view-mode) "neaterl" "erlang")
        ;; Eglot refuses an edit for any version but the one that it has for the buffer.
        :version (or (bound-and-true-p eglot--versioned-identifier)
                     (bound-and-true-p eglot--docver)
                     0)
        :text (save-restriction (widen) (buffer-substring-no-properties (point-min) (point-max)))))

(defun neaterl-eglot--close (server uri)
  "Close URI in SERVER, if it was sent as an Erlang buffer."
  (when (member uri (oref server sent))
    (oset server sent (remove uri (oref server sent)))
    (jsonrpc-notify server :textDocument/didClose `(:textDocument (:uri ,uri)))))

(defun neaterl-eglot--send-erlang (server)
  "Tell SERVER of the Erlang buffers, and how the other Erlang files will open."
  (let ((views (if (bound-and-true-p global-neaterl-view-mode) t :json-false)))
    (jsonrpc-notify server :workspace/didChangeConfiguration
                    `(:settings (:neaterl (:viewErlang ,views)))))
  ;; Eglot holds back the changes in other buffers until Emacs is idle.
  (dolist (buffer (eglot--managed-buffers server))
    (with-current-buffer buffer (eglot--signal-textDocument/didChange)))
  (dolist (uri (oref server sent)) (neaterl-eglot--close server uri))
  (dolist (document (neaterl-eglot--erlang-documents))
    (jsonrpc-notify server :textDocument/didOpen `(:textDocument ,document))
    (push (plist-get document :uri) (oref server sent))))

(cl-defmethod jsonrpc-connection-send :before ((server neaterl-eglot-server)
                                               &key method params &allow-other-keys)
  "Bring SERVER up to date for the message with METHOD and PARAMS."
  (pcase method
    ((or :textDocument/rename :textDocument/prepareRename
         :textDocument/definition :textDocument/references)
     (neaterl-eglot--send-erlang server))
    ;; An Erlang buffer has become a view.
    (:textDocument/didOpen
     (neaterl-eglot--close server (plist-get (plist-get params :textDocument) :uri)))))

(provide 'neaterl-eglot)
;;; neaterl-eglot.el ends here
