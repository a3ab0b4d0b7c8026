import { tokenize } from "../../../grammar/lexer/tokenize.js";
import * as T from "../../../grammar/lexer/tokens.js";
import { lineStartOf } from "../../../grammar/text/columns.js";
import { SourceText } from "../../core/source/source-text.js";
import { translateOrThrow } from "../../core/translate/api.js";
import { runPipeline } from "../../core/translate/pipeline.js";

export interface Parts {
  /** Each has blank lines for those before it, so that messages keep their numbers. */
  texts: string[];
  erlang: string;
  /** Otherwise the entry also reads as definitions alone, with a macro that might stand for one. */
  isCertain: boolean;
}

/** Among expressions, these would be read as the negation of a call. */
const ATTRIBUTE = /^\s*-(?:record|define|undef|import|import_record|include|include_lib|feature)\b/;
const NO_START = T.Trait.Continues | T.Trait.Closes | T.Trait.Section;

/**
 * Splits an entry that holds both definitions and expressions into runs of each.
 * Throws a `NeaterlError` if one of them has errors, so that none is evaluated.
 */
export function splitEntry({ text, filename, decodingError }: SourceText): Parts | undefined {
  if (decodingError) return undefined;
  const whole = runPipeline({ text }, { keepTree: true });
  const isBroken = whole.errors.length > 0;
  const items = itemsOf(text);
  if (items.length < 2 || /^\s*-\s*module\b/.test(text.slice(items[0]))) return undefined;
  const holdsAttribute = items.some((start) => ATTRIBUTE.test(text.slice(start, start + 100)));
  const isCertain = isBroken || (whole.tree.kind === "expressions" && holdsAttribute);
  if (!isCertain && !whole.tree.items.some(({ kind }) => kind === "macro")) return undefined;
  if (!isCertain && whole.tree.kind === "expressions") return undefined;
  const kinds = items.map(
    (start, at) => runPipeline({ text: text.slice(start, items[at + 1]) }).tree.kind,
  );
  const starts = items.filter((_, at) => at > 0 && kinds[at] !== kinds[at - 1]);
  if (starts.length === 0) return undefined;
  const runs = [0, ...starts].map((start, at) => ({
    padding: text.slice(0, start).replace(/[^\n]/g, ""),
    code: text.slice(start, starts[at]),
  }));
  const texts = runs.map(({ padding, code }) => padding + code);
  const translate = (part: string): string =>
    translateOrThrow(new SourceText(part, filename), {}).erlang.replace(/^\n+/, "");
  return { texts, erlang: isCertain ? texts.map(translate).join("") : "", isCertain };
}

/** Where the lines start that are at the first line's margin, and could start an item. */
function itemsOf(text: string): number[] {
  const starts: number[] = [];
  let margin: string | undefined;
  let isAwaited = false;
  for (const { startOffset, tokenType } of tokenize(text).tokens) {
    const traits = T.traits[tokenType.tokenTypeIdx ?? 0] ?? 0;
    const start = lineStartOf(text, startOffset);
    const indentation = text.slice(start, startOffset);
    margin ??= indentation;
    const mayStart = !(traits & NO_START) || tokenType === T.Catch;
    if (indentation === margin && mayStart && !isAwaited) starts.push(start);
    isAwaited = (traits & (T.Trait.Awaits | T.Trait.Opens)) !== 0 || tokenType === T.Arrow;
  }
  return starts;
}
