// Tells the kinds of document apart.
import * as vscode from "vscode";
import { isErlangFile } from "../../../src/core/source/file-names.js";

/** A view has the path of its Erlang file, under this scheme. */
export const VIEW_SCHEME = "neaterl-view";
/** This is the scheme of the read-only Erlang beside a source. */
export const TRANSLATION_SCHEME = "neaterl-erlang";

export function hasErlangName({ path }: vscode.Uri): boolean {
  return isErlangFile(path) || path.endsWith(".escript");
}

export function isErlang(uri: vscode.Uri): boolean {
  return uri.scheme === "file" && hasErlangName(uri);
}

export function isView(uri: vscode.Uri): boolean {
  return uri.scheme === VIEW_SCHEME && hasErlangName(uri);
}

export function documentAt(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((other) => other.uri.toString() === uri.toString());
}

/** Visits the documents that are open now, and each that opens or changes its language later. */
export function forEachDocument(visit: (document: vscode.TextDocument) => void): vscode.Disposable {
  for (const document of vscode.workspace.textDocuments) visit(document);
  return vscode.workspace.onDidOpenTextDocument(visit);
}
