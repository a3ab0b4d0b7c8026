import type {
  Attribute,
  Call,
  Expression,
  Form,
  Literal,
  Node,
  Span,
  Tree,
} from "../../../../grammar/tree/nodes.js";
import { isPipe } from "../../../../grammar/tree/pipe-contexts.js";
import { walk } from "../../../../grammar/tree/walk.js";
import { atomOf, nameOf } from "./atoms.js";
import { argumentsOf, calleeOf, isApplier, isOwnModule } from "./calls.js";
import { hasMacroParameter, recordOf } from "./forms.js";

export type SymbolKind = "module" | "function" | "type" | "record" | "field" | "macro";

export interface Declaration {
  kind: SymbolKind;
  name: string;
  /** The owner is the module, if one is written, or a field's record, unless a macro hides it. */
  owner?: string;
  arity?: number;
}

/** One use or definition of a name that other files may share. Variables are in `variables.ts`. */
export interface Occurrence extends Declaration, Span {
  /** If this is a definition, this is its whole form. */
  defines?: Form;
  /** If an attribute such as `-export` lists the name, this is the attribute's name. */
  listedIn?: string;
}

const TYPE_DECLARATIONS = new Set(["type", "opaque", "nominal"]);
/** These attributes may name a function as `{Name, Arity}`. */
const LISTING_ATTRIBUTES = new Set(["compile", "deprecated", "dialyzer", "on_load", "ignore_xref"]);

export function findOccurrences(tree: Tree): Occurrence[] {
  const found: Occurrence[] = [];
  for (const item of tree.items) new OccurrenceFinder(tree, item, found).addItem();
  return found;
}

/** Gives what a module defines or imports. The results do not keep its tree alive. */
export function declarationsAmong(occurrences: Occurrence[]): Declaration[] {
  return occurrences
    .filter(({ defines, listedIn }) => defines !== undefined || listedIn === "import")
    .map(({ kind, name, owner, arity }) => ({ kind, name, owner, arity }));
}

/** Splits `name/1`, and `{name, 1}` in an attribute that accepts that. */
function nameAndArityOf(node: Node, attribute: string): Expression[] {
  if (node.kind === "tuple" && LISTING_ATTRIBUTES.has(attribute)) return node.items;
  return node.kind === "operation" && node.operators.join() === "/" ? node.operands : [];
}

function fieldNameOf(field: Expression): Expression {
  return field.kind === "pair" ? fieldNameOf(field.left) : field;
}

/** Collects the occurrences in one top-level item. */
class OccurrenceFinder {
  /** Maps each stage of a pipe to that pipe. */
  private readonly pipes = new Map<Node, Node>();

  constructor(
    private readonly tree: Tree,
    private readonly item: Form | Expression,
    private readonly found: Occurrence[],
  ) {}

  addItem(): void {
    const { item } = this;
    if (item.kind === "attribute") return this.addAttribute(item);
    if (item.kind === "spec") {
      const name = item.name.kind === "remote" ? item.name.name : item.name;
      if (item.attribute.text === "spec")
        this.add("function", name, { arity: item.clauses[0]?.parameters.items.length });
      return [item.name, ...item.clauses].forEach((part) => this.addUses(part, "type"));
    }
    if (item.kind === "function") {
      const arity = item.arity ?? undefined;
      this.add("function", item.name, { arity, defines: item });
      for (const clause of item.clauses)
        if (clause.kind === "functionClause" && clause.name?.start !== item.name?.start)
          this.add("function", clause.name, { arity });
    }
    this.addUses(item, "function");
  }

  private addAttribute(form: Attribute): void {
    const attribute = form.name.text;
    const items = form.arguments?.items ?? [];
    const [first] = items;
    const record = recordOf(form);
    if (record) return this.addRecord(form, record.name, record.fields);
    if (TYPE_DECLARATIONS.has(attribute) && first?.kind === "pair" && first.left.kind === "call") {
      const arity = first.left.arguments.items.length;
      this.add("type", first.left.callee, { arity, defines: form });
      return this.addUses(first.right, "type");
    }
    if (attribute === "define") {
      const arity = first?.kind === "call" ? first.arguments.items.length : undefined;
      this.add("macro", first?.kind === "call" ? first.callee : first, { arity, defines: form });
      return items.slice(1).forEach((item) => this.addUses(item, "function"));
    }
    if (["ifdef", "ifndef", "undef"].includes(attribute)) this.add("macro", first);
    if (["behaviour", "behavior", "import"].includes(attribute)) this.add("module", first);
    if (attribute === "module") this.add("module", first, { defines: form });
    const owner = attribute === "import" ? nameOf(first) : undefined;
    walk(form, (node) => this.addListed(node, attribute, owner));
  }

