import type { Edit } from "../../grammar/edit.js";

const STAMP =
  /^(?:#![^\n]*\n(?:[ \t]*(?:%[^\n]*)?\n)*[ \t]*)?-file\("(?:[^"\\\n]|\\.)*\.[eh]rln", \d+\)\./;

/**
 * Puts a `-file` attribute in front of line 1, so that Erlang names the source and no line moves.
 * A `#!` line must stay first and its `%%!` line bare, so in a script it goes before the code.
 */
export function stampEdit(text: string, sourceName: string): Edit {
  const start = /^#![^\n]*\n(?:[ \t]*(?:%[^\n]*)?\n)*[ \t]*/.exec(text)?.[0].length ?? 0;
  const line = text.slice(0, start).split("\n").length;
  return { start, end: start, text: fileAttribute(sourceName, line) };
}

export function fileAttribute(sourceName: string, line: number): string {
  return `-file(${erlangString(sourceName)}, ${line}). `;
}

/** Whether the text of an Erlang file shows that neaterl wrote it. */
export function isStamped(text: string): boolean {
  return STAMP.test(text);
}

/** A build tool's stamp has the source's path, where `neaterl translate` puts only its name. */
export function isStampedByBuild(text: string): boolean {
  return /^-file\("[^"]*\/[^"]*\.[eh]rln", 1\)\./.test(text);
}

/** Pure ASCII, so that it suits any encoding, and with no `%` for a `coding:` comment to hide behind. */
function erlangString(text: string): string {
  const escaped = text
    .replace(/["\\]/g, "\\$&")
    .replace(
      /[^ -$&-~]/gu,
      (character) => `\\x{${character.codePointAt(0)?.toString(16).toUpperCase()}}`,
    );
  return `"${escaped}"`;
}
