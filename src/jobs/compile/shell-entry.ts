// Looks at an entry of the shell before it is compiled.
import { scan } from "../../../grammar/lexer/scan.js";
import { endOf } from "../../../grammar/lexer/token.js";
import * as T from "../../../grammar/lexer/tokens.js";
import { itemStarts } from "../../../grammar/reader/item-starts.js";
import { lineStartOf } from "../../../grammar/text/columns.js";
import type { Tree } from "../../../grammar/tree/nodes.js";
import { walk } from "../../../grammar/tree/walk.js";
import { SourceText } from "../../core/source/source-text.js";
import { translateOrThrow } from "../../core/translate/api.js";
import { runPipeline } from "../../core/translate/pipeline.js";
import { Atom, Tuple, type TermLike } from "../../system/vm/terms.js";

interface SplitEntry {
  /** Each run is padded with a blank line for each line before it, so that messages have the right line. */
  texts: string[];
  erlang: string;
  /** If this is false, the entry also reads as definitions alone, since a macro may stand for one. */
  isCertain: boolean;
}

/** Among expressions, these attributes would be read as the negation of a call. */
const ATTRIBUTE = /^\s*-(?:record|define|undef|import|import_record|include|include_lib|feature)\b/;

/**
 * Splits an entry that holds both definitions and expressions into runs of each. A dot after an
 * expression ends a run too, as in `erl`. Throws a `NeaterlError` if one of them has errors, so that none is evaluated.
 */
export function splitEntry({ text, filename, decodingError }: SourceText): SplitEntry | undefined {
  if (decodingError) return undefined;
  const whole = runPipeline({ text }, { keepTree: true });
  const isBroken = whole.errors.length > 0;
  const afterDots = startsAfterDots(text);
  const items = [...new Set([...itemStarts(text), ...afterDots])].sort((a, b) => a - b);
  const isMacroAt = (start = 0): boolean => /^\s*\?/.test(text.slice(start, start + 100));
  const isSimple = items.length < 2 && !isMacroAt(items[0]);
  if (isSimple || /^\s*-\s*module\b/.test(text.slice(items[0]))) return undefined;
  const holdsAttribute = items.some((start) => ATTRIBUTE.test(text.slice(start, start + 100)));
  const isCertain = isBroken || (whole.tree.kind === "expressions" && holdsAttribute);
  const hasMacroForm =
    whole.tree.kind === "forms" && whole.tree.items.some(({ kind }) => kind === "macro");
  if (!isCertain && !hasMacroForm) return undefined;
  const kinds = items.map(
    (start, at) => runPipeline({ text: text.slice(start, items[at + 1]) }).tree.kind,
  );
  const mayBeExpression = (at: number): boolean =>
    kinds[at] === "expressions" || isMacroAt(items[at]);
  const starts = items.filter((start, at) => {
    if (at === 0) return false;
    if (kinds[at] !== kinds[at - 1]) return true;
    return afterDots.has(start) && (mayBeExpression(at - 1) || mayBeExpression(at));
  });
  const texts = [0, ...starts]
    .map((start, at) => text.slice(0, start).replace(/[^\n]/g, "") + text.slice(start, starts[at]))
    .map((part) => (starts.length === 0 || hasErrors(part) ? withoutDot(part) : part));
  if (texts[0] === text) return undefined;
  const translate = (part: string): string =>
    translateOrThrow(new SourceText(part, filename), {}).erlang.replace(/^\n+/, "");
  return { texts, erlang: isCertain ? texts.map(translate).join("") : "", isCertain };
}

function hasErrors(text: string): boolean {
  return runPipeline({ text }).errors.length > 0;
}

/** With a dot, a text that starts with a macro reads as a definition. Without it, it is an expression. */
function withoutDot(text: string): string {
  const { tokens } = scan(text);
  const last = tokens.at(-1);
  if (tokens[0]?.tokenType !== T.Question || last?.tokenType !== T.FullStop) return text;
  return text.slice(0, last.startOffset) + text.slice(endOf(last));
}

/** Gives where the code after each full stop starts, with its indentation if it starts a line. */
function startsAfterDots(text: string): Set<number> {
  const { tokens } = scan(text);
  const starts = tokens.flatMap(({ startOffset }, at) => {
    const before = tokens[at - 1];
    if (before?.tokenType !== T.FullStop) return [];
    const lineStart = lineStartOf(text, startOffset);
    return lineStart >= endOf(before) ? lineStart : startOffset;
  });
  return new Set(starts);
}

const FEATURE = /^-\s*feature\s*\(?\s*'?(\w{1,255})'?[\s,]+(\w{1,255})/;

/** Gives what the VM must know of a shell entry, and cannot learn from the preprocessor. */
export function entryFacts({ text, lines }: SourceText, tree?: Tree): Record<string, TermLike> {
  let usesMaybe = false;
  if (tree) walk(tree, ({ kind }) => (usesMaybe ||= kind === "maybe"));
  const features = new Map<TermLike, TermLike>();
  const texts: Tuple[] = [];
  for (const { start, end } of tree?.kind === "forms" ? tree.items : []) {
    const form = text.slice(start, end);
    texts.push(new Tuple(lines.positionOf(start).line, form));
    const [, name, setting] = FEATURE.exec(form.replace(/%.*/g, "")) ?? [];
    if (name && setting) features.set(Atom.for(name), Atom.for(setting));
  }
  return { uses_maybe: usesMaybe, features, texts };
}
