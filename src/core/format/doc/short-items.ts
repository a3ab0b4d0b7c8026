// This saves time. Most items fit on a line with room to spare, and Prettier prints a string much
// faster than a doc. With it, converting all of OTP takes 6.5 to 7.2 s in place of 7.1 to 8.8 s.
import { label, type Doc, type DocCommand, type Indent } from "./builders.js";

const ITEM = "item";
/** This leaves room for any punctuation that follows an item on its line. */
const SPARE_COLUMNS = 8;
/** Such text may be wider than its length, so Prettier must measure it. */
const NOT_ASCII = /[^\0-\x7f]/;

/** Labels a doc that has a line to itself whenever the group around it breaks. */
export function asItem(doc: Doc): Doc {
  return typeof doc === "string" ? doc : label(ITEM, doc);
}

/** Replaces each item that is sure to fit with its text. `room` is the width after the indentation. */
export function joinShortItems(doc: Doc, room: number, tabWidth: number): Doc {
  if (typeof doc === "string") return doc;
  if (Array.isArray(doc)) return addJoined([], doc, room, tabWidth);
  if (doc.type === "label") {
    const text = onOneLine(doc.contents, room - SPARE_COLUMNS, false);
    const fits = text !== undefined && !NOT_ASCII.test(text);
    return fits ? text : joinShortItems(doc.contents, room, tabWidth);
  }
  if (doc.type === "group") doc.contents = joinShortItems(doc.contents, room, tabWidth);
  else if (indents(doc)) doc.contents = joinShortItems(doc.contents, room - tabWidth, tabWidth);
  return doc;
}

/** Also flattens arrays and drops empty strings, each of which costs Prettier a step. */
function addJoined(parts: Doc[], docs: Doc[], room: number, tabWidth: number): Doc[] {
  for (const doc of docs)
    if (Array.isArray(doc)) addJoined(parts, doc, room, tabWidth);
    else if (doc !== "") parts.push(joinShortItems(doc, room, tabWidth));
  return parts;
}

/** Prettier's types leave out the `contents` of an `indent-if-break`. */
function indents(doc: DocCommand): doc is Indent {
  return doc.type === "indent" || doc.type === "indent-if-break";
}

/** Gives the doc's text, unless it is too long, must break, or depends on a group outside it. */
function onOneLine(doc: Doc, room: number, inGroup: boolean): string | undefined {
  if (typeof doc === "string") return doc.length <= room ? doc : undefined;
  if (Array.isArray(doc)) {
    let text = "";
    for (const part of doc) {
      const more = onOneLine(part, room - text.length, inGroup);
      if (more === undefined) return undefined;
      text += more;
    }
    return text;
  }
  if (indents(doc)) return onOneLine(doc.contents, room, inGroup);
  switch (doc.type) {
    case "group":
      return doc.break ? undefined : onOneLine(doc.contents, room, true);
    case "label":
      return onOneLine(doc.contents, room, inGroup);
    case "fill":
      return onOneLine(doc.parts, room, inGroup);
    case "if-break":
      return inGroup ? onOneLine(doc.flatContents, room, inGroup) : undefined;
    case "line":
      if (!inGroup || doc.hard) return undefined;
      return doc.soft ? "" : " ";
    default:
      return undefined;
  }
}
