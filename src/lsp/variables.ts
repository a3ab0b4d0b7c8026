import type { Expression, Literal, Node } from "../../grammar/tree.js";
import { childrenOf } from "../../grammar/walk.js";

/** One variable: where it is bound, in one place or in each branch, and everywhere that it stands. */
export interface Variable {
  bindings: Literal[];
  uses: Literal[];
}

/** A name may stand for several variables after branches that each bound it. A later use joins them. */
type Scope = Map<string, Variable[]>;

/** The variables of a top-level item, by Erlang's rules of scope. */
export function variablesIn(item: Node): Variable[] {
  const resolver = new Resolver();
  if (item.kind === "function" || item.kind === "spec")
    for (const clause of item.clauses) resolver.visit(clause, new Map());
  else resolver.visit(item, new Map());
  return resolver.variables.filter(({ uses }) => uses.length > 0);
}

class Resolver {
  readonly variables: Variable[] = [];

  visit(node: Node, scope: Scope): void {
    const visitAll = (nodes: Node[], within = scope): void =>
      nodes.forEach((child) => this.visit(child, within));
    switch (node.kind) {
      case "variable":
        return this.use(node, scope);
      case "macro":
        // Its name is no variable, unless it is a macro's parameter: `??Name`.
        if (node.stringified) this.use(node.name, scope);
        return visitAll(node.arguments?.items ?? []);
      case "attribute": {
        const [head, ...rest] = node.arguments?.items ?? [];
        if (node.name.text === "define")
          return visitAll([...(head?.kind === "call" ? [head.arguments] : []), ...rest]);
        return ["ifdef", "ifndef", "undef"].includes(node.name.text)
          ? undefined
          : visitAll(childrenOf(node));
      }
      case "operation":
        return visitAll(node.operators[0] === "=" ? node.operands.toReversed() : node.operands);
      case "pair":
        return visitAll(node.operator === "?=" ? [node.right, node.left] : [node.left, node.right]);
      case "case":
        this.visit(node.subject, scope);
        return this.branch(node.clauses, scope);
      case "if":
      case "receive":
        return this.branch(childrenOf(node), scope);
      case "try":
        visitAll(node.body);
        this.branch([...node.clauses, ...node.catchClauses], scope);
        return visitAll(node.after);
      case "maybe":
        visitAll(node.body, new Map(scope));
        return this.branch(node.elseClauses, new Map(scope));
      case "fun": {
        const inner = new Map(scope);
        if (node.name?.kind === "variable") this.shadow([node.name], inner);
        return visitAll(node.clauses, inner);
      }
      case "functionClause": {
        const inner = new Map(scope);
        if (node.name?.kind === "variable") this.use(node.name, inner);
        this.shadow(node.parameters.items, inner);
        return visitAll([...(node.guard ? [node.guard] : []), ...node.body], inner);
      }
      case "comprehension": {
        const inner = new Map(scope);
        for (const qualifier of node.qualifiers) this.qualify(qualifier, inner);
        return visitAll(node.templates, inner);
      }
      default:
        return visitAll(childrenOf(node));
    }
  }

  private use(node: Literal, scope: Scope): void {
    if (node.text === "_") return;
    const [variable = this.create(node), ...others] = scope.get(node.text) ?? [];
    for (const other of others.filter((each) => each !== variable)) {
      variable.bindings.push(...other.bindings.splice(0));
      variable.uses.push(...other.uses.splice(0));
    }
    scope.set(node.text, [variable]);
    if (!variable.uses.includes(node)) variable.uses.push(node);
  }

  private create(binding: Literal): Variable {
    const variable = { bindings: [binding], uses: [] };
    this.variables.push(variable);
    return variable;
  }

  private branch(clauses: Node[], scope: Scope): void {
    const before = new Map(scope);
    for (const clause of clauses) {
      const inner = new Map(before);
      this.visit(clause, inner);
      for (const [name, variables] of inner)
        scope.set(name, before.has(name) ? variables : [...(scope.get(name) ?? []), ...variables]);
    }
  }

  /** The patterns of a fun's head or a generator bind anew. Sizes and map keys in them only read. */
  private shadow(patterns: Expression[], scope: Scope): void {
    const bound = new Set<string>();
    const bind = (node: Node): void => {
      if (node.kind === "variable") {
        if (!bound.has(node.text)) scope.delete(node.text);
        bound.add(node.text);
        this.use(node, scope);
      } else if (node.kind === "segment") {
        if (node.size) this.visit(node.size, scope);
        bind(node.value);
      } else if (node.kind === "map") {
        for (const field of node.fields.items) {
          if (field.kind === "pair") this.visit(field.left, scope);
          bind(field.kind === "pair" ? field.right : field);
        }
      } else
        (node.kind === "macro" ? (node.arguments?.items ?? []) : childrenOf(node)).forEach(bind);
    };
    patterns.forEach(bind);
  }

  private qualify(qualifier: Expression, scope: Scope): void {
    const parts =
      qualifier.kind === "operation" && qualifier.operators[0] === "&&"
        ? qualifier.operands
        : [qualifier];
    for (const part of parts) this.visit(part.kind === "pair" ? part.right : part, scope);
    this.shadow(
      parts.flatMap((part) => (part.kind === "pair" ? [part.left] : [])),
      scope,
    );
  }
}
