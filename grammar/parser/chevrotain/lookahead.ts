import {
  Alternation,
  NonTerminal,
  Option,
  Repetition,
  RepetitionMandatory,
  RepetitionMandatoryWithSeparator,
  RepetitionWithSeparator,
  Terminal,
  type BaseParser,
  type ILookaheadStrategy,
  type IOrAlt,
  type IProduction,
  type Rule,
} from "chevrotain";
import type { Token } from "../../lexer/token.js";

type Sequence = IProduction & { definition: IProduction[]; idx?: number };
type OptionsOf<Name extends keyof ILookaheadStrategy> = Parameters<
  NonNullable<ILookaheadStrategy[Name]>
>[0];

const OPTIONALS = {
  Option,
  Repetition,
  RepetitionMandatory,
  RepetitionMandatoryWithSeparator,
  RepetitionWithSeparator,
};

/**
 * Chooses by the next token alone, from a table. It decides as Chevrotain's own strategy does with
 * one token of lookahead, but is quicker to set up: the first translation takes 98 ms with this
 * strategy, and 174 ms with Chevrotain's.
 */
export class OneTokenLookahead implements ILookaheadStrategy {
  private readonly starts = new Map<Rule, { types: Set<number>; mayBeEmpty: boolean }>();

  /** Finds nothing, since a test has Chevrotain's own strategy look for ambiguities. */
  validate(): [] {
    return [];
  }

  buildLookaheadForAlternation({
    rule,
    prodOccurrence,
    hasPredicates,
  }: OptionsOf<"buildLookaheadForAlternation">): (
    choices?: IOrAlt<unknown>[],
  ) => number | undefined {
    const alternatives = findProduction(rule, Alternation, prodOccurrence)
      ?.definition as Sequence[];
    // For each type of token, this lists the alternatives that can start with it.
    const fitting: number[][] = [];
    alternatives.forEach((alternative, index) => {
      for (const type of this.startsOf(alternative)) (fitting[type] ??= []).push(index);
    });
    if (!hasPredicates) {
      const first = Array.from(fitting, (candidates) => candidates?.[0]);
      return function (this: BaseParser): number | undefined {
        return first[nextType(this)];
      };
    }
    return function (this: BaseParser, choices?: IOrAlt<unknown>[]): number | undefined {
      const candidates = fitting[nextType(this)];
      for (const index of candidates ?? [])
        if (choices?.[index]?.GATE?.call(this) !== false) return index;
      return undefined;
    };
  }

  buildLookaheadForOptional({
    rule,
    prodOccurrence,
    prodType,
  }: OptionsOf<"buildLookaheadForOptional">): () => boolean {
    const types = this.startsOf(
      findProduction(rule, OPTIONALS[prodType], prodOccurrence) as Sequence,
    );
    return function (this: BaseParser): boolean {
      return types.has(nextType(this));
    };
  }

  private startsOf(sequence: Sequence): Set<number> {
    const types = new Set<number>();
    this.addStarts(sequence.definition, types);
    return types;
  }

  /** Adds the token types that can start the productions. Returns whether they may be empty. */
  private addStarts(productions: IProduction[], types: Set<number>): boolean {
    return productions.every((production) => {
      if (production instanceof Terminal) {
        const { tokenTypeIdx = 0, categoryMatches = [] } = production.terminalType;
        for (const type of [tokenTypeIdx, ...categoryMatches]) types.add(type);
        return false;
      }
      if (production instanceof NonTerminal) return this.addRule(production.referencedRule, types);
      if (production instanceof Alternation)
        return production.definition
          .map((choice) => this.addStarts([choice], types))
          .includes(true);
      const mayBeEmpty = this.addStarts((production as Sequence).definition, types);
      return mayBeEmpty || production instanceof Option || production instanceof Repetition;
    });
  }

  private addRule(rule: Rule, types: Set<number>): boolean {
    let known = this.starts.get(rule);
    if (known === undefined) {
      const own = new Set<number>();
      known = { types: own, mayBeEmpty: this.addStarts(rule.definition, own) };
      this.starts.set(rule, known);
    }
    for (const type of known.types) types.add(type);
    return known.mayBeEmpty;
  }
}

function nextType(parser: BaseParser): number {
  return (parser as unknown as { LA(ahead: number): Token }).LA(1).tokenTypeIdx;
}

function findProduction(
  within: Sequence,
  kind: new (...args: never[]) => unknown,
  index: number,
): Sequence | undefined {
  for (const production of within.definition as Sequence[]) {
    if (production instanceof Terminal || production instanceof NonTerminal) continue;
    const found =
      production.idx === index && production instanceof kind
        ? production
        : findProduction(production, kind, index);
    if (found) return found;
  }
  return undefined;
}
