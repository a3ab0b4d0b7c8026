import type { CodeAction, Diagnostic, Range } from "vscode-languageserver";
import type { Span } from "../../../../grammar/tree/nodes.js";
import { walk } from "../../../../grammar/tree/walk.js";
import { quickFix, sharesLine } from "../features/diagnostics.js";
import { containsOffset } from "../features/navigation.js";
import type { SourceFile } from "../workspace/source-file.js";

/** Mends what the slow checks found on these lines. A diagnostic's `data` may hold the right name. */
export function fixesFor(diagnostics: Diagnostic[], file: SourceFile, range: Range): CodeAction[] {
  return diagnostics.flatMap((diagnostic) => {
    if (!sharesLine(diagnostic.range, range)) return [];
    const { start, end } = diagnostic.range;
    const span = { start: file.document.offsetAt(start), end: file.document.offsetAt(end) };
    const marked = file.slice(span);
    const fix = (title: string, text: string): CodeAction => ({
      ...quickFix(file, title, { ...span, text }),
      isPreferred: true,
      diagnostics: [diagnostic],
    });
    // A variable that comes from a macro is reported at the macro's name, and is not this text.
    if (
      diagnostic.message === `variable '${marked}' is unused` &&
      file.text[span.start - 1] !== "?"
    )
      return fix(`Mark \`${marked}\` as unused`, unusedName(file, span));
    const { replacement } = (diagnostic.data ?? {}) as { replacement?: string };
    return replacement ? fix(`Replace \`${marked}\` with \`${replacement}\``, replacement) : [];
  });
}

/** If the clause has `_Name` already, a second one would have to match it. */
function unusedName(file: SourceFile, variable: Span): string {
  const name = `_${file.slice(variable)}`;
  const clauses = file.forms.flatMap((form) => (form.kind === "function" ? form.clauses : []));
  const clause = clauses.find((each) => containsOffset(each, variable.start)) ?? file.tree;
  let isTaken = false;
  walk(clause, (node) => (isTaken ||= node.kind === "variable" && node.text === name));
  return isTaken ? "_" : name;
}
