import type { Attribute, Expression, Form, Literal, Node, Span, Tree } from "../../grammar/tree.js";
import { walk } from "../../grammar/walk.js";

export type SymbolKind = "module" | "function" | "type" | "record" | "field" | "macro";

/** A place that names something which other files may name too. Variables are in `variables.ts`. */
export interface Occurrence extends Span {
  kind: SymbolKind;
  name: string;
  /** The module, where one is written. For a field, its record. */
  owner?: string;
  arity?: number;
  /** The form that this name defines. */
  defines?: Form;
  /** It stands in an `-import`. */
  isImport?: true;
}

const TYPE_DECLARATIONS = new Set(["type", "opaque", "nominal"]);

export function findOccurrences(tree: Tree): Occurrence[] {
  const finder = new Finder();
  for (const item of tree.items) finder.addItem(item);
  return finder.found;
}

/** An atom's name without its quotes, or a macro's name. */
export function nameOf(node: Node | null | undefined): string | undefined {
  return node?.kind === "atom" || node?.kind === "variable"
    ? node.text.replace(/^'(.*)'$/s, "$1")
    : undefined;
}

/** The name and field declarations of a `-record`, in either of its spellings. */
export function recordOf(form: Form): { name: Node; fields: Expression[] } | undefined {
  if (form.kind !== "attribute" || form.name.text !== "record") return undefined;
  const [first, second] = form.arguments?.items ?? [];
  if (first?.kind === "record") return { name: first.record.name, fields: first.fields.items };
  return first && second?.kind === "tuple" ? { name: first, fields: second.items } : undefined;
}

function fieldNameOf(field: Expression): Expression {
  return field.kind === "pair" ? fieldNameOf(field.left) : field;
}

class Finder {
  readonly found: Occurrence[] = [];

  addItem(item: Form | Expression): void {
    if (item.kind === "attribute") return this.addAttribute(item);
    if (item.kind === "spec") {
      const name = item.name.kind === "remote" ? item.name.name : item.name;
      if (item.attribute.text === "spec")
        this.add("function", name, { arity: item.clauses[0]?.parameters.items.length });
      return item.clauses.forEach((clause) => this.addUses(clause, "type"));
    }
    if (item.kind === "function") {
      const arity = item.arity ?? undefined;
      this.add("function", item.name, { arity, defines: item });
      for (const clause of item.clauses)
        if (clause.kind === "functionClause" && clause.name !== item.name)
          this.add("function", clause.name, { arity });
    }
    this.addUses(item, "function");
  }

  private addAttribute(form: Attribute): void {
    const attribute = form.name.text;
    const items = form.arguments?.items ?? [];
    const [first, second] = items;
    const record = recordOf(form);
    if (record) return this.addRecord(form, record.name, record.fields);
    if (TYPE_DECLARATIONS.has(attribute) && first?.kind === "pair" && first.left.kind === "call") {
      this.add("type", first.left.callee, {
        arity: first.left.arguments.items.length,
        defines: form,
      });
      return this.addUses(first.right, "type");
    }
    if (attribute === "define") {
      const arity = first?.kind === "call" ? first.arguments.items.length : undefined;
      this.add("macro", first?.kind === "call" ? first.callee : first, { arity, defines: form });
      return items.slice(1).forEach((item) => this.addUses(item, "function"));
    }
    if (["ifdef", "ifndef", "undef"].includes(attribute)) this.add("macro", first, {});
    if (["behaviour", "behavior", "import"].includes(attribute)) this.add("module", first, {});
    if (attribute === "module") this.add("module", first, { defines: form });
    const details = attribute === "import" ? { owner: nameOf(first), isImport: true as const } : {};
    walk(attribute === "import" ? (second ?? form) : form, (node) => {
      if (node.kind === "macro") this.addUse(node, "function");
      const [name, arity] =
        node.kind === "operation" && node.operators.join() === "/" ? node.operands : [];
      if (arity?.kind === "number")
        this.add(attribute === "export_type" ? "type" : "function", name, {
          ...details,
          arity: Number(arity.text),
        });
    });
  }

  private addRecord(form: Form, name: Node, fields: Expression[]): void {
    this.add("record", name, { defines: form });
    for (const field of fields) {
      this.add("field", fieldNameOf(field), { owner: nameOf(name), defines: form });
      for (let part = field; part.kind === "pair"; part = part.left)
        this.addUses(part.right, part.operator === "::" ? "type" : "function");
    }
  }

  /** `callsAre` tells what `name(...)` means there. */
  private addUses(root: Node, callsAre: "function" | "type"): void {
    walk(root, (node) => this.addUse(node, callsAre));
  }

  private addUse(node: Node, callsAre: "function" | "type"): void {
    if (node.kind === "call") this.addCall(callsAre, node.callee, node.arguments.items.length);
    else if (node.kind === "funReference" && node.arity.kind === "number")
      this.addCall("function", node.target, Number(node.arity.text));
    else if (node.kind === "macro")
      this.add("macro", node.name, { arity: node.arguments?.items.length });
    else if (node.kind === "recordName") this.add("record", node.name, {});
    else if (node.kind === "recordField")
      this.add("field", node.field, { owner: nameOf(node.record.name) });
    else if (node.kind === "record")
      for (const field of node.fields.items)
        this.add("field", fieldNameOf(field), { owner: nameOf(node.record.name) });
  }

  private addCall(kind: SymbolKind, callee: Expression, arity: number): void {
    if (callee.kind !== "remote") return this.add(kind, callee, { arity });
    const { module, name } = callee;
    this.add("module", module, {});
    if (module.kind === "atom") this.add(kind, name, { arity, owner: nameOf(module) });
    else if (module.kind === "macro" && module.name.text === "MODULE")
      this.add(kind, name, { arity });
  }

  private add(kind: SymbolKind, node: Node | null | undefined, details: Partial<Occurrence>): void {
    const name = nameOf(node);
    if (name === undefined || (node?.kind === "variable" && kind !== "macro")) return;
    const { start, end } = node as Literal;
    this.found.push({ kind, name, start, end, ...details });
  }
}
