// Prints the time of one call on a module, in a process of its own: `convert`, the view, or writing one edit back.
import fs from "node:fs";
import { convert, toErlang } from "../dist/index.js";
import { median, time } from "./measure.js";

const [call, file] = process.argv.slice(2);
const base = fs.readFileSync(file, "utf8");
const edited = convert(base, { keepLines: true }).replace(/^-module\(\w+/m, "$&_edited");
const CALLS = {
  convert: () => convert(base),
  view: () => convert(base, { keepLines: true }),
  "write-back": () => toErlang(edited, { base, keepLines: true }),
};
console.log(median(Array.from({ length: 9 }, () => time(CALLS[call]))));
