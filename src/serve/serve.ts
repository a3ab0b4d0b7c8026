// The other end of the `neaterl` module's port: the VM is the user's, and this process serves it.
import { Compiler } from "../compile/compiler.js";
import { reportOf, reportTerm, type Report } from "../compile/report.js";
import { Staging } from "../compile/staging.js";
import { Link } from "../erlang/link.js";
import { Atom, tagged, textOf, untag, type Term, type TermLike } from "../erlang/terms.js";
import { Evaluator } from "../evaluator/evaluator.js";
import { readNamed } from "../files/read-source.js";
import type { Console } from "../shell/console.js";
import { converse, SHELL_DEPTH } from "../shell/converse.js";
import { string, type Options } from "../translate/translate.js";
import { make } from "../build/make.js";

const OK = Atom.for("ok");

export function serve(): void {
  const link = new Link(process.stdin, process.stdout);
  process.stdin.on("end", () => process.exit());
  new Staging(link);
  link.handlers.set("translate", translate);
  link.handlers.set("make", () => makeAll(link));
  link.handlers.set("shell", () => shell(link));
}

function translate(source: Term, kind: Term): TermLike {
  const [, name, text] = untag(source);
  const filename = textOf(name);
  try {
    const options = {
      filename,
      kind: kind === undefined ? undefined : (textOf(kind) as Options["kind"]),
    };
    return tagged("ok", string(text === undefined ? readNamed(filename) : textOf(text), options));
  } catch (error) {
    return tagged("error", reportTerm(reportOf(error, filename)));
  }
}

async function makeAll(link: Link): Promise<TermLike> {
  const reports: Report[] = [];
  let printed = "";
  const succeeded = await make(new Compiler(link), {
    onReport: (report) => void (reports.push(report), (printed += report.text)),
    onStep: (text) => void (printed += `${text}\n`),
  });
  await link.call("write", printed);
  return succeeded
    ? OK
    : tagged(
        "error",
        reportTerm({ text: "", diagnostics: reports.flatMap((each) => each.diagnostics) }),
      );
}

async function shell(link: Link): Promise<TermLike> {
  const write = async (text: string): Promise<void> => void (await link.call("write", text));
  const console: Console = {
    async readCode(prompt) {
      const line = await link.call("read_line", prompt);
      return line === null ? null : textOf(line).replace(/\r?\n$/, "");
    },
    pasted: () => [],
    offer: () => {},
    write,
    writeError: write,
  };
  const embedding = {
    link,
    close: () => Promise.resolve(),
    depth: SHELL_DEPTH,
    keepsTerminal: true,
  };
  await converse(await Evaluator.embed(embedding, {}), console);
  return OK;
}
