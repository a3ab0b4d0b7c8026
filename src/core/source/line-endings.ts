/**
 * Removes the byte-order mark, and makes the line ending `\n`. In a text that has bare
 * `\n`s a `\r` is left alone, as Erlang leaves it: it is white space, or data inside a string.
 */
export function normalize(source: string): string {
  const text = withoutByteOrderMark(source);
  if (!text.includes("\r")) return text;
  if (!text.includes("\n")) return text.replaceAll("\r", "\n");
  return /(?<!\r)\n/.test(text) ? text : text.replaceAll("\r\n", "\n");
}

export function withoutByteOrderMark(source: string): string {
  return source.startsWith("\ufeff") ? source.slice(1) : source;
}
