import { tokenize } from "../../grammar/lexer/tokenize.ts";

const PIECES = [
  ..."( ) [ ] { } << >> , ; . -> | |> _ || && :: := => <- <= ? ?= # : / - + = ! \\ \" ' $ % ~ ... ..".split(
    " ",
  ),
  ..."case of if receive after try catch maybe else fun begin end when and or and! not orelse".split(
    " ",
  ),
  ...[
    "\n",
    "\n  ",
    "\n    ",
    "\n\t",
    "\r",
    "\r\n",
    " ",
    "  ",
    '"""\n',
    "-erlang\n",
    "-spec ",
    "-define(",
    "-type ",
  ],
  ...[
    "X",
    "a",
    "1",
    "16#",
    "1.0e",
    "f(",
    "#r{",
    "#{",
    "\0",
    "\xa0",
    "é",
    "λ",
    "🙂",
    "\ud800",
    "\ufeff",
    "\f",
  ],
];

/** Picks a seed, and changes one to three of its characters, tokens, lines or indentations. */
export function mutate(seeds, random) {
  const pick = (items) => items[random(items.length)];
  let text = pick(seeds);
  const splice = (start, length, inserted) =>
    text.slice(0, start) + inserted + text.slice(start + length);
  const anyToken = () => pick([...tokenize(text).tokens, { startOffset: text.length, image: "" }]);
  const onToken = (change) => {
    const { startOffset, image } = anyToken();
    return splice(startOffset, image.length, change(image));
  };
  const onLine = (change) => {
    const lines = text.split("\n");
    const index = random(lines.length);
    return lines.toSpliced(index, 1, ...change(lines[index], lines)).join("\n");
  };
  const mutations = [
    () => splice(random(text.length + 1), random(3), pick(PIECES)),
    () => splice(random(text.length + 1), 1 + random(8), ""),
    () => splice(random(text.length + 1), 0, pick(seeds).substr(random(200), random(60))),
    () => text.slice(0, random(text.length + 1)),
    () => onToken(() => ""),
    () => onToken(() => pick(PIECES)),
    () => onToken(() => anyToken().image),
    () => onToken((image) => `${pick(PIECES)} ${image}`),
    () => onToken((image) => `\n${" ".repeat(random(9))}${image}`),
    () => onToken((image) => `${image} % c\n${" ".repeat(random(9))}`),
    () => onLine(() => []),
    () => onLine((line, lines) => [line, pick(lines)]),
    () => onLine((line) => [" ".repeat(random(9)) + line.trimStart()]),
    // Joins two lines, and lines up what followed with the second.
    () =>
      text.replace(/(.*)\n( +)(.*(?:\n\2.*)*)/g, (whole, head, margin, block) =>
        random(3) > 0
          ? whole
          : `${head} ${block.replaceAll(`\n${margin}`, `\n${" ".repeat(head.length + 1)}`)}`,
      ),
    () => onLine((line) => [line + pick([",", ";", ".", " end", ")", " \\"])]),
  ];
  for (let count = 1 + random(3); count > 0; count--) text = pick(mutations)();
  return text;
}
