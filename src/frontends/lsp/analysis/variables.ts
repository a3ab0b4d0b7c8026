import type { Expression, Literal, Node } from "../../../../grammar/tree/nodes.js";
import { childrenOf, walk } from "../../../../grammar/tree/walk.js";

/** One variable: where it is bound, in one place or in each branch, and everywhere that it stands. */
export interface Variable {
  bindings: Literal[];
  uses: Literal[];
}

/** A name may stand for several variables after branches that each bound it. A later use joins them. */
type Scope = Map<string, Variable[]>;

/** The variables of a top-level item, by Erlang's rules of scope. */
export function variablesIn(item: Node): Variable[] {
  const resolver = new Resolver(item.kind === "attribute" && item.name.text === "define");
  if (item.kind === "function" || item.kind === "spec")
    for (const clause of item.clauses) resolver.visit(clause, new Map());
  else resolver.visit(item, new Map());
  return resolver.variables.filter(({ uses }) => uses.length > 0);
}

function variableNodes(root: Node): Literal[] {
  const nodes: Literal[] = [];
  walk(root, (node) => node.kind === "variable" && nodes.push(node));
  return nodes;
}

class Resolver {
  readonly variables: Variable[] = [];
  /** The variables that others have become part of. */
  private readonly successors = new Map<Variable, Variable>();
  private readonly owners = new Map<Literal, Variable>();

  /** Only in a macro may a variable stand for a record's name. */
  constructor(private readonly isMacro: boolean) {}

  visit(node: Node, scope: Scope): void {
    const visitAll = (nodes: Node[], within = scope): void =>
      nodes.forEach((child) => this.visit(child, within));
    switch (node.kind) {
      case "variable":
        return this.use(node, scope);
      case "macro":
        // Its name is no variable, unless it is a macro's parameter.
        if (node.stringified || (this.isMacro && scope.has(node.name.text)))
          this.use(node.name, scope);
        visitAll(node.arguments?.items ?? []);
        return this.joinWithin(node);
      case "recordName":
        return node.name.kind === "macro" || this.isMacro
          ? this.visit(node.name, scope)
          : undefined;
      case "attribute": {
        const [head, ...rest] = node.arguments?.items ?? [];
        if (node.name.text === "define")
          return visitAll([...(head?.kind === "call" ? [head.arguments] : []), ...rest]);
        return /^(?:ifn?def|undef|if|elif)$/.test(node.name.text)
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
    const variable = this.join(scope.get(node.text) ?? [this.create(node)]);
    scope.set(node.text, [variable]);
    if (!this.owners.has(node)) variable.uses.push(node);
    this.owners.set(node, variable);
  }

  private join(variables: Variable[]): Variable {
    const latest = (variable: Variable): Variable => {
      const next = this.successors.get(variable);
      return next ? latest(next) : variable;
    };
    const [first, ...others] = [...new Set(variables.map(latest))] as [Variable, ...Variable[]];
    for (const other of others) {
      first.bindings.push(...other.bindings.splice(0));
      first.uses.push(...other.uses.splice(0));
      this.successors.set(other, first);
    }
    return first;
  }

  /** A macro may put its arguments in any order and scope, so there a name is one variable. */
  private joinWithin(macro: Node): void {
    const firsts = new Map<string, Variable>();
    for (const node of variableNodes(macro)) {
      const variable = this.owners.get(node);
      if (variable) firsts.set(node.text, this.join([firsts.get(node.text) ?? variable, variable]));
    }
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

  /**
   * The patterns of a fun's head or a generator bind anew. A map's key reads the scope outside, and
   * so does a size, unless its own binary has bound it. What a macro is given may be either.
   */
  private shadow(patterns: Expression[], scope: Scope): void {
    const outside = new Map(scope);
    const bound = new Set<string>();
    for (const pattern of patterns)
      walk(pattern, (node) => {
        if (node.kind === "macro") for (const { text } of variableNodes(node)) bound.add(text);
      });
    const bind = (node: Node): void => {
      if (node.kind === "variable") {
        if (!bound.has(node.text)) scope.delete(node.text);
        bound.add(node.text);
        this.use(node, scope);
      } else if (node.kind === "binary") {
        const sizes = new Map(outside);
        for (const item of node.items) {
          if (item.kind === "segment" && item.size) this.visit(item.size, sizes);
          const value = item.kind === "segment" ? item.value : item;
          bind(value);
          for (const { text } of variableNodes(value))
            if (scope.has(text)) sizes.set(text, scope.get(text) as Variable[]);
        }
      } else if (node.kind === "map") {
        for (const field of node.fields.items) {
          if (field.kind === "pair") this.visit(field.left, outside);
          bind(field.kind === "pair" ? field.right : field);
        }
      } else if (node.kind === "macro" || node.kind === "recordName") this.visit(node, scope);
      else childrenOf(node).forEach(bind);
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
