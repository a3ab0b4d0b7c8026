import * as T from "../lexer/tokens.js";
import type { Expression } from "../tree/nodes.js";
import { MacroRules } from "./macros.js";
import { checkGenerator, checkZip } from "./node-checks.js";
import { pair } from "./make-nodes.js";

/** Has the rules for what follows the `||` of a comprehension. */
export abstract class ComprehensionRules extends MacroRules {
  protected atQualifiers(): boolean {
    return this.at(T.DoubleBar) && !this.inType;
  }

  protected readonly qualifiers = this.RULE("qualifiers", (): Expression[] => {
    this.CONSUME(T.DoubleBar);
    return this.block(() => this.SUBRULE(this.zip), T.Comma);
  });

  private readonly zip = this.RULE("zip", (): Expression => {
    const operands = this.separated(() => this.SUBRULE(this.qualifier), T.Zip);
    const [first] = operands;
    if (first === undefined || operands.length === 1) return first as Expression;
    this.check(() => checkZip(operands, this.text));
    return {
      kind: "operation",
      start: first.start,
      end: this.lastEnd(),
      operands,
      operators: operands.slice(1).map(() => "&&"),
    };
  });

  private readonly qualifier = this.RULE("qualifier", (): Expression => {
    const first = this.SUBRULE(this.expression);
    const pattern =
      this.OPTION(() => pair(first, this.CONSUME(T.Exact), this.SUBRULE2(this.expression))) ??
      first;
    const isGenerator =
      pattern !== first || this.LA(1).tokenType.CATEGORIES?.includes(T.GeneratorArrow) === true;
    const generator = this.when(2, isGenerator, () => {
      const arrow = this.CONSUME(T.GeneratorArrow);
      this.check(() => checkGenerator(pattern, arrow, this.inMacro));
      return pair(pattern, arrow, this.SUBRULE3(this.expression));
    });
    return generator ?? first;
  });
}
