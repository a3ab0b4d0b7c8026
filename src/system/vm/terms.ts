/** This is how JavaScript sees an Erlang term. */
export type Term =
  | number
  | bigint
  | boolean
  | null
  | undefined
  | Atom
  | Tuple
  | Uint8Array
  | Opaque
  | Term[]
  | Map<Term, Term>;

/** These values can be sent to Erlang. A string becomes a binary, and an object a map. */
export type TermLike =
  Term | string | TermLike[] | Map<TermLike, TermLike> | { [key: string]: TermLike };

const atoms = new Map<string, Atom>();

/** There is one `Atom` for each name, so `===` and `Map` keys work. */
export class Atom {
  private constructor(readonly name: string) {}

  static for(name: string): Atom {
    let atom = atoms.get(name);
    if (atom === undefined) {
      if ([...name].length > 255) throw new RangeError("an atom has at most 255 characters");
      atom = new Atom(name);
      atoms.set(name, atom);
    }
    return atom;
  }

  toString(): string {
    return this.name;
  }
}

export class Tuple {
  readonly items: TermLike[];

  constructor(...items: TermLike[]) {
    this.items = items;
  }
}

/** Holds a pid, reference, port, fun, bit string or improper list, which can be passed back as it is. */
export class Opaque {
  constructor(
    readonly kind: string,
    /** The bytes are in Erlang's external term format. */
    readonly bytes: Uint8Array,
    private readonly text: string,
  ) {}

  toString(): string {
    return this.text;
  }
}

/** Makes the tuple `{tag, Items...}`. */
export function tagged(tag: string, ...items: TermLike[]): Tuple {
  return new Tuple(Atom.for(tag), ...items);
}

export function errorTerm(error: unknown): Tuple {
  return tagged("error", error instanceof Error ? error.message : String(error));
}

/** Gives the name of an atom, or the text of a binary. */
export function termToString(term: unknown): string {
  return term instanceof Uint8Array
    ? new TextDecoder("utf-8", { ignoreBOM: true }).decode(term)
    : String(term);
}

/** Gives a tagged tuple's tag, and then its other items. */
export function untag(term: unknown): [string, ...Term[]] {
  const [tag, ...items] = (term instanceof Tuple ? term.items : [term]) as Term[];
  return [termToString(tag), ...items];
}

/** Gives a value from a map whose keys are atoms. */
export function field(map: unknown, key: string): Term {
  return (map as Map<Term, Term>).get(Atom.for(key));
}
