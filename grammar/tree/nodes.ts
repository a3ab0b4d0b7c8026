// The syntax tree is the same for neaterl and for Erlang: it keeps parentheses and the spelling
// of literals, holds macros unexpanded, and spells operators as Erlang does.

/** A span has UTF-16 offsets into the source, and excludes its end. Implied punctuation has no width. */
export interface Span {
  start: number;
  end: number;
}

export type Tree = Forms | Expressions;

export interface Forms extends Span {
  kind: "forms";
  items: Form[];
  comments: Comment[];
}

export interface Expressions extends Span {
  kind: "expressions";
  items: Expression[];
  comments: Comment[];
}

/** A comment starts with `%`, or is a `#!` first line. */
export interface Comment extends Span {
  kind: "comment";
  text: string;
}

export type Form = Attribute | Spec | FunctionDefinition | Macro | Verbatim;

/** An attribute is any `-name` form except `-spec` and `-callback`. A `-type` holds one `::` pair. */
export interface Attribute extends Span {
  kind: "attribute";
  name: Literal;
  parenthesized: boolean;
  arguments: Elements | null;
}

export interface Spec extends Span {
  kind: "spec";
  attribute: Literal;
  parenthesized: boolean;
  name: Name | Remote;
  clauses: Signature[];
}

export interface Signature extends Span {
  kind: "signature";
  parameters: Elements;
  result: Expression;
  constraints: Expression[];
}

export interface FunctionDefinition extends Span {
  kind: "function";
  /** The name and the arity are null when macros hide them. */
  name: Name | null;
  arity: number | null;
  clauses: (FunctionClause | Macro)[];
}

/** Holds the plain Erlang of an `-erlang` block. */
export interface Verbatim extends Span {
  kind: "verbatim";
  code: Span;
}

/** Patterns and types are expressions too. */
export type Expression =
  | Literal
  | Macro
  | Concatenation
  | Parentheses
  | Tuple
  | List
  | Binary
  | Segment
  | MapExpression
  | RecordExpression
  | RecordField
  | Comprehension
  | Call
  | Remote
  | Unary
  | Operation
  | Pair
  | CatchPattern
  | Begin
  | Case
  | If
  | Receive
  | Try
  | Maybe
  | Fun
  | FunReference
  | FunType
  | RecordName
  | Nothing;

/** Stands for the body of a macro that expands to nothing. */
export interface Nothing extends Span {
  kind: "nothing";
}

export interface Literal extends Span {
  kind: "atom" | "variable" | "number" | "char" | "string" | "sigil" | "ellipsis";
  text: string;
}

export type Name = Literal | Macro;

export interface Macro extends Span {
  kind: "macro";
  /** The macro is written `??Name`. */
  stringified: boolean;
  name: Literal;
  arguments: Elements | null;
}

/** Holds what stands between two brackets. The span includes the brackets. */
export interface Elements extends Span {
  kind: "elements";
  items: Expression[];
}

/** Holds strings and macros that stand side by side. */
export interface Concatenation extends Span {
  kind: "concatenation";
  parts: Expression[];
}

export interface Parentheses extends Span {
  kind: "parentheses";
  inner: Expression;
}

export interface Tuple extends Span {
  kind: "tuple";
  items: Expression[];
}

export interface List extends Span {
  kind: "list";
  items: Expression[];
  tail: Expression | null;
}

export interface Binary extends Span {
  kind: "binary";
  items: Expression[];
}

/** A segment is an element of a binary that has a size or a type. */
export interface Segment extends Span {
  kind: "segment";
  value: Expression;
  size: Expression | null;
  types: Expression[];
}

export interface MapExpression extends Span {
  kind: "map";
  base: Expression | null;
  fields: Elements;
}

/** A record's name is `#name`, `#module:name`, or a macro that holds the `#` itself. In a macro it may stand alone. */
export interface RecordName extends Span {
  kind: "recordName";
  hash: boolean;
  name: Name | Remote;
}

export interface RecordExpression extends Span {
  kind: "record";
  base: Expression | null;
  record: RecordName;
  fields: Elements;
}

export interface RecordField extends Span {
  kind: "recordField";
  base: Expression | null;
  record: RecordName;
  field: Name;
}

export interface Comprehension extends Span {
  kind: "comprehension";
  of: "list" | "binary" | "map";
  templates: Expression[];
  qualifiers: Expression[];
}

export interface Call extends Span {
  kind: "call";
  callee: Expression;
  arguments: Elements;
}

export interface Remote extends Span {
  kind: "remote";
  module: Expression;
  name: Expression;
}

/** Applies a prefix operator, which may be `catch`. */
export interface Unary extends Span {
  kind: "unary";
  operator: string;
  operand: Expression;
}

/** Holds a run of operators of one precedence. It is flat, so that a long one needs no deep stack. */
export interface Operation extends Span {
  kind: "operation";
  operands: Expression[];
  operators: string[];
}

/** Holds the two sides of a field, a generator, a `?=`, or the `::` of a declaration. */
export interface Pair extends Span {
  kind: "pair";
  left: Expression;
  operator: string;
  right: Expression;
}

export interface CatchPattern extends Span {
  kind: "catchPattern";
  class: Name;
  reason: Expression;
  stack: Name | null;
}

export interface Guard extends Span {
  kind: "guard";
  /** The `when` is absent in an `if`, and where a macro holds the `when`. */
  when: boolean;
  /** One alternative must hold, with all its tests. */
  alternatives: Expression[][];
}

export interface Clause extends Span {
  kind: "clause";
  /** The pattern is null in an `if`. In a receive's `after` it is the time-out. */
  pattern: Expression | null;
  guard: Guard | null;
  body: Expression[];
}

export interface FunctionClause extends Span {
  kind: "functionClause";
  /** The name is null unless the clause itself spells it. */
  name: Name | null;
  parameters: Elements;
  guard: Guard | null;
  body: Expression[];
}

export type Clauses = (Clause | Macro)[];

export interface Begin extends Span {
  kind: "begin";
  body: Expression[];
}

export interface Case extends Span {
  kind: "case";
  subject: Expression;
  clauses: Clauses;
}

export interface If extends Span {
  kind: "if";
  clauses: Clauses;
}

export interface Receive extends Span {
  kind: "receive";
  clauses: Clauses;
  after: Clause | Macro | null;
}

export interface Try extends Span {
  kind: "try";
  body: Expression[];
  clauses: Clauses;
  catchClauses: Clauses;
  after: Expression[];
}

export interface Maybe extends Span {
  kind: "maybe";
  body: Expression[];
  elseClauses: Clauses;
}

export interface Fun extends Span {
  kind: "fun";
  name: Name | null;
  clauses: (FunctionClause | Macro)[];
}

export interface FunReference extends Span {
  kind: "funReference";
  target: Name | Remote;
  arity: Expression;
}

/** Both parts are null in `fun()`. */
export interface FunType extends Span {
  kind: "funType";
  parameters: Elements | null;
  result: Expression | null;
}

export type Node =
  Tree | Comment | Form | Expression | Signature | Elements | Guard | Clause | FunctionClause;
