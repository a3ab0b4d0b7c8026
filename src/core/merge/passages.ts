import { scanErlang } from "../../../grammar/lexer/scan.js";
import type { Tree } from "../../../grammar/tree/nodes.js";
import { trimmedCommentText } from "../format/comments/comments.js";
import { LineIndex } from "../source/line-index.js";
import type { SourceText } from "../source/source-text.js";
import { runPipeline } from "../translate/pipeline.js";
import { linesOf } from "./three-way.js";

/** A passage is a top-level item of neaterl, with the comments and blank lines above it. */
export interface Passage {
  lines: string[];
  /** These are the tokens of each line's Erlang. */
  tokens: string[][];
  /** Each token stands on this line of the file that its author wrote, which may be Erlang. */
  writtenLines: number[];
  /** Two passages have the same key if they differ only in layout. A pipe is more than layout. */
  key: string;
  /** The name tells which item this is, and stays when its body is edited: `f/1`, or `-define(X`. */
  name: string;
}

/** Readable pipes are named by their order, not by their line, and mostly become the calls they stand for. */
const READING = { kind: "forms", pipeStyle: "readable" } as const;

/** Splits a source, which may be the conversion of `original`. Throws a `NeaterlError` if it has errors. */
export function passagesOf(source: SourceText, original?: string): Passage[] {
  const translation = runPipeline(source, { ...READING, keepTree: true });
  source.report(translation);
  const lines = linesOf(source.text.replace(/(?<=[^\n])$/, "\n"));
  const scanned = scanErlang(translation.erlang);
  const index = new LineIndex(translation.erlang);
  const [tokens, comments] = [lines.map((): string[] => []), lines.map(() => "")];
  for (const { image, startOffset } of scanned.tokens)
    tokens[index.lineOf(startOffset) - 1]?.push(image);
  for (const comment of scanned.comments)
    comments[index.lineOf(comment.start) - 1] = trimmedCommentText(comment);
  const written = tokenLines(original ?? translation.erlang);
  const items = itemsByLastLine(translation.tree, source.lines);
  let [start, counted] = [0, 0];
  return [...new Set([...items.keys(), lines.length])]
    .filter((end) => end > 0)
    .map((end) => {
      const own = { lines: lines.slice(start, end), tokens: tokens.slice(start, end) };
      const code = own.tokens.flat();
      const pipes = own.lines.join("").split("|>").length;
      const key = JSON.stringify([code, comments.slice(start, end).filter(Boolean), pipes]);
      const item = items.get(end);
      const name =
        item?.kind === "function" ? `${code[0]}/${item.arity}` : code.slice(0, 4).join("");
      const writtenLines = written.slice(counted, counted + code.length);
      [start, counted] = [end, counted + code.length];
      return { ...own, key, name, writtenLines };
    });
}

/** An item is left out if the next one starts on its last line. */
function itemsByLastLine({ items }: Tree, lines: LineIndex): Map<number, Tree["items"][number]> {
  return new Map(
    items.flatMap((item, at) => {
      const [last, next] = [lines.lineOf(item.end - 1), items[at + 1]];
      return next && lines.lineOf(next.start) === last ? [] : [[last, item]];
    }),
  );
}

export function keysIn(passages: Passage[]): string[] {
  return passages.map(({ key }) => key);
}

export function linesIn(passages: Passage[]): string[] {
  return passages.flatMap(({ lines }) => lines);
}

/** Gives the tokens of a text's Erlang, or undefined if the text is not valid neaterl. */
export function erlangTokensOf(text: string): string[] | undefined {
  const { erlang, errors } = runPipeline({ text }, READING);
  return errors.length > 0 ? undefined : scanErlang(erlang).tokens.map(({ image }) => image);
}

function tokenLines(erlang: string): number[] {
  const index = new LineIndex(erlang);
  return scanErlang(erlang).tokens.map(({ startOffset }) => index.lineOf(startOffset));
}
