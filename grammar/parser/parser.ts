import { EOF } from "chevrotain";
import type { Edit } from "../text/edit.js";
import type { Token } from "../lexer/token.js";
import type { Link } from "../pipes/translate-pipes.js";
import { nestedTooDeeply } from "../text/limit-errors.js";
import { problemIn, type Problem } from "../text/problem.js";
import { explainUnexpected } from "../errors/unexpected.js";
import type { Expression, Form, Operation } from "../tree/nodes.js";
import type { Rule } from "./base.js";
import { FormRules } from "./forms.js";

export type Parsed<Result> =
  | {
      result: Result;
      edits: Edit[];
      pipes: Map<Operation, Link[]>;
      warnings: Problem[];
      problem?: undefined;
    }
  | {
      problem: Problem;
      /** Nothing was wrong with the tokens, but that there were too few. */
      ranOut: boolean;
    };

/** Parses one top-level item at a time. Building one is slow, so `sharedParser` keeps one. */
export class Parser extends FormRules {
  constructor(validate: boolean) {
    super(validate);
    this.performSelfAnalysis();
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
    this.begin(text, tokens, plain);
    try {
      const result = rule.call(this);
      const [error] = this.errors;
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
      return {
        problem:
          thrown instanceof RangeError ? nestedTooDeeply({ start, end: start }) : problemIn(thrown),
        ranOut: false,
      };
    } finally {
      this.begin("", [], plain);
    }
  }
}

let parser: Parser | undefined;

export function sharedParser(): Parser {
  return (parser ??= new Parser(false));
}
