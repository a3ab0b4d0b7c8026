// Decides whether a body in a block takes what look like further elements of the bracket around it.
import type { Bracket, Construct, Frame } from "../layout/frames.js";
import { bracketStep, hasTrait, type Token } from "../lexer/token.js";
import * as T from "../lexer/tokens.js";

interface Overrun {
  comma: Token;
  /** The number of constructs that are open between the comma and the bracket. */
  depth: number;
}

/** Looks at a construct that has no `end`, and that no comma ended. */
export function findOverrun(
  text: string,
  construct: Construct,
  output: Token[],
): Overrun | undefined {
  const { block, bodyComma, blockComma } = construct;
  const commaIndex = bodyComma >= 0 ? bodyComma : blockComma;
  const comma = output[commaIndex];
  if (comma?.tokenType !== T.Comma) return undefined;
  const { bracket, constructs } = surroundingsOf(construct);
  const overrun = { comma, depth: constructs.length };
  // A line in a block of elements or qualifiers may hold several, so its comma looks like theirs.
  if (bodyComma >= 0 && construct.bracket === undefined) {
    if (block.opener.tokenType === T.DoubleBar) return overrun;
    const { parent } = block;
    if (parent?.kind === "bracket" && parent.opener === block.opener)
      return holdsElements(parent, output) && !usesOwnMatch(construct, output)
        ? overrun
        : undefined;
  }
  // Any other block may well have two expressions on a line, unless the bracket closes right there:
  //   lists:foreach(fun(X) ->
  //     io:write(X), Xs)
  const outermost = constructs.at(-1);
  if (!outermost || !bracket?.closer || !holdsElements(bracket, output)) return undefined;
  const lineEnd = text.indexOf("\n", comma.startOffset);
  if (lineEnd >= 0 && lineEnd < bracket.closer.startOffset) return undefined;
  const body = output.slice(outermost.contentStart - 1, commaIndex);
  const rest = output.slice(commaIndex, outermost.end);
  const isCallback = isCall(bracket, output) && isFunWithoutParameters(body);
  return isCallback || sharesVariable(body, rest) ? undefined : overrun;
}

// Only the body can use what its own match has bound, so here the comma surely belongs to the body:
//   lists:map(
//     fun(Key) -> {ok, Value} = find(Key), Value
//     Keys)
function usesOwnMatch(construct: Construct, output: Token[]): boolean {
  const { contentStart, bodyStart, bodyComma, lastComma, end } = construct;
  const first = output.slice(Math.max(contentStart, bodyStart), bodyComma);
  let depth = 0;
  const match = first.findIndex(
    (token) => (depth += bracketStep(token)) === 0 && token.tokenType === T.Match,
  );
  const pattern = first.slice(0, Math.max(0, match)).filter(({ image }) => image !== "_");
  return lastComma === bodyComma && sharesVariable(pattern, output.slice(bodyComma, end));
}

/** Gives the constructs from this one out to its bracket, or up to the first that has an `end`. */
function surroundingsOf(construct: Construct): { bracket?: Bracket; constructs: Construct[] } {
  const constructs: Construct[] = [];
  for (let frame: Frame | undefined = construct; frame; frame = frame.parent) {
    if (frame.kind === "bracket") return { bracket: frame, constructs };
    if (frame.kind === "block") continue;
    if (frame.closer) break;
    constructs.push(frame);
  }
  return { constructs };
}

/** Every bracket holds elements, except the parentheses around an expression. */
function holdsElements(bracket: Bracket, output: Token[]): boolean {
  return bracket.opener.tokenType !== T.LParen || isCall(bracket, output);
}

function isCall({ opener, contentStart }: Bracket, output: Token[]): boolean {
  const before = output[contentStart - 2];
  return opener.tokenType === T.LParen && before !== undefined && hasTrait(before, T.Trait.Ends);
}

function isFunWithoutParameters(tokens: Token[]): boolean {
  return [T.Fun, T.LParen, T.RParen].every((type, index) => tokens[index]?.tokenType === type);
}

export function sharesVariable(body: Token[], rest: Token[]): boolean {
  const names = new Set(rest.map(({ image }) => image));
  return body.some((token) => token.tokenType === T.Variable && names.has(token.image));
}