  private addListed(node: Node, attribute: string, owner: string | undefined): void {
    if (node.kind === "macro") this.addUse(node, "function");
    if (node.kind === "call" && nameOf(node.callee) === "defined")
      this.add("macro", node.arguments.items[0]);
    const [name, arity] = nameAndArityOf(node, attribute);
    // Optional callbacks are functions of other modules.
    if (arity?.kind !== "number" || attribute === "optional_callbacks") return;
    const kind = /_type$/.test(attribute) ? "type" : "function";
    this.add(kind, name, { owner, listedIn: attribute, arity: Number(arity.text) });
  }

  private addRecord(form: Form, name: Node, fields: Expression[]): void {
    this.add("record", name, { defines: form });
    this.addUses(name, "function");
    for (const field of fields) {
      let part = field;
      for (; part.kind === "pair"; part = part.left)
        this.addUses(part.right, part.operator === "::" ? "type" : "function");
      this.add("field", part, { owner: atomOf(name), defines: form });
      this.addUses(part, "function");
    }
  }

  /** `callsAre` says whether `name(...)` is a function or a type inside `root`. */
  private addUses(root: Node, callsAre: "function" | "type"): void {
    walk(root, (node) => this.addUse(node, callsAre));
  }

  private addUse(node: Node, callsAre: "function" | "type"): void {
    if (node.kind === "operation" && isPipe(node))
      for (const stage of node.operands) this.pipes.set(stage, node);
    else if (node.kind === "call") {
      const given = argumentsOf(node, this.pipes.get(node));
      this.addCall(callsAre, node.callee, given.length);
      if (callsAre === "function") this.addNamedArguments(node, given);
    } else if (node.kind === "funReference" && node.arity.kind === "number")
      this.addCall("function", node.target, Number(node.arity.text));
    else if (node.kind === "macro" && !hasMacroParameter(this.item, node.name.text)) {
      const arity = node.arguments ? argumentsOf(node, this.pipes.get(node)).length : undefined;
      this.add("macro", node.name, { arity });
    } else if (node.kind === "recordName") this.add("record", node.name);
    else if (node.kind === "recordField")
      this.add("field", node.field, { owner: atomOf(node.record.name) });
    else if (node.kind === "record")
      for (const field of node.fields.items)
        this.add("field", fieldNameOf(field), { owner: atomOf(node.record.name) });
  }

  /** Finds the names in arguments, as in `is_record(X, name)` and `spawn(module, name, [X])`. */
  private addNamedArguments(call: Call, given: Expression[]): void {
    const { module, name } = calleeOf(call);
    if (module === "erlang" && (name === "is_record" || name === "record_info"))
      this.add("record", given[1]);
    if (!isApplier(call) || this.isOwnFunction(call, given.length)) return;
    const index = given.findLastIndex(
      (item, at) => item.kind === "list" && given[at - 1]?.kind === "atom",
    );
    const [target, applied, list] = index < 2 ? [] : given.slice(index - 2);
    if (target && applied && list?.kind === "list" && list.tail === null)
      this.addRemote("function", target, applied, list.items.length);
  }

  private isOwnFunction({ callee }: Call, arity: number): boolean {
    return this.tree.items.some(
      (item) =>
        item.kind === "function" && item.arity === arity && nameOf(item.name) === nameOf(callee),
    );
  }

  private addCall(kind: SymbolKind, callee: Expression, arity: number): void {
    if (callee.kind === "remote") this.addRemote(kind, callee.module, callee.name, arity);
    else this.add(kind, callee, { arity });
  }

  private addRemote(kind: SymbolKind, module: Expression, name: Expression, arity: number): void {
    this.add("module", module);
    if (module.kind === "atom") this.add(kind, name, { arity, owner: nameOf(module) });
    else if (isOwnModule(module)) this.add(kind, name, { arity });
  }

  private add(kind: SymbolKind, node?: Node | null, details?: Partial<Occurrence>): void {
    const name = kind === "macro" ? nameOf(node) : atomOf(node);
    if (name === undefined) return;
    const { start, end } = node as Literal;
    this.found.push({ kind, name, start, end, ...details });
  }
}
