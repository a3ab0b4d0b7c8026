// Answers the `neaterl` module's port. The VM belongs to the user, and it started this process.
import type { TextKind } from "../../../grammar/reader/reading.js";
import { SourceText } from "../../core/source/source-text.js";
import { translateOrThrow } from "../../core/translate/api.js";
import { Compiler } from "../../jobs/compile/compiler.js";
import { reportFromError, reportToTerm, type Report } from "../../jobs/compile/report.js";
import { SourcePreparer } from "../../jobs/compile/source-preparer.js";
import { Evaluator } from "../../jobs/evaluator/evaluator.js";
import { make } from "../../jobs/make/make.js";
import { readNamed } from "../../system/files/read-source.js";
import { Link } from "../../system/vm/link.js";
import {
  Atom,
  tagged,
  termToString,
  untag,
  type Term,
  type TermLike,
} from "../../system/vm/terms.js";
import type { Console } from "./repl/console.js";
import { promptFor } from "./repl/entry.js";
import { repl, SHELL_DEPTH } from "./repl/repl.js";

const OK = Atom.for("ok");

export function serve(): void {
  const link = new Link(process.stdin, process.stdout);
  process.stdin.on("end", () => process.exit());
  new SourcePreparer(link);
  link.handlers.set("translate", translate);
  link.handlers.set("make", () => makeAll(link));
  link.handlers.set("shell", () => shell(link));
}

function translate(source: Term, kind: Term, strict: Term): TermLike {
  const [, name, text] = untag(source);
  const filename = termToString(name);
  try {
    const content = text === undefined ? readNamed(filename) : termToString(text);
    const input = new SourceText(content, filename);
    const options = {
      kind: kind === undefined ? undefined : (termToString(kind) as TextKind),
      strict: strict === true,
    };
    const { erlang, warnings } = translateOrThrow(input, options);
    const diagnostics = input.diagnose(warnings, "warning");
    const printed = warnings.length > 0 ? `${input.render(diagnostics)}\n` : "";
    return tagged("ok", erlang, reportToTerm({ text: printed, diagnostics }));
  } catch (error) {
    return tagged("error", reportToTerm(reportFromError(error, filename)));
  }
}

async function makeAll(link: Link): Promise<TermLike> {
  const diagnostics: Report["diagnostics"] = [];
  let printed = "";
  const succeeded = await make(new Compiler(link), {
    onReport: (report) => {
      diagnostics.push(...report.diagnostics);
      printed += report.text;
    },
    onStep: (text) => {
      printed += `${text}\n`;
    },
  });
  await link.call("write", printed);
  return succeeded ? OK : tagged("error", reportToTerm({ text: "", diagnostics }));
}

async function shell(link: Link): Promise<TermLike> {
  const write = async (text: string): Promise<void> => {
    await link.call("write", text);
  };
  const console: Console = {
    async readCode(entry) {
      const line = await link.call("read_line", promptFor(entry.lines.length));
      return line === null ? null : termToString(line).replace(/\r?\n$/, "");
    },
    write,
    writeError: write,
  };
  const embedding = { link, close: () => Promise.resolve(), depth: SHELL_DEPTH };
  await repl(await Evaluator.embed(embedding), console);
  return OK;
}
