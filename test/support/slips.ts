// Makes one slip of the hand at a time in real functions.
import { tokenize } from "../../grammar/lexer/tokenize.ts";

const CLOSER = /^(?:[)\]}]|>>)$/;

function lineEdges(text) {
  const { tokens } = tokenize(text);
  const breaksAfter = (index) =>
    tokens[index + 1] === undefined ||
    text
      .slice(tokens[index].startOffset + tokens[index].image.length, tokens[index + 1].startOffset)
      .includes("\n");
  return {
    firsts: tokens.filter((_, index) => index > 0 && breaksAfter(index - 1)),
    lasts: tokens.filter((_, index) => breaksAfter(index)),
  };
}

const splice = (text, start, length, inserted) =>
  text.slice(0, start) + inserted + text.slice(start + length);

/** Each gives the slips that a text allows, as functions that make them. */
export const SLIPS = {
  "the closer at a line's end dropped": (text) =>
    lineEdges(text)
      .lasts.filter(({ image }) => CLOSER.test(image))
      .map(
        ({ startOffset, image }) =>
          () =>
            splice(text, startOffset, image.length, ""),
      ),
  "a line one column left": (text) =>
    lineEdges(text)
      .firsts.filter(({ startOffset }) => text[startOffset - 1] === " ")
      .map(
        ({ startOffset }) =>
          () =>
            splice(text, startOffset - 1, 1, ""),
      ),
  "a line one column right": (text) =>
    lineEdges(text).firsts.map(
      ({ startOffset }) =>
        () =>
          splice(text, startOffset, 0, " "),
    ),
};

/** Gives the functions of a formatted module that take more than a line. */
export function functionsIn(module) {
  return module
    .split(/\n(?=[-a-z'%])/)
    .map((form) => `${form.trimEnd()}\n`)
    .filter((form) => /^[a-z].*\n +\S/.test(form));
}

export function* slipsOf(kind, functions, count, random) {
  for (let left = count; left > 0;) {
    const original = functions[random(functions.length)];
    const slips = SLIPS[kind](original);
    if (slips.length === 0) continue;
    left--;
    yield { original, slipped: slips[random(slips.length)]() };
  }
}

export function tokensOf(erlang) {
  return tokenize(erlang)
    .tokens.map(({ image }) => image)
    .join(" ");
}

export function offsetOf(text, line, column) {
  const lines = text.split("\n");
  const lineStart = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
  return lineStart + [...lines[line - 1]].slice(0, column - 1).join("").length;
}

/** Gives the text with a diagnostic's fix applied. */
export function applyFix(text, { line, column, endLine, endColumn, text: inserted }) {
  const [start, end] = [offsetOf(text, line, column), offsetOf(text, endLine, endColumn)];
  return text.slice(0, start) + inserted + text.slice(end);
}
