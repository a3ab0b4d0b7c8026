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
import type { Token } from "../lexer/token.js";

type Sequence = IProduction & { definition: IProduction[]; idx?: number };
type Choice<Name extends keyof ILookaheadStrategy> = Parameters<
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
 * one token of lookahead, but that one takes longer to set up than a file takes to translate.
 */
export class OneTokenLookahead implements ILookaheadStrategy {
  private readonly starts = new Map<Rule, { types: Set<number>; mayBeEmpty: boolean }>();

  /** A test has Chevrotain's strategy look for ambiguities. */
  validate(): [] {
    return [];
  }

  buildLookaheadForAlternation({
    rule,
    prodOccurrence,
    hasPredicates,
  }: Choice<"buildLookaheadForAlternation">): (choices?: IOrAlt<unknown>[]) => number | undefined {
    const alternatives = find(rule, Alternation, prodOccurrence)?.definition as Sequence[];
    const fitting: number[][] = [];
    alternatives.forEach((alternative, index) => {
      for (const type of this.startsOf(alternative)) (fitting[type] ??= []).push(index);
    });
    return function (this: BaseParser, choices?: IOrAlt<unknown>[]): number | undefined {
      for (const index of fitting[nextType(this)] ?? [])
        if (!hasPredicates || choices?.[index]?.GATE?.call(this) !== false) return index;
      return undefined;
    };
  }

  buildLookaheadForOptional({
    rule,
    prodOccurrence,
    prodType,
  }: Choice<"buildLookaheadForOptional">): () => boolean {
    const types = this.startsOf(find(rule, OPTIONALS[prodType], prodOccurrence) as Sequence);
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
      this.starts.set(
        rule,
        (known = { types: own, mayBeEmpty: this.addStarts(rule.definition, own) }),
      );
    }
    for (const type of known.types) types.add(type);
    return known.mayBeEmpty;
  }
}

function nextType(parser: BaseParser): number {
  return (parser as unknown as { LA(ahead: number): Token }).LA(1).tokenTypeIdx;
}

function find(
  within: Sequence,
  kind: new (...parts: never[]) => unknown,
  index: number,
): Sequence | undefined {
  for (const production of within.definition as Sequence[]) {
    if (production instanceof Terminal || production instanceof NonTerminal) continue;
    const found =
      production.idx === index && production instanceof kind
        ? production
        : find(production, kind, index);
    if (found) return found;
  }
  return undefined;
}
