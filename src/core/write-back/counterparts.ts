// Finds the tokens and comments of a translation in the base: the Erlang as it was before the edit.
import { FullStop } from "../../../grammar/lexer/tokens.js";
import { matchKeys } from "../merge/diff.js";
import type { ErlangText } from "../view/erlang-text.js";
import { pairUp } from "./pair-up.js";

/** Two stretches of code that share less than this part of their words are unrelated. */
const LEAST_LIKENESS = 0.4;
/** A diff takes quadratic time at worst, so longer stretches count as rewritten. */
const LONGEST_DIFF = 40_000;

/**
 * Gives each token the index of its counterpart in the base, or -1. Whole top-level items are paired
 * first, then lines or statements, and then single words. Punctuation follows the words around it.
 */
export function findCounterparts(now: ErlangText, base: ErlangText, byLines: boolean): Int32Array {
  const matcher = new WordMatcher(now, base);
  matcher.pairRuns(
    (text, at) => text.outline.lists[at] === text.outline.forms && text.outline.items[at] === at,
  );
  matcher.pairRuns(byLines ? (text, at, before) => text.firstOnLine(at) > before : startsStatement);
  matcher.pairSingleWords();
  const { counterparts } = matcher;
  counterparts[now.last] = base.last;
  const { roles, partners } = now.outline;
  for (let at = 0; at < now.last; at++) {
    if (roles[at] !== "closer" || counterparts[at] !== -1) continue;
    const opener = counterparts[partners[at] as number] as number;
    counterparts[at] = base.outline.partners[opener] ?? -1;
  }
  for (let at = 0; at < now.last; at++)
    if (roles[at] === "separator" && counterparts[at] === -1)
      counterparts[at] = separatorFor(now, base, counterparts, at);
  return counterparts;
}

/** Gives each comment the index of an equal comment in the base, if there is one. */
export function pairComments(now: ErlangText, base: ErlangText): (number | undefined)[] {
  const textsOf = ({ comments }: ErlangText): string[] =>
    comments.map(({ text }) => text.trimEnd());
  return pairUp(textsOf(now), textsOf(base));
}

function startsItem({ outline }: ErlangText, at: number): boolean {
  return outline.items[at] === at;
}

function startsStatement(text: ErlangText, at: number): boolean {
  return startsItem(text, at) && !isInBracket(text, at);
}

/** A separator that leads a line belongs to the item after it, and any other to the item before it. */
function separatorFor(
  now: ErlangText,
  base: ErlangText,
  counterparts: Int32Array,
  at: number,
): number {
  const [before = -1, after = -1] = [counterparts[at - 1], counterparts[at + 1]];
  const fits = (old: number): boolean =>
    base.outline.roles[old] === "separator" &&
    old < base.last &&
    isInBracket(base, old) === isInBracket(now, at) &&
    (base.image(old) === now.image(at) || !base.startsLine(old));
  if (after > 0 && fits(after - 1) && base.startsLine(after - 1) && !base.startsLine(after))
    return after - 1;
  if (before >= 0 && fits(before + 1)) return before + 1;
  const isSameMark = base.image(after - 1) === now.image(at) && now.image(at) !== ".";
  return after > 0 && fits(after - 1) && isSameMark ? after - 1 : -1;
}

function isInBracket({ outline }: ErlangText, at: number): boolean {
  return outline.lists[at]?.kind === "elements";
}

/**
 * Counts the tokens of the whole forms that both texts start with, and end with.
 * Leaving those out of the comparison saves a quarter of the time of a write-back.
 */
function equalEnds(now: ErlangText, base: ErlangText): [head: number, tail: number] {
  const most = Math.min(now.last, base.last);
  let [head, tail] = [0, 0];
  for (let at = 0; at < most && now.image(at) === base.image(at); at++)
    if (now.token(at).tokenType === FullStop) head = at + 1;
  for (let back = 1; head + back <= most; back++) {
    if (now.image(now.last - back) !== base.image(base.last - back)) break;
    if (now.token(now.last - back).tokenType === FullStop) tail = back - 1;
  }
  return [head, tail];
}

/** A word is any token except a separator or a closer. */
function wordsOf({ outline: { roles } }: ErlangText, from: number, to: number): number[] {
  const words: number[] = [];
  for (let at = from; at < to; at++)
    if (roles[at] !== "separator" && roles[at] !== "closer") words.push(at);
  return words;
}

/** Tells whether a word starts a run. `before` is the word before it. */
type StartsRun = (text: ErlangText, at: number, before: number) => boolean;

