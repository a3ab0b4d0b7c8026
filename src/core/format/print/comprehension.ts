import type { Comprehension, Expression } from "../../../../grammar/tree/nodes.js";
import {
  group,
  ifBreak,
  indent,
  indentIfBreak,
  line,
  softline,
  type Doc,
} from "../doc/builders.js";
import { continuationBreak } from "./blocks.js";
import { printSeparated } from "./brackets.js";
import { CLOSED, type Printer, type Tail } from "./context.js";
import { canShareLine, endsInSpace } from "./shapes.js";

const BRACKETS = { list: ["[", "]"], binary: ["<<", ">>"], map: ["#{", "}"] } as const;

// If the template fits after the bracket, `||` opens the block. If not, the bracket does:
//     [double(Number) ||
//       Number <- Numbers
export function printComprehension(printer: Printer, node: Comprehension, tail: Tail): Doc {
  const { comments, author } = printer;
  const [open, close] = BRACKETS[node.of];
  const pad = node.of === "binary" ? line : softline;
  const template = node.templates.at(-1) as Expression;
  const first = node.qualifiers[0] as Expression;
  const last = node.qualifiers.at(-1) as Expression;
  const bars = author.nextToken(template.end);
  const [templatesId, qualifiersId] = [Symbol("templates"), Symbol("qualifiers")];
  const byTemplates = { groupId: templatesId };

  const templates = [
    comments.breakBeforeItem(node.templates[0] as Expression, pad, false),
    printSeparated(printer, node.templates, false),
  ];
  const hasComment = comments.anyBefore(bars);
  const beforeBars = ifBreak(continuationBreak(printer, template, bars), " ", byTemplates);
  const opening = comments.breakBeforeItem(first, line, false);
  const qualifiers = printSeparated(printer, node.qualifiers, false);
  const keepsLines = author.breaksBetween(node.qualifiers) && !printer.asFormat2;
  const sharesLine = canShareLine(node.qualifiers) && !keepsLines;
  const block = indent([
    opening,
    sharesLine ? group(qualifiers) : qualifiers,
    endsInSpace(last) ? ifBreak(",", ifBreak(",", "", byTemplates)) : "",
    comments.endOfBlock(first, last, node.end),
    tail === CLOSED ? comments.beforeCloser(node.end) : "",
  ]);
  const flatCloser = [node.of === "binary" ? " " : "", close, tail ?? ""];
  const brokenCloser = tail === CLOSED ? [line, close] : "";
  const closer = ifBreak(brokenCloser, flatCloser, { groupId: qualifiersId });
  const afterBars = group(block, { id: qualifiersId, shouldBreak: !sharesLine });
  return group([
    open,
    group(indent(templates), { id: templatesId, shouldBreak: hasComment }),
    indentIfBreak([beforeBars, "||", afterBars], byTemplates),
    ifBreak(brokenCloser, closer, byTemplates),
  ]);
}
