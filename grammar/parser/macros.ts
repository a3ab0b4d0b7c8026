import { tokenMatcher, type OrMethodOpts } from "chevrotain";
import { endOf, isImplied } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import type { Elements, Expression, Macro, Name, Operation, Remote } from "../tree/nodes.js";
import { ParserBase, type Rule } from "./base.js";
import { literal, remote, unary } from "./make-nodes.js";

/** Besides `->`, these may stand between the expressions of a macro's body or argument. */
const CONNECTORS = [T.When, T.Semicolon, T.MapArrow, T.ListArrow, T.MaybeMatch];

/** Has the rules for macros, which are read unexpanded, and for the names that they may stand for. */
export abstract class MacroRules extends ParserBase {
  protected abstract readonly body: Rule<Expression[]>;

  /** Reads a macro without its arguments, for where a `(` after it belongs to something else. */
  protected readonly macroName = this.RULE("macroName", (): Macro => {
    const start = this.CONSUME(T.Question).startOffset;
    const stringified = this.consumeIf(1, this.at(T.Question), T.Question) !== undefined;
    const word = this.CONSUME(T.Word);
    return {
      kind: "macro",
      start,
      end: endOf(word),
      stringified,
      name: literal(word),
      arguments: null,
    };
  });

  protected readonly macro = this.RULE("macro", (): Macro => {
    const name = this.SUBRULE(this.macroName);
    const list = this.subruleIf(1, this.at(T.LParen), this.macroArguments);
    return list === undefined ? name : { ...name, end: list.end, arguments: list };
  });

  protected readonly macroArguments = this.RULE("macroArguments", (): Elements => {
    const outer = this.inMacro;
    this.inMacro = true;
    const list = this.bracketed(T.LParen, () => this.SUBRULE(this.fragment), T.RParen);
    this.inMacro = outer;
    return list;
  });

  /**
   * Reads a macro's body or argument. That is an expression or a type, or several of them that
   * make a guard, a clause or a field.
   */
  protected readonly fragment: Rule<Expression> = this.RULE("fragment", (): Expression => {
    const leadingWhen = this.consumeIf(2, this.at(T.When), T.When);
    const first = this.SUBRULE(this.expression);
    const whole = this.subruleIf(1, this.atConnector(), this.connected, first) ?? first;
    return leadingWhen ? unary(leadingWhen, whole) : whole;
  });

  private readonly connected = this.RULE("connected", (first: Expression): Operation => {
    const operands = [first];
    const operators: string[] = [];
    const readBody = (): void => {
      operators.push(this.CONSUME(T.Arrow).image);
      const body = this.subruleIf(1, this.at(T.Indent), this.body);
      const single = this.subruleIf(3, body === undefined, this.expression);
      this.ACTION(() => {
        for (const item of body ?? [single as Expression]) {
          if (operands.length > operators.length) operators.push(",");
          operands.push(item);
        }
      });
    };
    const readOperand = (): void => {
      operators.push(
        this.OR2(CONNECTORS.map((type) => ({ ALT: () => this.consume(1, type) }))).image,
      );
      operands.push(this.SUBRULE2(this.expression));
    };
    this.AT_LEAST_ONE({
      GATE: () => this.atConnector(),
      DEF: () => this.OR([{ ALT: readBody }, { ALT: readOperand }]),
    });
    return this.ACTION(() => ({
      kind: "operation",
      start: first.start,
      end: this.lastEnd(),
      operands,
      operators,
    }));
  });

  private atConnector(): boolean {
    const token = this.LA(1);
    const connects = this.at(T.Arrow) || CONNECTORS.some((type) => tokenMatcher(token, type));
    return connects && !isImplied(token);
  }

  /** Reads an atom, a variable or a macro. A macro takes arguments only if `withArguments`. */
  protected readonly name = this.RULE("name", (withArguments: boolean): Name =>
    this.OR(withArguments ? this.names : this.bareNames),
  );

  private readonly names = this.nameAlternatives(true);
  private readonly bareNames = this.nameAlternatives(false);

  private nameAlternatives(withArguments: boolean): OrMethodOpts<Name> {
    return {
      ERR_MSG: "Word",
      DEF: [
        { ALT: () => literal(this.CONSUME(T.Word)) },
        { GATE: () => withArguments, ALT: () => this.SUBRULE(this.macro) },
        { ALT: () => this.SUBRULE(this.macroName) },
      ],
    };
  }

  protected readonly qualifiedName = this.RULE(
    "qualifiedName",
    (withArguments: boolean): Name | Remote => {
      const module = this.SUBRULE(this.name, { ARGS: [withArguments] });
      const name = this.OPTION(() => {
        this.CONSUME(T.Colon);
        return this.SUBRULE2(this.name, { ARGS: [withArguments] });
      });
      return name ? remote(module, name) : module;
    },
  );
}
