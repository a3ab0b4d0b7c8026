// Most items fit on a line with room to spare. Prettier prints such a one many times faster as a string.
import { label, type Doc, type DocCommand, type Indent } from "./builders.js";

const ITEM = "item";
/** More than the marks that may follow an item on its line. */
const SPARE_COLUMNS = 8;
/** Its length may be less than its width. */
const NOT_ASCII = /[^\0-\x7f]/;

/** Marks what has a line to itself, unless all that is around it stays on one. */
export function asItem(doc: Doc): Doc {
  return typeof doc === "string" ? doc : label(ITEM, doc);
}

/** Puts its text in the place of each item that is sure to fit. `room` is the width after the indentation. */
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

/** Prettier pays for each nested array and empty string too. */
function addJoined(parts: Doc[], docs: Doc[], room: number, tabWidth: number): Doc[] {
  for (const doc of docs)
    if (Array.isArray(doc)) addJoined(parts, doc, room, tabWidth);
    else if (doc !== "") parts.push(joinShortItems(doc, room, tabWidth));
  return parts;
}

/** Prettier's types leave out the contents of the second. */
function indents(doc: DocCommand): doc is Indent {
  return doc.type === "indent" || doc.type === "indent-if-break";
}

/** Undefined if it is too long, must break, or leaves a choice to a group outside it. */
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
      return !inGroup || doc.hard ? undefined : doc.soft ? "" : " ";
    default:
      return undefined;
  }
}
