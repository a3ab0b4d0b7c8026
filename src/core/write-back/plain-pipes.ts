// Rewrites what pipes translate to as a person would have written it, and keeps the lines.
import { scan } from "../../../grammar/lexer/scan.js";
import { readErlang } from "../../../grammar/reader/read-erlang.js";
import type { Edit } from "../../../grammar/text/edit.js";
import type { Expression, Node, Operation, Span } from "../../../grammar/tree/nodes.js";
import { childrenOf, walk } from "../../../grammar/tree/walk.js";
import { bodiesOf } from "./outline.js";

const LEAVES = new Set(["atom", "variable", "number", "char", "string", "sigil"]);
/** Building these has no effect, and cannot fail. */
const HARMLESS = new Set([...LEAVES, "tuple", "list", "elements", "pair", "remote", "parentheses"]);

/** `prefix` starts the names of the pipes' variables. */
export function withPlainPipes(erlang: string, prefix: string): string {
  if (!erlang.includes(prefix)) return erlang;
  const { tree } = readErlang(erlang);
  return new PipeRewriter(erlang, prefix).textOf(tree, tree.items);
}

class PipeRewriter {
  /** The text for each variable of a pipe: a name, or its value. */
  private readonly uses = new Map<string, string>();
  private readonly taken: Set<string>;
  private count = 0;
  /** Without its `begin`, a pipe in a filter could be a guard test, which hides exceptions. */
  private readonly inFilters = new Set<Node>();

  constructor(
    private readonly text: string,
    private readonly prefix: string,
  ) {
    this.taken = new Set(text.match(/\bStep\d+/g));
  }

  /** `statements` are those of the children that stand in a body. */
  textOf(node: Node, statements: Node[] = bodiesOf(node).flat()): string {
    const own = this.slice(node);
    if (!own.includes(this.prefix)) return own;
    if (node.kind === "variable") return this.uses.get(node.text) ?? own;
    if (node.kind === "comprehension")
      for (const filter of node.qualifiers.filter(({ kind }) => kind !== "pair"))
        walk(filter, (part) => this.inFilters.add(part));
    const inBody = new Set(statements);
    const children = childrenOf(node).filter((child) => this.slice(child).includes(this.prefix));
    const edits = children
      .sort((a, b) => a.start - b.start)
      .map((child): Edit => {
        // An edit to one clause then renames nothing in another.
        if (node.kind === "function") this.count = 0;
        return replacing(child, this.asPipe(child, inBody.has(child)) ?? this.textOf(child));
      });
    return this.edited(node, edits);
  }

  /** Undefined if the node is no pipe. A statement needs no `begin`, and its pattern goes to the last stage. */
  private asPipe(node: Node, isStatement: boolean): string | undefined {
    const [pattern, value] = isStatement && isMatch(node) ? node.operands : [];
    const isMoved = pattern !== undefined && value?.kind === "begin" && this.isOneLine(pattern);
    const block = isMoved ? value : node;
    const steps = this.stepsOf(block);
    const [first, last] = [steps?.[0], steps?.at(-1)];
    if (!steps || !first || !last) return undefined;
    const edits: Edit[] = [];
    let isNested = true;
    for (const [index, step] of steps.slice(0, -1).entries()) {
      const [variable, stage] = (step as Operation).operands as [Expression, Expression];
      const next = steps[index + 1] as Expression;
      const text = this.asPipe(stage, false) ?? this.textOf(stage);
      if (this.mayNest(stage, next)) {
        this.uses.set(this.slice(variable), text);
        edits.push(this.dropping({ start: step.start, end: next.start }));
      } else {
        const name = this.freshName();
        this.uses.set(this.slice(variable), name);
        edits.push(replacing(variable, name), replacing(stage, text));
        isNested = false;
      }
    }
    edits.push(replacing(last, (isMoved ? `${this.slice(pattern)} = ` : "") + this.textOf(last)));
    const needsScope = block.kind === "call" && mayBind(last);
    const isBare = isNested && !needsScope && !this.inFilters.has(node);
    if (isBare || (isStatement && block.kind === "begin")) {
      edits.unshift(this.dropping({ start: node.start, end: first.start }));
      edits.push(this.dropping({ start: last.end, end: node.end }));
    }
    return this.edited(node, edits);
  }

  /** In a macro's argument, a pipe is a fun that is called at once. */
  private stepsOf(node: Node): Expression[] | undefined {
    const callee = node.kind === "call" && node.callee.kind === "parentheses" && node.callee.inner;
    const holder = callee && callee.kind === "fun" ? callee.clauses[0] : node;
    if (holder?.kind !== "begin" && (holder?.kind !== "functionClause" || holder === node))
      return undefined;
    const [first] = holder.body;
    const isPipe = first && isMatch(first) && this.isPipeVariable(first.operands[0]);
    return isPipe ? holder.body : undefined;
  }

  /** Erlang does not say in which order it works out arguments, and none sees what another binds. */
  private mayNest(value: Expression, step: Expression): boolean {
    const call = isMatch(step) ? (step.operands[1] as Expression) : step;
    if (LEAVES.has(value.kind) && this.isOneLine(value)) return true;
    if (call.kind !== "call" || !this.isOneLine({ start: value.start, end: call.arguments.start }))
      return false;
    return !mayBind(value) && childrenOf(call).every(isHarmless);
  }

  private freshName(): string {
    while (this.taken.has(`Step${++this.count}`));
    return `Step${this.count}`;
  }

  private isPipeVariable(node: Node | undefined): boolean {
    return node?.kind === "variable" && node.text.startsWith(this.prefix);
  }

  private isOneLine(span: Span): boolean {
    return !this.slice(span).includes("\n");
  }

  /** Its comments and line breaks stay. */
  private dropping(span: Span): Edit {
    const lines = this.slice(span).split("\n");
    return replacing(span, lines.map((line) => scan(line).comments[0]?.text ?? "").join("\n"));
  }

  private edited({ start, end }: Span, edits: Edit[]): string {
    let [text, copied] = ["", start];
    for (const edit of edits) {
      text += this.text.slice(copied, edit.start) + edit.text;
      copied = edit.end;
    }
    return text + this.text.slice(copied, end);
  }

  private slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }
}

function replacing({ start, end }: Span, text: string): Edit {
  return { start, end, text };
}

function isMatch(node: Node): node is Operation {
  return node.kind === "operation" && node.operators.length === 1 && node.operators[0] === "=";
}

/** Whether code after it might see a variable that it binds. */
function mayBind(node: Node): boolean {
  if (node.kind === "fun") return false;
  const matches = node.kind === "operation" && node.operators.includes("=");
  return matches || node.kind === "macro" || "clauses" in node || childrenOf(node).some(mayBind);
}

function isHarmless(node: Node): boolean {
  if (node.kind === "fun" || node.kind === "funReference") return true;
  if (node.kind === "binary") return node.items.every(({ kind }) => kind === "string");
  if (node.kind === "map") return node.base === null && isHarmless(node.fields);
  return HARMLESS.has(node.kind) && childrenOf(node).every(isHarmless);
}