function runsOf(text: ErlangText, words: number[], startsRun: StartsRun): number[][] {
  const runs: number[][] = [];
  words.forEach((at, index) => {
    if (index === 0 || startsRun(text, at, words[index - 1] as number)) runs.push([]);
    runs.at(-1)?.push(at);
  });
  return runs;
}

function keysOf(text: ErlangText, runs: number[][]): string[] {
  return runs.map((run) => run.map((at) => text.image(at)).join(" "));
}

class WordMatcher {
  readonly counterparts: Int32Array;
  private readonly isTaken: Uint8Array;
  private readonly words: number[];
  private readonly oldWords: number[];

  constructor(
    private readonly now: ErlangText,
    private readonly base: ErlangText,
  ) {
    this.counterparts = new Int32Array(now.tokens.length).fill(-1);
    this.isTaken = new Uint8Array(base.tokens.length);
    const [head, tail] = equalEnds(now, base);
    for (let at = 0; at < head; at++) this.pair(at, at);
    for (let back = 1; back <= tail; back++) this.pair(now.last - back, base.last - back);
    this.words = wordsOf(now, head, now.last - tail);
    this.oldWords = wordsOf(base, head, base.last - tail);
  }

  /** Cuts the unpaired words into runs, and pairs equal runs, even if they have moved. */
  pairRuns(startsRun: StartsRun): void {
    const { now, base } = this;
    const unpaired = this.words.filter((at) => this.counterparts[at] === -1);
    const free = this.oldWords.filter((at) => !this.isTaken[at]);
    const [runs, oldRuns] = [runsOf(now, unpaired, startsRun), runsOf(base, free, startsRun)];
    pairUp(keysOf(now, runs), keysOf(base, oldRuns)).forEach((old, index) => {
      oldRuns[old ?? -1]?.forEach((word, at) => this.pair(runs[index]?.[at], word));
    });
  }

  /** Compares each stretch of unpaired words with the unpaired words that the base has in its place. */
  pairSingleWords(): void {
    const { words, oldWords, counterparts } = this;
    const positions = new Int32Array(this.base.tokens.length);
    oldWords.forEach((at, position) => (positions[at] = position));
    const positionOf = (index: number): number | undefined =>
      positions[counterparts[words[index] ?? -1] ?? -1];
    for (let start = 0, end: number; start < words.length; start = end + 1) {
      for (end = start; counterparts[words[end] ?? -1] === -1;) end++;
      if (end === start) continue;
      const stretch = words.slice(start, end);
      if (!this.pairAlike(stretch, this.freeWords((positionOf(start - 1) ?? -1) + 1, 1)))
        this.pairAlike(
          stretch,
          this.freeWords((positionOf(end) ?? oldWords.length) - 1, -1).reverse(),
        );
    }
  }

  private freeWords(from: number, step: 1 | -1): number[] {
    const free: number[] = [];
    for (let at = from; this.isTaken[this.oldWords[at] ?? -1] === 0; at += step)
      free.push(this.oldWords[at] as number);
    return free;
  }

  private pairAlike(stretch: number[], old: number[]): boolean {
    if (old.length === 0 || stretch.length + old.length > LONGEST_DIFF) return false;
    const shared = this.matchWords(stretch, old).filter((match) => match >= 0).length;
    if (shared < LEAST_LIKENESS * Math.min(stretch.length, old.length)) return false;
    // Equal elements are paired first, so that a new one does not borrow its neighbour's words.
    const [runs, oldRuns] = [
      runsOf(this.now, stretch, startsItem),
      runsOf(this.base, old, startsItem),
    ];
    let [from, oldFrom] = [0, 0];
    const matches = matchKeys(keysOf(this.now, runs), keysOf(this.base, oldRuns));
    for (const [index, match] of [...matches, oldRuns.length].entries()) {
      if (match < 0) continue;
      this.pairInOrder(runs.slice(from, index).flat(), oldRuns.slice(oldFrom, match).flat());
      oldRuns[match]?.forEach((word, at) => this.pair(runs[index]?.[at], word));
      [from, oldFrom] = [index + 1, match + 1];
    }
    return true;
  }

  private pairInOrder(words: number[], old: number[]): void {
    this.matchWords(words, old).forEach((match, index) => this.pair(words[index], old[match]));
  }

  private matchWords(words: number[], old: number[]): number[] {
    return matchKeys(
      words.map((at) => this.now.image(at)),
      old.map((at) => this.base.image(at)),
    );
  }

  private pair(word: number | undefined, old: number | undefined): void {
    if (word === undefined || old === undefined) return;
    this.counterparts[word] = old;
    this.isTaken[old] = 1;
  }
}
