// A `-file` attribute makes the compiler and stack traces name the neaterl source.
import type { Edit } from "../../../grammar/text/edit.js";

export interface FileNaming {
  isHeader: boolean;
  /** By default the name is the path by which the compiler reached the Erlang, plus `n`. */
  name?: string;
}

/** The `#!` and `%%!` lines must stay as they are, so in a script the attribute goes before the code. */
const SCRIPT_HEAD = /^#![^\n]*\n(?:[ \t]*(?:%[^\n]*)?\n)*[ \t]*/;
const FILE_ATTRIBUTE = /^-file\((?:\?FILE "n"|"((?:[^"\\\n]|\\.)*\.[eh]rln)"), \d+\)\. ?/;
/** The compiler and EDoc treat the code after a `-file` as a header, where these forms and tags act differently. */
const DEPENDS_ON_ITS_FILE = /-\s*(?:record|type|opaque|nominal)\b|%\s*@[a-z]/;

/** Inserts the attribute on the first line of code, unless it would change what the compiler reports. */
export function fileAttributeEdits(text: string, { isHeader, name }: FileNaming): Edit[] {
  if (!isHeader && DEPENDS_ON_ITS_FILE.test(text)) return [];
  const start = codeStart(text);
  const line = text.slice(0, start).split("\n").length;
  return [{ start, end: start, text: fileAttribute(name, line) }];
}

export function fileAttribute(name: string | undefined, line: number): string {
  return `-file(${name === undefined ? '?FILE "n"' : erlangString(name)}, ${line}). `;
}

/** Gives the neaterl file that a text's attribute names. A file of format 1 has no other stamp. */
export function sourceInFileAttribute(text: string): string | undefined {
  return FILE_ATTRIBUTE.exec(text.slice(codeStart(text)))?.[1]?.replace(
    /\\x\{([\dA-F]{1,5})\}|\\(.)/g,
    (_, code: string | undefined, character: string) =>
      code === undefined ? character : String.fromCodePoint(parseInt(code, 16)),
  );
}

export function withoutFileAttribute(text: string): string {
  const start = codeStart(text);
  return text.slice(0, start) + text.slice(start).replace(FILE_ATTRIBUTE, "");
}

function codeStart(text: string): number {
  return SCRIPT_HEAD.exec(text)?.[0].length ?? 0;
}

/** The string is pure ASCII, to suit any encoding, and has no `%` that could start a `coding:` comment. */
function erlangString(text: string): string {
  const quoted = text
    .replace(/["\\]/g, "\\$&")
    .replace(
      /[^ -$&-~]/gu,
      (character) => `\\x{${character.codePointAt(0)?.toString(16).toUpperCase()}}`,
    );
  return `"${quoted}"`;
}
