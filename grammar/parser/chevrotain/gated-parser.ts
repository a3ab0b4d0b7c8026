import { EmbeddedActionsParser, type IOrAlt, type ParserMethod, type TokenType } from "chevrotain";
import type { Token } from "../../lexer/token.js";

/**
 * Adds forms of `OPTION`, `OR`, `MANY` and `AT_LEAST_ONE_SEP` in which a gate or a separator decides.
 * They are Chevrotain's own while it records the grammar, and always in a parser that validates.
 * Otherwise they run the same productions with no lookahead, which saves a fifth of the time that
 * a translation takes. A true gate then makes its production required, so a wrong token fails in
 * the innermost rule, which can explain it best.
 */
export abstract class GatedParser extends EmbeddedActionsParser {
  protected trustsGates = false;

  protected at(type: TokenType, ahead = 1): boolean {
    return this.LA(ahead).tokenType === type;
  }

  /** Runs `action` as an `OPTION` with a gate. While recording it gives undefined. */
  protected when<Result>(index: number, gate: boolean, action: () => Result): Result | undefined {
    if (this.trustsGates) return gate ? action() : undefined;
    return this.gatedOption(index, gate, action);
  }

  protected consumeIf(index: number, gate: boolean, type: TokenType): Token | undefined {
    if (this.trustsGates) return gate ? this.consume(index, type) : undefined;
    return this.gatedOption(index, gate, this.consume.bind(this, index, type));
  }

  /** The rule's arguments are named, since a rest parameter would make an array on every call. */
  protected subruleIf<Args extends [unknown?, unknown?], Result>(
    index: number,
    gate: boolean,
    rule: ParserMethod<Args, Result>,
    first?: Args[0],
    second?: Args[1],
  ): Result | undefined {
    if (this.trustsGates && !gate) return undefined;
    const ARGS = [first, second] as unknown as Args;
    if (this.trustsGates) return this.subrule(index, rule, { ARGS });
    return this.gatedSubrule(index, gate, rule, ARGS);
  }

  /** Runs an `OR`. The gate tells whether its first alternative fits. */
  protected firstOr<Result>(gate: boolean, alternatives: IOrAlt<Result>[]): Result {
    return this.trustsGates && gate
      ? (alternatives[0] as IOrAlt<Result>).ALT()
      : this.OR(alternatives);
  }

  /** Runs `action` as a `MANY` with a gate. */
  protected while(gate: () => boolean, action: () => void): void {
    if (this.trustsGates) while (gate()) action();
    else this.MANY({ GATE: gate, DEF: action });
  }

  /** Reads one `item` or more, with `separator` between them. */
  protected separated<Item>(item: () => Item, separator: TokenType): Item[] {
    if (!this.trustsGates) return this.atLeastOneSeparated(item, separator);
    const first = item();
    if (!this.skips(separator)) return [first];
    // Most lists are short, and the first `push` would make room for sixteen more.
    const items = [first, item()];
    while (this.skips(separator)) items.push(item());
    return items;
  }

  protected separatedIf<Item>(gate: boolean, item: () => Item, separator: TokenType): Item[] {
    if (this.trustsGates) return gate ? this.separated(item, separator) : [];
    return (
      this.gatedOption(7, gate, this.separated.bind(this, item, separator) as () => Item[]) ?? []
    );
  }

  private skips(type: TokenType): boolean {
    if (!this.at(type)) return false;
    this.SKIP_TOKEN();
    return true;
  }

  // The closures are kept out of the methods above, where V8 would prepare for them on every call.

  private gatedOption<Result>(
    index: number,
    gate: boolean,
    action: () => Result,
  ): Result | undefined {
    const result = this.option(index, { GATE: () => gate, DEF: action });
    return this.ACTION(() => result);
  }

  private gatedSubrule<Args extends unknown[], Result>(
    index: number,
    gate: boolean,
    rule: ParserMethod<Args, Result>,
    ARGS: Args,
  ): Result | undefined {
    return this.gatedOption(index, gate, () => this.subrule(index, rule, { ARGS }));
  }

  private atLeastOneSeparated<Item>(item: () => Item, separator: TokenType): Item[] {
    const items: Item[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: separator, DEF: () => items.push(item()) });
    return items;
  }
}
