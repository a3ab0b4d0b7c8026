import { DiagnosticSeverity, type Diagnostic } from "vscode-languageserver/node.js";
import { atomOf, spelling } from "../analysis/atoms.js";
import { attributesNamed } from "../analysis/forms.js";
import type { SourceFile } from "../workspace/source-file.js";

/** The compiler compares a module's name with its file's only as it writes a `.beam`, which no check does. */
export function wrongModuleName(file: SourceFile, builds: string[][]): Diagnostic[] {
  const { module } = file;
  const isAllowed = builds.every((build) => build.includes("no_error_module_mismatch"));
  if (module === undefined || isAllowed) return [];
  // Each branch of an `-ifdef` may have a name, and a macro may hide one.
  const names = attributesNamed(file.forms, /^module$/).map((form) => form.arguments?.items[0]);
  const [first] = names;
  if (!first || names.some((name) => (atomOf(name) ?? module) === module)) return [];
  const diagnostic = {
    source: "neaterl",
    severity: DiagnosticSeverity.Error,
    range: file.rangeOf(first),
    code: "module-name",
    message: `the module must be named \`${spelling(module)}\`, as its file is`,
    data: { replacement: spelling(module) },
  };
  return [diagnostic];
}
