// These rules decide which frames the first token of a line closes.
import { continuesNothing, dedentToNoBlock } from "../errors/indentation.js";
import type { Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";
import { indentationAt } from "../text/columns.js";
import { fail } from "../text/problem.js";
import { columnsOf, type Block } from "./frames.js";
import type { Nesting } from "./nesting.js";

// A line closes the blocks that are deeper than itself. Gives the outermost one that it closed.
//   A = begin
//     1
//   A + 1
export function closeDeeperBlocks(
  nesting: Nesting,
  token: Token,
  indentation: string,
): Block | undefined {
  const innermost = nesting.top.block;
  let closed: Block | undefined;
  while (indentation.length < nesting.top.block.indentation.length) {
    const { block } = nesting.top;
    if (block === nesting.root) fail(dedentToNoBlock(token, indentation, columnsOf(innermost)));
    nesting.closeTo(block);
    if (hangsLeftOf(block, token, indentation)) break;
    nesting.closeTop();
    closed = block;
  }
  return closed;
}

// A leading `;` or `||` may stand a little left of the items that it separates:
//   if
//       A -> 1
//     ; B -> 2
function hangsLeftOf(block: Block, token: Token, indentation: string): boolean {
  const { parent } = block;
  if (parent === undefined || indentation.length <= parent.block.indentation.length) return false;
  if (token.tokenType === T.Semicolon) return block.separator === T.Semicolon;
  const isOutermostBracket = parent.opener === block.opener && parent.parent?.bracket === undefined;
  return token.tokenType === T.DoubleBar && isOutermostBracket;
}

// A bracket or construct ends with its block, unless a closer, section or clause follows.
// Tells whether there was one to close. Here the `+` closes the `begin`:
//   begin
//     1
//   + 2
export function closeOwnerOf(nesting: Nesting, closed: Block | undefined): boolean {
  const { top } = nesting;
  if (closed === undefined || top.kind === "block") return false;
  const ownsBlock = closed.opener === top.opener || closed.opener.tokenType === T.DoubleBar;
  if (top.kind === "bracket" && !ownsBlock) return false;
  nesting.closeTop();
  return true;
}

/** Closes what an operator or separator at the start of a line comes after. */
export function closeBeforeOperator(nesting: Nesting, token: Token, closed: Block): void {
  const type = token.tokenType;
  // After a clause's body, a `;` starts the next clause of the same construct.
  if (type === T.Semicolon && closed.opener.tokenType === T.Arrow) return;
  if (closeOwnerOf(nesting, closed) || type === T.Semicolon || type === T.Comma) return;
  if (nesting.top.kind === "block") fail(continuesNothing(token));
}

// A leading `|>` follows a whole stage, so it closes what lines as deep as itself left open:
//   lists:map(fun(X) ->
//     X + 1
//   |> lists:sum()
export function closePipeStage(nesting: Nesting, text: string, indentation: string): void {
  for (let open = nesting.top.bracket; open?.holdsBlock; open = nesting.top.bracket) {
    if (indentationAt(text, open.opener.startOffset).length < indentation.length) return;
    nesting.closeTo(open.parent);
  }
}

// A call or tuple has no tail and no qualifiers, so a leading `|` or `||` closes it:
//   [f(fun() ->
//        X
//    || X <- Xs]
export function closeToBarOwner(nesting: Nesting): void {
  for (let frame = nesting.top; frame.parent; frame = frame.parent) {
    const owner = frame.kind === "block" ? frame.parent : frame;
    if (owner.kind === "bracket" && owner.takesBars) return nesting.closeTo(frame);
    if (frame.kind === "block") return;
    if (frame.kind === "construct" ? !frame.inBody : !frame.holdsBlock) return;
  }
}
