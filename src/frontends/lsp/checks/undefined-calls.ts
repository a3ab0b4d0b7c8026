// Warns of calls that can only fail with `undef`. Where it cannot be sure, it says nothing.
import { setImmediate } from "node:timers/promises";
import { DiagnosticSeverity, type Diagnostic } from "vscode-languageserver/node.js";
import type { Span } from "../../../../grammar/tree/nodes.js";
import { spelling } from "../analysis/atoms.js";
import { nearestName } from "../analysis/nearest-name.js";
import { remoteCallsIn, type RemoteCall } from "../analysis/remote-calls.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";
import { exportsInSource, wholeModule, type Export, type OtpExports } from "./module-exports.js";
import { absentModules } from "./absent-modules.js";

interface Mistake {
  span: Span;
  message: string;
  nearest?: string | undefined;
}

export async function undefinedCalls(
  workspace: Workspace,
  otp: OtpExports,
  file: SourceFile,
): Promise<Diagnostic[]> {
  if (file.module === undefined || wholeModule(workspace, file) === undefined) return [];
  const calls = remoteCallsIn(file.forms, file.module);
  const modules = [...new Set(calls.map(({ module }) => module.name))];
  await otp.learn(modules);
  const exports = new Map<string, Export[] | undefined>();
  const unseen: string[] = [];
  const allSources = workspace.moduleSources(file);
  for (const module of modules) {
    // Several modules may have one name, and any of them may be the one that is loaded.
    const sources = allSources.flatMap(([name, path]) => (name === module ? path : []));
    const installed = otp.of(module);
    const lists = sources.map((path) => {
      const source = workspace.at(path);
      if (installed && source && workspace.isOtp(source)) return installed;
      return source && exportsInSource(workspace, source);
    });
    if (installed) lists.push(installed);
    if (lists.length === 0) unseen.push(module);
    else if (!lists.includes(undefined)) exports.set(module, (lists as Export[][]).flat());
    // A key that is typed meanwhile need not wait for the other modules to be read.
    await setImmediate();
  }
  const absent = absentModules(workspace, file, unseen);
  const mistakeIn = (call: RemoteCall): Mistake | undefined => {
    const { module } = call;
    if (!absent.includes(module.name)) return missingFunction(call, exports.get(module.name));
    const message = `there is no module \`${spelling(module.name)}\` in the project, its dependencies or OTP`;
    return { span: module, message, nearest: nearestName(module.name, new Map(allSources).keys()) };
  };
  return calls.flatMap((call) => mistakeIn(call) ?? []).map((each) => diagnosticFor(file, each));
}

function missingFunction(call: RemoteCall, exports: Export[] | undefined): Mistake | undefined {
  if (exports === undefined || exports.some(({ name }) => name === "$handle_undefined_function"))
    return undefined;
  const { module, function: called, arity } = call;
  const fitting = exports.filter((each) => each.arity === (arity ?? each.arity));
  if (fitting.some(({ name }) => name === called.name)) return undefined;
  const labelOf = (count: number | undefined): string =>
    `\`${spelling(called.name)}${count === undefined ? "" : `/${count}`}\``;
  const message = `\`${spelling(module.name)}\` does not export ${labelOf(arity)}`;
  const arities = exports.filter(({ name }) => name === called.name).map((each) => each.arity);
  const others = [...new Set(arities)].sort((a, b) => a - b).map(labelOf);
  if (others.length > 0) return { span: called, message: `${message}, only ${others.join(", ")}` };
  // Of two names that are equally near, the one with the call's arity wins.
  const names = [...fitting, ...exports].map(({ name }) => name);
  return { span: called, message, nearest: nearestName(called.name, names) };
}

function diagnosticFor(file: SourceFile, { span, message, nearest }: Mistake): Diagnostic {
  const diagnostic = {
    source: "neaterl",
    severity: DiagnosticSeverity.Warning,
    range: file.rangeOf(span),
    code: "undefined-call",
    message,
  };
  if (nearest === undefined) return diagnostic;
  const replacement = spelling(nearest);
  return {
    ...diagnostic,
    message: `${message}\nDid you mean \`${replacement}\`?`,
    data: { replacement },
  };
}
