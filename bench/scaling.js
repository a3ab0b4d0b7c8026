// Prints the time and memory of the work on one shape at one size, in a process of its own.
import { convert, string, toErlang } from "../dist/index.js";

const repeat = (count, item, separator) =>
  Array.from({ length: count }, (_, index) => item(index)).join(separator);

const SHAPES = {
  "more forms": (count) => repeat(count / 4, (index) => `f${index}(X) ->\n  g(X, ${index})\n`, ""),
  "one long list": (count) =>
    `f() ->\n  [\n${repeat(count, (index) => `    {${index}, a}`, "\n")}\n`,
  "one long function": (count) =>
    `f(X0) ->\n${repeat(count / 2, (index) => `  X${index + 1} = g(X${index})`, "\n")}\n`,
  "one long line": (count) => `f() -> [${repeat(count, (index) => `{${index}, a}`, ", ")}]\n`,
  "one long operator chain": (count) =>
    `f(X) -> ${repeat(count, (index) => `[${index}]`, " ++ ")}\n`,
  "one long pipe": (count) =>
    `f(X) ->\n  X\n${repeat(count / 2, (index) => `  |> g(${index})`, "\n")}\n`,
  "aligned blocks": (count) =>
    `f(X) -> case X of ${repeat(count / 4, (index) => `${index} -> a\n${" ".repeat(22 + String(index).length)}b`, `\n${" ".repeat(18)}`)}\n`,
  "many warnings": (count) =>
    `f(X) ->\n${repeat(count / 4, (index) => `  if X -> ${index}\n  + 1`, "\n")}\n`,
};

/** Each prepares an input of a given size, and gives the function to time. */
const WORKS = Object.fromEntries(
  Object.entries(SHAPES).map(([name, shape]) => [name, (count) => string.bind(null, shape(count))]),
);
for (const name of ["more forms", "one long function", "one long pipe"])
  WORKS[`toErlang, ${name}`] = (count) => toErlang.bind(null, SHAPES[name](count));
WORKS["toErlang, on a base that differs throughout"] = (count) => {
  const source = SHAPES["more forms"](count);
  const base = string(source).replace(/g\(X, \d*[05]\)/g, "old");
  return () => toErlang(source, { base });
};

for (const name of ["more forms", "one long function", "one long list"]) {
  WORKS[`view, ${name}`] = (count) =>
    convert.bind(null, toErlang(SHAPES[name](count)), { keepLines: true });
  WORKS[`an edited view, ${name}`] = (count) => {
    const base = toErlang(SHAPES[name](count));
    const edited = convert(base, { keepLines: true }).replace(/\b(?:7|X7)\b/, "edited");
    return () => toErlang(edited, { base, keepLines: true });
  };
}

const [shape, count] = process.argv.slice(2);
if (shape === undefined) console.log(JSON.stringify(Object.keys(WORKS)));
else {
  const work = WORKS[shape](Number(count));
  const times = Array.from({ length: 3 }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  const total = times.reduce((sum, each) => sum + each);
  console.log(
    JSON.stringify({ time: total / times.length, memory: process.resourceUsage().maxRSS / 1024 }),
  );
}
