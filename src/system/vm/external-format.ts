// Reads and writes the part of Erlang's external term format that `neaterl_terms:portable/1` uses.
import { Atom, Opaque, termToString, Tuple, type Term, type TermLike } from "./terms.js";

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

/** A container is a tuple, list or map whose items are still being decoded. */
class Container {
  readonly items: Term[] = [];

  constructor(
    readonly count: number,
    readonly finish: (items: Term[]) => Term,
  ) {}
}

/** The decoder keeps its own stack, so a term may be of any depth. */
export function decodeTerm(buffer: Buffer): Term {
  let at = 1;
  const skip = (length: number): number => {
    at += length;
    return at - length;
  };
  const number = (size: number): number => buffer.readUIntBE(skip(size), size);
  const bytes = (length: number): Buffer => buffer.subarray(skip(length), at);
  const next = (): Term | Container => {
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
        return new Container(number(tag === TAG.tuple ? 4 : 1), tupleOf);
      case TAG.nil:
        return [];
      case TAG.bytes:
        return [...bytes(number(2))];
      case TAG.list:
        return new Container(number(4) + 1, listOf);
      case TAG.binary:
        return Buffer.from(bytes(number(4)));
      case TAG.map:
        return new Container(2 * number(4), mapOf);
      default:
        throw new Error(`the VM sent a term with the unknown tag ${tag}`);
    }
  };
  const open = [new Container(1, ([root]) => root)];
  for (;;) {
    const inner = open.at(-1) as Container;
    if (inner.items.length < inner.count) {
      const item = next();
      if (item instanceof Container) open.push(item);
      else inner.items.push(item);
    } else {
      open.pop();
      const term = inner.finish(inner.items);
      if (open.length === 0) return term;
      open.at(-1)?.items.push(term);
    }
  }
}

/** The items are not spread into the constructor, since a call takes only so many arguments. */
function tupleOf(items: Term[]): Term {
  return Object.assign(new Tuple(), { items });
}

/** The last item is the list's tail. An improper list is how the VM sends an `Opaque`. */
function listOf(items: Term[]): Term {
  return Array.isArray(items.pop())
    ? items
    : new Opaque(termToString(items[0]), items[1] as Uint8Array, termToString(items[2]));
}

function mapOf(items: Term[]): Term {
  const map = new Map<Term, Term>();
  for (let at = 0; at < items.length; at += 2) map.set(items[at], items[at + 1]);
  return map;
}

/** A big integer is a sign byte, and then its digits from the lowest. */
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
  const open: { container: TermLike; items: Iterator<TermLike, unknown> }[] = [];
  const ancestors = new Set<TermLike>();
  const enter = (container: TermLike, items: TermLike[]): void => {
    if (ancestors.has(container)) throw new TypeError("Erlang has no term that holds itself");
    ancestors.add(container);
    open.push({ container, items: items.values() });
  };
  const add = (value: TermLike): void => {
    const isConstant = typeof value === "boolean" || value === null || value === undefined;
    if (value instanceof Atom || isConstant) {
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
      enter(value, value.items);
    } else if (Array.isArray(value)) {
      if (value.length > 0) head(TAG.list, value.length);
      enter(value, value);
    } else {
      const entries = entriesOf(value);
      head(TAG.map, entries.length);
      enter(value, entries.flat());
    }
  };
  add(root);
  for (let inner = open.at(-1); inner; inner = open.at(-1)) {
    const item = inner.items.next();
    if (item.done) {
      if (Array.isArray(inner.container)) chunks.push(Buffer.of(TAG.nil));
      ancestors.delete(inner.container);
      open.pop();
    } else add(item.value);
  }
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
