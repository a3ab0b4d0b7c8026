import path from "node:path";
import { LSPErrorCodes, ResponseError } from "vscode-languageserver/node.js";
import type { Span } from "../../../../grammar/tree/nodes.js";
import type { SourceFile } from "../workspace/source-file.js";

export interface FileSpan {
  file: SourceFile;
  span: Span;
}

export function refuse(reason: string, at?: FileSpan): never {
  const line = at && at.file.document.positionAt(at.span.start).line + 1;
  const where = at ? ` (${path.basename(at.file.path)}:${line})` : "";
  throw new ResponseError(LSPErrorCodes.RequestFailed, `Nothing was renamed: ${reason}${where}.`);
}
