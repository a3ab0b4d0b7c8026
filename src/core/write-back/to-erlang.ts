import { pipePrefix } from "../../../grammar/pipes/translate-pipes.js";
import { erlangSource } from "../format/convert-source.js";
import { findDifference } from "../format/self-check.js";
import { SourceText, type Source } from "../source/source-text.js";
import { translateOrThrow, type Options } from "../translate/api.js";
import { assemble, type Base } from "./assemble.js";
import { piecesOf } from "./pieces.js";
import { withPlainPipes } from "./plain-pipes.js";
import { SourceLines } from "./source-lines.js";

export interface ToErlangOptions extends Options {
  /** An earlier version, in Erlang. What has not changed since is kept as it stands there. */
  base?: Source | undefined;
}

/** Erlang as people write it. Throws a `NeaterlError` if the source has errors. */
export function toErlang(source: Source, options: ToErlangOptions = {}): string {
  const input = new SourceText(source, options.filename);
  const { text } = input;
  const erlang = withPlainPipes(translateOrThrow(input, options).erlang, pipePrefix(text));
  const base = options.base ?? "";
  const result = assemble(
    piecesOf(erlang).pieces,
    new SourceLines(input.lines, erlang),
    readBase(base),
  );
  const difference = findDifference({ text, erlang }, result);
  if (difference) throw input.error([difference]);
  return hasByteOrderMark(base) ? `\ufeff${result}` : result;
}

function readBase(base: Source): Base {
  const source = erlangSource(base, "base");
  const { pieces, errors } = piecesOf(source.text);
  if (source.decodingError ?? errors[0])
    throw source.error(source.decodingError ? [source.decodingError] : errors);
  return { text: source.text, pieces };
}

function hasByteOrderMark(base: Source): boolean {
  return typeof base === "string"
    ? base.startsWith("\ufeff")
    : /^(?:239,187,191|255,254|254,255)/.test(base.subarray(0, 3).join());
}
