import { pipePrefix } from "../../../grammar/pipes/translate-pipes.js";
import { erlangSource } from "../format/convert-source.js";
import { findDifference } from "../format/self-check.js";
import { SourceText, type Source } from "../source/source-text.js";
import { read } from "../translate/read.js";
import { stitch } from "../translate/stitch.js";
import { accepted, type Options } from "../translate/translate.js";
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
  const { edits } = accepted(input, read(input, options.kind), options);
  const erlang = withPlainPipes(stitch(text, edits), pipePrefix(text));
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
  const { pieces, problems } = piecesOf(source.text);
  if (source.problem ?? problems[0])
    throw source.error(source.problem ? [source.problem] : problems);
  return { text: source.text, pieces };
}

function hasByteOrderMark(base: Source): boolean {
  return typeof base === "string"
    ? base.startsWith("\ufeff")
    : /^(?:239,187,191|255,254|254,255)/.test(base.subarray(0, 3).join());
}
