import type { OrMethodOpts, TokenType } from "chevrotain";
import { endOf, isImplied } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import type { Elements, Expression, Macro, Name, Operation, Remote } from "../tree/nodes.js";
import { ParserBase, type Rule } from "./base.js";

/** What may stand between the expressions of a macro's body or argument. */
const CONNECTORS = [T.When, T.Semicolon, T.MapArrow, T.ListArrow, T.MaybeMatch];
const CONNECTOR_TOKENS = new Set<TokenType>([
  T.When,
  T.Semicolon,
  T.Assoc,
  T.Exact,
  T.ListArrow,
  T.MaybeMatch,
  T.Arrow,
]);

/** Macros, which are read unexpanded, and the names that they may stand for. */
export abstract class MacroRules extends ParserBase {
  protected abstract readonly body: Rule<Expression[]>;

  /** A macro without its arguments, for where a `(` after it belongs to something else. */
  protected readonly macroName = this.RULE("macroName", (): Macro => {
    const start = this.CONSUME(T.Question).startOffset;
    const stringified = this.OPTION(() => this.CONSUME2(T.Question)) !== undefined;
    const word = this.CONSUME(T.Word);
    return {
      kind: "macro",
      start,
      end: endOf(word),
      stringified,
      name: this.literal(word),
      arguments: null,
    };
  });

  protected readonly macro = this.RULE("macro", (): Macro => {
    const name = this.SUBRULE(this.macroName);
    const list = this.OPTION(() => this.SUBRULE(this.macroArguments));
    return list === undefined ? name : { ...name, end: list.end, arguments: list };
  });

  protected readonly macroArguments = this.RULE("macroArguments", (): Elements => {
    const outer = this.inMacro;
    this.inMacro = true;
    const list = this.bracketed(T.LParen, () => this.SUBRULE(this.fragment), T.RParen);
    this.inMacro = outer;
    return list;
  });

  /** An expression or type, or several of them that make a guard, a clause or a field. */
  protected readonly fragment: Rule<Expression> = this.RULE("fragment", (): Expression => {
    const leadingWhen = this.OPTION(() => this.CONSUME(T.When));
    const first = this.SUBRULE(this.expression);
    const whole =
      this.when(1, this.atConnector(), () => this.SUBRULE(this.connected, { ARGS: [first] })) ??
      first;
    if (leadingWhen === undefined) return whole;
    return {
      kind: "unary",
      start: leadingWhen.startOffset,
      end: whole.end,
      operator: "when",
      operand: whole,
    };
  });

  private readonly connected = this.RULE("connected", (first: Expression): Operation => {
    const operands = [first];
    const operators: string[] = [];
    const readBody = (): void => {
      operators.push(this.CONSUME(T.Arrow).image);
      const body = this.when(1, this.at(T.Indent), () => this.SUBRULE(this.body));
      const single = this.when(2, body === undefined, () => this.SUBRULE(this.expression));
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
    return CONNECTOR_TOKENS.has(token.tokenType) && !isImplied(token);
  }

  /** An atom, a variable or a macro. A macro takes arguments only if `withArguments`. */
  protected readonly name = this.RULE("name", (withArguments: boolean): Name =>
    this.OR(withArguments ? this.names : this.bareNames),
  );

  private readonly names = this.nameAlternatives(true);
  private readonly bareNames = this.nameAlternatives(false);

  private nameAlternatives(withArguments: boolean): OrMethodOpts<Name> {
    return {
      ERR_MSG: "Word",
      IGNORE_AMBIGUITIES: true,
      DEF: [
        { ALT: () => this.literal(this.CONSUME(T.Word)) },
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
      return name === undefined
        ? module
        : { kind: "remote", start: module.start, end: name.end, module, name };
    },
  );
}
