import type { Expression, Literal, Node } from "../../../../grammar/tree/nodes.js";
import { childrenOf, walk } from "../../../../grammar/tree/walk.js";
import { isDefine } from "./forms.js";

/** A variable is bound once, or once in each branch. Its `uses` include its bindings. */
export interface Variable {
  bindings: Literal[];
  uses: Literal[];
}

/** After branches that each bound it, a name has several variables. A later use merges them. */
type Scope = Map<string, Variable[]>;

/** Finds the variables of a top-level item, by Erlang's scoping rules. */
export function variablesIn(item: Node): Variable[] {
  const resolver = new Resolver(isDefine(item));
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
  /** Maps a variable to the one that it was merged into. */
  private readonly mergedInto = new Map<Variable, Variable>();
  private readonly owners = new Map<Literal, Variable>();

  /** `isMacro` is set for a `-define`, where a variable may be a record's or a macro's name. */
  constructor(private readonly isMacro: boolean) {}

  visit(node: Node, scope: Scope): void {
    const visitAll = (nodes: Node[], within = scope): void =>
      nodes.forEach((child) => this.visit(child, within));
    switch (node.kind) {
      case "variable":
        return this.use(node, scope);
      case "macro":
        // A macro's name is not a variable, unless it is a parameter of the enclosing `-define`.
        if (node.stringified || (this.isMacro && scope.has(node.name.text)))
          this.use(node.name, scope);
        visitAll(node.arguments?.items ?? []);
        return this.mergeWithin(node);
      case "recordName":
        return visitAll(node.name.kind === "macro" || this.isMacro ? [node.name] : []);
      case "attribute": {
        const [head, ...rest] = node.arguments?.items ?? [];
        if (node.name.text === "define")
          return visitAll([...(head?.kind === "call" ? [head.arguments] : []), ...rest]);
        return visitAll(/^(?:ifn?def|undef|if|elif)$/.test(node.name.text) ? [] : childrenOf(node));
      }
      case "operation":
        return visitAll(node.operators[0] === "=" ? node.operands.toReversed() : node.operands);
      case "pair":
        return visitAll(node.operator === "?=" ? [node.right, node.left] : [node.left, node.right]);
      case "case":
        this.visit(node.subject, scope);
        return this.visitBranches(node.clauses, scope);
      case "if":
      case "receive":
        return this.visitBranches(childrenOf(node), scope);
      case "try":
        visitAll(node.body);
        this.visitBranches([...node.clauses, ...node.catchClauses], scope);
        return visitAll(node.after);
      case "maybe":
        visitAll(node.body, new Map(scope));
        return this.visitBranches(node.elseClauses, new Map(scope));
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
        for (const qualifier of node.qualifiers) this.visitQualifier(qualifier, inner);
        return visitAll(node.templates, inner);
      }
      default:
        return visitAll(childrenOf(node));
    }
  }

  private use(node: Literal, scope: Scope): void {
    if (node.text === "_") return;
    const variable = this.merge(scope.get(node.text) ?? [this.create(node)]);
    scope.set(node.text, [variable]);
    if (!this.owners.has(node)) variable.uses.push(node);
    this.owners.set(node, variable);
  }

  private merge(variables: Variable[]): Variable {
    const latest = (variable: Variable): Variable => {
      const next = this.mergedInto.get(variable);
      return next ? latest(next) : variable;
    };
    const [first, ...others] = [...new Set(variables.map(latest))] as [Variable, ...Variable[]];
    for (const other of others) {
      first.bindings.push(...other.bindings.splice(0));
      first.uses.push(...other.uses.splice(0));
      this.mergedInto.set(other, first);
    }
    return first;
  }

  /** A macro may reorder and rescope its arguments, so within them a name is one variable. */
  private mergeWithin(macro: Node): void {
    const firsts = new Map<string, Variable>();
    for (const node of variableNodes(macro)) {
      const variable = this.owners.get(node);
      if (variable)
        firsts.set(node.text, this.merge([firsts.get(node.text) ?? variable, variable]));
    }
  }

  private create(binding: Literal): Variable {
    const variable = { bindings: [binding], uses: [] };
    this.variables.push(variable);
    return variable;
  }

  private visitBranches(clauses: Node[], scope: Scope): void {
    const before = new Map(scope);
    for (const clause of clauses) {
      const inner = new Map(before);
      this.visit(clause, inner);
      for (const [name, variables] of inner)
        scope.set(name, before.has(name) ? variables : [...(scope.get(name) ?? []), ...variables]);
    }
  }

  /**
   * Binds the patterns of a fun's head or a generator, which shadow outer variables. A map's key
   * reads the outer scope, and so does a segment's size, unless its own binary has bound it. A
   * macro's argument may bind or read, so it is not treated as shadowing.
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

  private visitQualifier(qualifier: Expression, scope: Scope): void {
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
