/** An Erlang term, as JavaScript has it. */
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

/** What can become a term: one, or a string, a plain object, or a collection of such. */
export type TermLike =
  Term | string | TermLike[] | Map<TermLike, TermLike> | { [key: string]: TermLike };

const atoms = new Map<string, Atom>();

/** There is one for each name, so `===` and `Map` keys work. */
export class Atom {
  private constructor(readonly name: string) {}

  static for(name: string): Atom {
    let atom = atoms.get(name);
    if (atom === undefined) {
      if ([...name].length > 255) throw new RangeError("an atom has at most 255 characters");
      atoms.set(name, (atom = new Atom(name)));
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

/** A pid, reference, port, fun, bit string or improper list. It can be passed back as it is. */
export class Opaque {
  constructor(
    readonly kind: string,
    /** In Erlang's external term format. */
    readonly bytes: Uint8Array,
    private readonly text: string,
  ) {}

  toString(): string {
    return this.text;
  }
}

/** `{tag, Items...}`. */
export function tagged(tag: string, ...items: TermLike[]): Tuple {
  return new Tuple(Atom.for(tag), ...items);
}

/** The name of an atom, or the text of a binary. */
export function textOf(term: unknown): string {
  return term instanceof Uint8Array
    ? new TextDecoder("utf-8", { ignoreBOM: true }).decode(term)
    : String(term);
}

/** A tagged tuple's tag, and its other items. */
export function untag(term: unknown): [string, ...Term[]] {
  const [tag, ...items] = (term instanceof Tuple ? term.items : [term]) as Term[];
  return [textOf(tag), ...items];
}

/** A value of a map whose keys are atoms. */
export function field(map: unknown, key: string): Term {
  return (map as Map<Term, Term>).get(Atom.for(key));
}
