import { findScanError } from "../../../grammar/reader/verbatim.js";
import { erlangSource } from "../format/convert-source.js";
import { findDifference } from "../format/self-check.js";
import { normalize, withoutByteOrderMark } from "../source/encoding.js";
import { SourceText, type Source } from "../source/source-text.js";
import { pipelineOptions, type Options } from "../translate/api.js";
import { runPipeline } from "../translate/pipeline.js";
import { ErlangText } from "../view/erlang-text.js";
import { rescan } from "../view/rescan.js";
import { viewOf } from "../view/view.js";
import { Comparison } from "./comparison.js";
import { FileStyle, type StyleOverrides } from "./file-style.js";
import { FormattedWriter } from "./formatted-writer.js";
import { TranslatedText } from "./translated-text.js";
import { ViewWriter } from "./view-writer.js";

export interface ToErlangOptions extends Options {
  /** An earlier version, in Erlang. Code that has not changed since keeps its text from there. */
  base?: Source | undefined;
  /** The source is a view, as `convert` gives with `keepLines`, so its lines and spacing are written as they are. */
  keepLines?: boolean | undefined;
}

/** @internal A file with no base is written in the style of a neighbour, unless the other fields overrule that. */
export interface NewFileStyle extends StyleOverrides {
  neighbour?: Uint8Array | undefined;
}

/** Translates to Erlang that is laid out as people write it. Throws a `NeaterlError` if the source has errors. */
export function toErlang(source: Source, options: ToErlangOptions = {}): string {
  return writeBack(source, options);
}

/** @internal */
export function writeBack(
  source: Source,
  options: ToErlangOptions,
  newFile?: NewFileStyle,
): string {
  const input = new SourceText(
    source,
    options.filename,
    options.keepLines ? normalizeView : normalize,
  );
  const translated = runPipeline(input, { ...pipelineOptions(options), pipeStyle: "readable" });
  input.report(translated, options.onWarning);
  const { text } = input;
  const { erlang, edits } = translated;
  const now = new TranslatedText(text, edits, erlang);
  const base = readBase(options.base ?? "");
  const style =
    base.last > 0 || !newFile
      ? new FileStyle(base)
      : new FileStyle(
          new ErlangText(erlangSource(newFile.neighbour ?? "", undefined).text),
          newFile,
        );
  const comparison = new Comparison(now, base, style, options.keepLines === true);
  let output = (
    comparison.keepLines ? new ViewWriter(comparison) : new FormattedWriter(comparison)
  ).text();
  // Whatever a view cannot show, a file that was not edited keeps its bytes.
  const hasOldTokens =
    now.last === base.last && comparison.counterparts.every((old, at) => old === at);
  if (
    comparison.keepLines &&
    hasOldTokens &&
    output !== base.text &&
    viewOf(base.text).text === text
  )
    output = base.text;

  const difference = findDifference(
    { text, erlang, scanned: { tokens: now.tokens.slice(0, -1), comments: now.comments } },
    output,
    rescan(base, output),
  );
  if (difference) throw input.error([difference]);
  return hasByteOrderMark(options.base ?? "") ? `\ufeff${output}` : output;
}

/** Erlang takes no lone `\r` for a line break, so a view does not either. */
function normalizeView(raw: string): string {
  return raw.includes("\n") ? normalize(raw) : withoutByteOrderMark(raw);
}

/** @internal Throws a `NeaterlError` if the base cannot be scanned. */
export function readBase(base: Source): ErlangText {
  const source = erlangSource(base, "base");
  const erlang = new ErlangText(source.decodingError ? "" : source.text);
  const error =
    source.decodingError ?? erlang.limitError ?? findScanError(erlang.text, erlang.tokens);
  if (error) throw source.error([error]);
  return erlang;
}

const BYTE_ORDER_MARKS = [
  [0xef, 0xbb, 0xbf],
  [0xff, 0xfe],
  [0xfe, 0xff],
];

function hasByteOrderMark(base: Source): boolean {
  if (typeof base === "string") return base.startsWith("\ufeff");
  return BYTE_ORDER_MARKS.some((mark) => mark.every((byte, index) => base[index] === byte));
}
