// A macro at the top level is a form of its own, even if it stands for a clause of the function above:
//   locked(cast, open, Data) -> {next_state, open, Data}
//   ?HANDLE_COMMON
import { label } from "../errors/syntax.js";
import { makeToken } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { replacement } from "../text/fixes.js";
import type { Problem } from "../text/problem.js";
import type {
  Attribute,
  Expression,
  Form,
  FunctionDefinition,
  Macro,
  Span,
} from "../tree/nodes.js";
import { warning } from "./warning.js";

/** The manual of gen_statem gives this name to such a macro, so it counts even if a header defines it. */
export const COMMON_CLAUSE = "HANDLE_COMMON";

/** Follows a text's macro definitions, to find a use that lacks the `;` before it. */
export class ClauseMacros {
  /** Each macro that the text has defined, with the head of the clause that its body starts with. */
  private readonly heads = new Map<string, Expression | undefined>();

  constructor(private readonly text: string) {}

  /** `previous` is the function right above the form, unless a mark is written between them. */
  check(form: Form, previous: FunctionDefinition | undefined): Problem | undefined {
    if (form.kind === "attribute" && form.name.text === "define") this.define(form);
    if (form.kind !== "macro" || !previous || !this.continues(form, previous)) return undefined;
    const mark = this.placeOfMark(previous, form);
    return warning(
      "detached-clause",
      makeToken(T.Question, form.start, "?"),
      `\`?${form.name.text}\` is read as a form of its own, and not as a clause of the function above`,
      label(mark, "the function ends here"),
      [
        ["If it is a clause, write `;` after the one before", replacement(mark, ";")],
        ["If it is a form, write `.` there", replacement(mark, ".")],
      ],
    );
  }

  /** The mark goes at the function's end, or in place of a comma that trails its last block. */
  private placeOfMark({ end }: Span, next: Span): Span {
    const comma = /^(?:\s|%.*\n)*,/.exec(this.text.slice(end, next.start));
    return comma
      ? { start: end + comma[0].length - 1, end: end + comma[0].length }
      : { start: end, end };
  }

  private define({ arguments: list }: Attribute): void {
    const [declared, body] = list?.items ?? [];
    const name = declared?.kind === "call" ? declared.callee : declared;
    if (name?.kind !== "variable" && name?.kind !== "atom") return;
    const isClause = body?.kind === "operation" && body.operators.includes("->");
    this.heads.set(name.text, isClause ? body.operands[0] : undefined);
  }

  /** No form may start with `?FUNCTION_NAME`, or define the function above once more. */
  private continues({ name }: Macro, previous: FunctionDefinition): boolean {
    if (!this.heads.has(name.text)) return name.text === COMMON_CLAUSE;
    const head = this.heads.get(name.text);
    if (head?.kind === "macro") return head.name.text === "FUNCTION_NAME";
    if (head?.kind !== "call" || head.callee.kind !== "atom") return false;
    const isSameName = previous.name?.kind === "atom" && previous.name.text === head.callee.text;
    return isSameName && previous.arity === head.arguments.items.length;
  }
}
