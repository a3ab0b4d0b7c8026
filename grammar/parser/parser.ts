import { EOF } from "chevrotain";
import { explainUnexpected } from "../errors/unexpected.js";
import type { Token } from "../lexer/token.js";
import type { StageTokens } from "../pipes/stage-tokens.js";
import type { Edit } from "../text/edit.js";
import { nestedTooDeeply } from "../text/limits.js";
import { problemIn, type Problem } from "../text/problem.js";
import type { Expression, Form, Operation } from "../tree/nodes.js";
import type { Rule } from "./base.js";
import { FormRules } from "./forms.js";

export type Parsed<Result> =
  | {
      result: Result;
      edits: Edit[];
      pipes: Map<Operation, StageTokens[]>;
      warnings: Problem[];
      problem?: undefined;
    }
  | {
      problem: Problem;
      /** The tokens were right as far as they went, and more were needed. */
      ranOut: boolean;
    };

/** Parses one top-level item at a time. A parser is slow to build, so `sharedParser` keeps one. */
export class Parser extends FormRules {
  /** With `validate`, Chevrotain checks the grammar and makes every choice itself. Tests use that. */
  constructor(validate: boolean) {
    super(validate);
    this.performSelfAnalysis();
    this.trustsGates = !validate;
  }

  private readonly wholeForm = this.RULE("wholeForm", (): Form => {
    const form = this.SUBRULE(this.form);
    this.CONSUME(EOF);
    return form;
  });

  private readonly wholeExpressions = this.RULE("wholeExpressions", (): Expression[] => {
    const expressions = this.SUBRULE(this.body);
    this.CONSUME(EOF);
    return expressions;
  });

  parseForm(text: string, tokens: Token[], plain: boolean): Parsed<Form> {
    return this.run(this.wholeForm, text, tokens, plain);
  }

  parseExpressions(text: string, tokens: Token[], plain: boolean): Parsed<Expression[]> {
    return this.run(this.wholeExpressions, text, tokens, plain);
  }

  private run<Result>(
    rule: Rule<Result>,
    text: string,
    tokens: Token[],
    plain: boolean,
  ): Parsed<Result> {
    this.prepare(text, tokens, plain);
    try {
      const result = rule.call(this);
      // A rule that fails gives undefined.
      const error = result === undefined ? this.errors[0] : undefined;
      if (error === undefined)
        return { result, edits: this.edits, pipes: this.pipes, warnings: this.warnings };
      const ranOut = error.token.tokenType === EOF;
      const index = ranOut ? tokens.length : tokens.indexOf(error.token);
      const problem = explainUnexpected({
        text,
        tokens,
        index,
        expected: error.message,
        rules: error.context.ruleStack,
      });
      return { problem, ranOut };
    } catch (thrown) {
      // The nesting limit leaves room on an ordinary stack, but a caller may have used most of it.
      const start = tokens[0]?.startOffset ?? 0;
      const overflowed = thrown instanceof RangeError;
      const problem = overflowed ? nestedTooDeeply({ start, end: start }) : problemIn(thrown);
      return { problem, ranOut: false };
    } finally {
      // The shared parser must not keep a large text alive.
      this.input = [];
      this.text = "";
    }
  }
}

let parser: Parser | undefined;

export function sharedParser(): Parser {
  return (parser ??= new Parser(false));
}
