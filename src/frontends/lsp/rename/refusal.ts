import { LSPErrorCodes, ResponseError } from "vscode-languageserver/node.js";
import type { Span } from "../../../../grammar/tree/nodes.js";
import type { SourceFile } from "../workspace/source-file.js";

export interface Place {
  file: SourceFile;
  span: Span;
}

export function refuse(reason: string, place?: Place): never {
  const where = place ? ` (${place.file.placeOf(place.span)})` : "";
  throw new ResponseError(LSPErrorCodes.RequestFailed, `Nothing was renamed: ${reason}${where}.`);
}
