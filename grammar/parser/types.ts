import { EOF } from "chevrotain";
import { bracketStep, endOf } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { invalid } from "../errors/syntax.js";
import type { Expression, FunType, Signature } from "../tree/nodes.js";
import { ConstructRules } from "./constructs.js";
import { call, pair } from "./make-nodes.js";

/** Types are read by the rules for expressions, with other operators. These rules add the rest. */
export abstract class TypeRules extends ConstructRules {
  protected readonly type = this.RULE("type", (): Expression => {
    const outer = this.inType;
    this.inType = true;
    const type = this.SUBRULE(this.expression);
    this.inType = outer;
    return type;
  });

  /** Reads what follows the keyword in `fun()` and `fun((A) -> B)`. */
  protected readonly funType = this.RULE("funType", (start: number): FunType => {
    this.CONSUME(T.LParen);
    const indented = this.blockStart();
    const parameters = this.OPTION(() => this.SUBRULE(this.arguments));
    const result = this.when(1, parameters !== undefined, () => {
      this.CONSUME(T.Arrow);
      return this.SUBRULE(this.type);
    });
    this.blockEnd(indented);
    return {
      kind: "funType",
      start,
      end: endOf(this.CONSUME(T.RParen)),
      parameters: parameters ?? null,
      result: result ?? null,
    };
  });

  /** In a macro, `fun(...)` is a type unless a clause goes on after it. */
  protected atFunType(): boolean {
    if (this.inType) return true;
    if (!this.inMacro || !this.at(T.LParen)) return false;
    let ahead = 1;
    for (let depth = 0; ahead === 1 || depth > 0; ahead++) {
      const token = this.LA(ahead);
      if (token.tokenType === EOF) return false;
      depth += bracketStep(token);
    }
    return !this.at(T.Arrow, ahead) && !this.at(T.When, ahead) && !this.at(T.Question, ahead);
  }

  /** Reads one clause of a spec or callback. */
  protected readonly signature = this.RULE("signature", (): Signature => {
    const parameters = this.SUBRULE(this.arguments);
    this.CONSUME(T.Arrow);
    const result = this.SUBRULE(this.expression);
    const constraints = this.OPTION(() => {
      this.CONSUME(T.When);
      return this.block(() => this.SUBRULE(this.constraint), T.Comma);
    });
    return {
      kind: "signature",
      start: parameters.start,
      end: this.lastEnd(),
      parameters,
      result,
      constraints: constraints ?? [],
    };
  });

  private readonly constraint = this.RULE("constraint", (): Expression => {
    const constraint = this.SUBRULE(this.expression);
    this.check(() => {
      const annotates = constraint.kind === "operation" && constraint.operators[0] === "::";
      const fits = annotates || constraint.kind === "macro" || constraint.kind === "call";
      return !fits && invalid(constraint, "a constraint has the form `Variable :: type()`");
    });
    return constraint;
  });

  /** Reads `name(Parameters) :: type()`. */
  protected readonly typeDeclaration = this.RULE("typeDeclaration", (): Expression => {
    const callee = this.SUBRULE(this.name, { ARGS: [false] });
    const list = this.subruleIf(1, callee.kind !== "macro" || this.at(T.LParen), this.arguments);
    const head = list ? call(callee, list) : callee;
    return pair(head, this.CONSUME(T.DoubleColon), this.SUBRULE(this.type));
  });

  /** Reads `name = Default :: type()`, of which only the name must be there. */
  protected readonly fieldDeclaration = this.RULE("fieldDeclaration", (): Expression => {
    const name = this.SUBRULE(this.name, { ARGS: [true] });
    const field =
      this.OPTION(() => pair(name, this.CONSUME(T.Match), this.SUBRULE(this.expression))) ?? name;
    return (
      this.OPTION2(() => pair(field, this.CONSUME(T.DoubleColon), this.SUBRULE(this.type))) ?? field
    );
  });
}
