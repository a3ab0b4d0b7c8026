// Erlang's external term format, as far as `neaterl_terms:portable/1` lets it come this way.
import { Atom, Opaque, textOf, Tuple, type Term, type TermLike } from "./terms.js";

const VERSION = 131;
const TAG = {
  float: 70,
  byte: 97,
  integer: 98,
  smallTuple: 104,
  tuple: 105,
  nil: 106,
  bytes: 107,
  list: 108,
  binary: 109,
  smallBig: 110,
  big: 111,
  map: 116,
  atom: 118,
  smallAtom: 119,
} as const;

const CONSTANTS = new Map<string, Term>([
  ["true", true],
  ["false", false],
  ["null", null],
  ["undefined", undefined],
]);

export function decodeTerm(buffer: Buffer): Term {
  let at = 1;
  const number = (size: number): number => buffer.readUIntBE((at += size) - size, size);
  const bytes = (length: number): Buffer => buffer.subarray(at, (at += length));
  const terms = (count: number): Term[] => Array.from({ length: count }, term);
  const term = (): Term => {
    const tag = number(1);
    switch (tag) {
      case TAG.byte:
        return number(1);
      case TAG.integer:
        return number(4) | 0;
      case TAG.float:
        return bytes(8).readDoubleBE();
      case TAG.smallBig:
      case TAG.big:
        return integerOf(bytes(number(tag === TAG.big ? 4 : 1) + 1));
      case TAG.smallAtom:
      case TAG.atom: {
        const name = bytes(number(tag === TAG.atom ? 2 : 1)).toString();
        return CONSTANTS.has(name) ? CONSTANTS.get(name) : Atom.for(name);
      }
      case TAG.smallTuple:
      case TAG.tuple:
        return Object.assign(new Tuple(), { items: terms(number(tag === TAG.tuple ? 4 : 1)) });
      case TAG.nil:
        return [];
      case TAG.bytes:
        return [...bytes(number(2))];
      case TAG.list: {
        const items = terms(number(4));
        return Array.isArray(term())
          ? items
          : new Opaque(textOf(items[0]), items[1] as Uint8Array, textOf(items[2]));
      }
      case TAG.binary:
        return Buffer.from(bytes(number(4)));
      case TAG.map:
        return new Map(Array.from({ length: number(4) }, () => [term(), term()]));
      default:
        throw new Error(`the VM sent a term with the unknown tag ${tag}`);
    }
  };
  return term();
}

/** A sign byte, then the digits from the lowest. */
function integerOf(bytes: Buffer): number | bigint {
  const size = BigInt(`0x0${Buffer.from(bytes.subarray(1)).reverse().toString("hex")}`);
  const value = bytes[0] === 0 ? size : -size;
  return size <= Number.MAX_SAFE_INTEGER ? Number(value) : value;
}

/** Throws a `TypeError` for a value that Erlang has no term for. */
export function encodeTerm(root: TermLike): Buffer {
  const chunks: Uint8Array[] = [Buffer.of(VERSION)];
  const head = (tag: number, count: number, size = 4): void => {
    const bytes = Buffer.alloc(1 + size, tag);
    bytes.writeUIntBE(count, 1, size);
    chunks.push(bytes);
  };
  const add = (value: TermLike): void => {
    if (
      value instanceof Atom ||
      typeof value === "boolean" ||
      value === null ||
      value === undefined
    ) {
      const name = Buffer.from(String(value));
      head(TAG.atom, name.length, 2);
      chunks.push(name);
    } else if (typeof value === "bigint" || Number.isSafeInteger(value)) {
      const integer = BigInt(value as number);
      const hex = (integer < 0 ? -integer : integer).toString(16);
      const digits = Buffer.from(hex.length % 2 ? `0${hex}` : hex, "hex").reverse();
      head(TAG.big, digits.length);
      chunks.push(Buffer.of(integer < 0 ? 1 : 0), digits);
    } else if (typeof value === "number") {
      if (!Number.isFinite(value)) throw new TypeError(`Erlang has no ${value}`);
      const bytes = Buffer.alloc(9, TAG.float);
      bytes.writeDoubleBE(value, 1);
      chunks.push(bytes);
    } else if (typeof value === "string" || value instanceof Uint8Array) {
      const bytes = typeof value === "string" ? Buffer.from(value) : value;
      head(TAG.binary, bytes.length);
      chunks.push(bytes);
    } else if (value instanceof Opaque) chunks.push(value.bytes.subarray(1));
    else if (value instanceof Tuple) {
      head(TAG.tuple, value.items.length);
      for (const item of value.items) add(item);
    } else if (Array.isArray(value)) {
      if (value.length > 0) head(TAG.list, value.length);
      for (const item of value) add(item);
      chunks.push(Buffer.of(TAG.nil));
    } else {
      const entries = entriesOf(value);
      head(TAG.map, entries.length);
      for (const entry of entries) entry.forEach(add);
    }
  };
  add(root);
  return Buffer.concat(chunks);
}

function entriesOf(
  value: Map<TermLike, TermLike> | Record<string, TermLike>,
): [TermLike, TermLike][] {
  if (value instanceof Map) return [...value];
  const prototype: unknown = typeof value === "object" ? Object.getPrototypeOf(value) : undefined;
  if (prototype !== null && prototype !== Object.prototype)
    throw new TypeError(`Erlang has no term for ${Object.prototype.toString.call(value)}`);
  return Object.entries(value).map(([key, item]) => [Atom.for(key), item]);
}
