// A place is a file and perhaps a line. Users and editors each have several ways to write one.
import path from "node:path";
import { isFile } from "../../system/files/inspect.js";

export interface Place {
  file: string;
  line?: number | undefined;
}

/** Reads `FILE:LINE` with whatever a compiler or grep puts after it, and `+LINE` beside a file. */
export function parsePlaces(operands: string[]): Place[] {
  const places: Place[] = [];
  let pending: number | undefined;
  for (const operand of operands) {
    if (/^\+\d+$/.test(operand)) pending = Number(operand);
    else {
      const match = isFile(operand) ? null : /^(.+?):(\d+)(?::.*)?$/s.exec(operand);
      places.push({ file: match?.[1] ?? operand, line: match ? Number(match[2]) : pending });
      pending = undefined;
    }
  }
  const last = places.at(-1);
  if (last) last.line ??= pending;
  return places;
}

type Spelling = (file: string, line: number) => string[];

const SPELLINGS: [editors: RegExp, spell: Spelling][] = [
  [/^(code|code-insiders|code-oss|codium|cursor)$/, (file, line) => ["--goto", `${file}:${line}`]],
  [/^(hx|helix|subl|sublime_text|zed|zeditor)$/, (file, line) => [`${file}:${line}`]],
  [/^(idea|kate|mate)$/, (file, line) => ["--line", String(line), file]],
  [/^(emacs.*|nano)$/, (file, line) => [`+${line}`, file]],
];

/** Gives the arguments that make the editor's command open these places. */
export function editorArguments(command: string, places: Place[]): string[] {
  const words = command.split(/[\s"']+/).map((word) => path.parse(word).name);
  const isOneOf = (editors: RegExp): boolean => words.some((word) => editors.test(word));
  if (isOneOf(/^[gmn]?vim$/) && places.slice(1).some(({ line }) => line))
    return ["-c", vimTour(places), ...places.map(({ file }) => file)];
  const spell = SPELLINGS.find(([editors]) => isOneOf(editors))?.[1];
  if (spell) return places.flatMap(({ file, line }) => (line ? spell(file, line) : [file]));
  // Most other editors follow vi, which takes one `+LINE` and applies it to the first file.
  const first = places.find(({ line }) => line);
  const others = places.filter((place) => place !== first).map(({ file }) => file);
  return first ? [`+${first.line}`, first.file, ...others] : others;
}

/** Vim remembers the line at which it left each file. So this visits them all, and ends at the first. */
function vimTour(places: Place[]): string {
  return places
    .map(({ line = 1 }, index) => `silent argument ${index + 1} | call cursor(${line}, 1)`)
    .reverse()
    .join(" | ");
}
