// Reads the parts of attributes and specs.
import type {
  Attribute,
  Expression,
  Form,
  Literal,
  Node,
  Spec,
} from "../../../../grammar/tree/nodes.js";
import { nameOf } from "./atoms.js";

export function attributesNamed(forms: Form[], names: RegExp): Attribute[] {
  return forms.filter(
    (form): form is Attribute => form.kind === "attribute" && names.test(form.name.text),
  );
}

export function isDefine(node: Node | undefined): boolean {
  return node?.kind === "attribute" && node.name.text === "define";
}

/** Gives the parameters of a `-define`, and none for any other node. */
export function macroParametersOf(node: Node): Expression[] {
  const head = node.kind === "attribute" && isDefine(node) ? node.arguments?.items[0] : undefined;
  return head?.kind === "call" ? head.arguments.items : [];
}

export function hasMacroParameter(node: Node, name: string): boolean {
  return macroParametersOf(node).some((parameter) => nameOf(parameter) === name);
}

/** Gives the name and the fields of a `-record`, whether it is a tuple record or a native one. */
export function recordOf(form: Form): { name: Node; fields: Expression[] } | undefined {
  if (form.kind !== "attribute" || form.name.text !== "record") return undefined;
  const [first, second] = form.arguments?.items ?? [];
  if (first?.kind === "record") return { name: first.record.name, fields: first.fields.items };
  return first && second?.kind === "tuple" ? { name: first, fields: second.items } : undefined;
}

export function findSpec(
  forms: Form[],
  attribute: "spec" | "callback",
  { name, arity }: { name: string; arity?: number },
): Spec | undefined {
  return forms.find(
    (form): form is Spec =>
      form.kind === "spec" &&
      form.attribute.text === attribute &&
      nameOf(form.name.kind === "remote" ? form.name.name : form.name) === name &&
      form.clauses[0]?.parameters.items.length === arity,
  );
}

/** Reads a list of `name/Arity`. It gives nothing if the list holds anything else, such as a macro. */
export function listedFunctionsOf(
  list: Node | undefined,
): { name: Literal; arity: number }[] | undefined {
  if (list?.kind !== "list" || list.tail !== null) return undefined;
  const entries = list.items.flatMap((item) => {
    const [name, arity] = item.kind === "operation" ? item.operands : [];
    const isPlain = name?.kind === "atom" && arity?.kind === "number" && /^\d+$/.test(arity.text);
    return isPlain ? { name, arity: Number(arity.text) } : [];
  });
  return entries.length === list.items.length ? entries : undefined;
}
