import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { succeed } from "./workspace.ts";

const JUDGE = path.join(import.meta.dirname, "judge.escript");

/** Gives what `erl_parse` says of each text: `ok`, or `error LINE REASON`. */
export function erlParse(texts) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "neaterl-judge-"));
  const framed = texts.flatMap((text) => {
    const size = Buffer.alloc(4);
    size.writeUInt32BE(Buffer.byteLength(text));
    return [size, Buffer.from(text)];
  });
  fs.writeFileSync(path.join(folder, "texts"), Buffer.concat(framed));
  try {
    return succeed("escript", [JUDGE, "parse", path.join(folder, "texts")])
      .split("\n")
      .slice(0, -1);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** Names the files whose tokens or comments differ by `erl_scan`, then says `N compared`. */
export function erlCompare(want, got) {
  return succeed("escript", [JUDGE, "same", want, got]).trim();
}

/**
 * Gives the share that a conversion has left of the `end`s, the marks that end lines, and the lines.
 * `verbatim` is the share of forms kept as Erlang. `closers` counts the lines that start with a
 * closing bracket, as a share of a twentieth of all lines.
 */
export function erlLeftovers(erlang, neat) {
  return JSON.parse(succeed("escript", [JUDGE, "left", erlang, neat]));
}
