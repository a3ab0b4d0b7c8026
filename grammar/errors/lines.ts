// These errors are for lines that are each valid, but do not combine as their author meant.
import { endOf, spanOf, type Token } from "../lexer/token.js";
import { indentationBelow } from "../text/columns.js";
import { combined, insertion, reindented, replacement } from "../text/fixes.js";
import type { Fix, Problem } from "../text/problem.js";
import type { Span } from "../tree/nodes.js";
import { invalid, label } from "./syntax.js";

/** `token` starts the second of several expressions under `operator`. */
export function bodyUnderOperator(operator: Token, token: Token): Problem {
  return {
    code: "stray-indent",
    ...spanOf(token),
    message: `this is a second expression under the \`${operator.image}\`, which takes one`,
    labels: [{ ...spanOf(operator), message: "this opens no block" }],
    hint: `Write \`begin\` after the \`${operator.image}\`. Its value is that of its last line.`,
    fix: insertion(endOf(operator), " begin"),
  };
}

export function bodyInParentheses(
  text: string,
  opener: Token,
  token: Token,
  closer: Token | undefined,
): Problem {
  const spaced = (paren: Token, word: string): Fix =>
    replacement(spanOf(paren), /\s/.test(text.charAt(paren.startOffset - 1)) ? word : ` ${word}`);
  const changes = [spaced(opener, "begin")];
  if (closer) changes.push(spaced(closer, "end"));
  return {
    code: "syntax",
    ...spanOf(token),
    message: "this is a second expression in parentheses, which hold one",
    labels: [{ ...spanOf(opener), message: "opened here" }],
    hint: "Write `begin` in place of the `(`. For a tuple, write `{`.",
    fix: combined(text, changes),
  };
}

/** `ends` has the last token of each of the guard's lines except the final one. It may be a comma. */
export function guardOverLines(
  text: string,
  token: Token,
  ends: Token[],
  hasOrelse: boolean,
): Problem {
  const word = hasOrelse ? ", \\" : " and";
  const joins = ends.map((last) =>
    last.image === "," ? replacement(spanOf(last), word) : insertion(endOf(last), word),
  );
  const comma = ends[0]?.image === "," ? ends[0] : undefined;
  return {
    code: comma ? "wrong-punctuation" : "missing-arrow",
    ...spanOf(comma ?? token),
    message: "a guard does not go on to the next line by itself",
    hint: `End each of its lines but the last with \`${word.trim()}\`, or with \`or\` for another alternative.`,
    fix: combined(text, joins),
  };
}

export function barsInsideBlock(
  text: string,
  bars: Token,
  keyword: Token,
  indentation: string,
): Problem {
  return {
    code: "bad-dedent",
    ...spanOf(bars),
    message: `this \`||\` stands inside the \`${keyword.image}\`, but belongs to the comprehension around it`,
    labels: [{ ...spanOf(keyword), message: "still open" }],
    hint: `Move it to column ${indentation.length + 1}.`,
    fix: reindented(text, bars.startOffset, indentation),
  };
}

export function misalignedSection(
  text: string,
  word: Token,
  keyword: Token,
  indentation: string,
): Problem {
  return {
    code: "bad-dedent",
    ...spanOf(word),
    message: `this \`${word.image}\` does not line up with its \`${keyword.image}\``,
    labels: [label(spanOf(keyword), `this line starts in column ${indentation.length + 1}`)],
    hint: `Move it to column ${indentation.length + 1}.`,
    fix: reindented(text, word.startOffset, indentation),
  };
}

/** `token` starts a line of a bracket's elements, after the block that `qualifier` starts. */
export function lineAfterQualifiers(text: string, token: Token, qualifier: Token): Problem {
  const indentation = indentationBelow(text, qualifier.startOffset);
  return {
    code: "bad-dedent",
    ...spanOf(token),
    message: "this line is left of the qualifiers, and nothing can follow them",
    labels: [{ ...spanOf(qualifier), message: "the first qualifier" }],
    hint: `If it is one more, move it to column ${indentation.length + 1}.`,
    fix: reindented(text, token.startOffset, indentation),
  };
}

/** `depth` is the number of constructs that are open at the comma. */
export function bodyTakesField(keyword: Token, comma: Token, depth: number): Problem {
  const ends = " end".repeat(depth);
  return {
    code: "ambiguous-comma",
    ...spanOf(comma),
    message: `on a line of a block, the body of this \`${keyword.image}\` runs past the comma and takes the next key`,
    labels: [{ ...spanOf(keyword), message: "this has no `end`" }],
    hint: `Write \`${ends.trim()}\` before the comma, or put the next field on its own line.`,
    fix: insertion(comma.startOffset, ends),
  };
}

/** `lines` has the first token of each line of the clauses. */
export function unindentedClauses(
  text: string,
  header: Span,
  lines: [Token, ...Token[]],
  step: string,
): Problem {
  const indents = lines.map(({ startOffset }) => insertion(startOffset, step));
  return {
    code: "bad-dedent",
    ...spanOf(lines[0]),
    message: "this clause is not indented under its name",
    labels: [label(header, "the name")],
    hint: "Indent the clauses, so that they make a block below the name.",
    fix: combined(text, indents),
  };
}

export function lineAfterTail(token: Token): Problem {
  const message = "this line is another element, but the list has had its tail";
  return invalid(spanOf(token), message, "Put it above the `|`, or move it out of the list.");
}
