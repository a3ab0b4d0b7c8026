import { LSPErrorCodes, ResponseError } from "vscode-languageserver/node.js";
import type { Span } from "../../../../grammar/tree/nodes.js";
import type { SourceFile } from "../workspace/source-file.js";

export interface FileSpan {
  file: SourceFile;
  span: Span;
}

export function refuse(reason: string, at?: FileSpan): never {
  const where = at ? ` (${at.file.fileAndLineOf(at.span)})` : "";
  throw new ResponseError(LSPErrorCodes.RequestFailed, `Nothing was renamed: ${reason}${where}.`);
}
