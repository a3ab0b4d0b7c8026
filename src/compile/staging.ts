import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { attempt, erlangOutput, writeOutputs } from "../batch/job-files.js";
import type { Link } from "../erlang/link.js";
import { Atom, field, tagged, textOf, untag, type Term, type TermLike } from "../erlang/terms.js";
import { readSource } from "../files/read-source.js";
import { SourceText } from "../text/source-text.js";
import { isNeaterl } from "./includes.js";
import { moduleOf } from "./order.js";
import { prepare } from "./prepare.js";
import { reportOf, reportTerm } from "./report.js";
import { Unit, type Message } from "./unit.js";

/**
 * Answers `neaterl_compile`, which has a source staged before it compiles, and reported on after.
 * A source is `{Role, Path}` or `{Role, Path, Text}`, where a role of `kept` is a file that is read again later.
 */
export class Staging {
  private readonly units = new Map<number, { unit: Unit; isKept: boolean }>();
  private staged = 0;
  private scratch: string | undefined;

  constructor(
    private readonly link: Link,
    private readonly colour = false,
  ) {
    link.handlers.set("stage", (source, settings) => this.stageOrReport(source, settings));
    link.handlers.set("report", (id, messages) => this.report(id as number, messages as Term[]));
  }

  readonly dispose = (): void => {
    if (this.scratch !== undefined) fs.rmSync(this.scratch, { recursive: true, force: true });
    process.off("exit", this.dispose);
  };

  private async stageOrReport(source: Term, settings: Term): Promise<TermLike> {
    try {
      return tagged("ok", await this.stage(source, settings));
    } catch (error) {
      return tagged("error", reportTerm(reportOf(error, textOf(untag(source)[1]))));
    }
  }

  private async stage(term: Term, settings: Term): Promise<TermLike> {
    const [role, nameTerm, text] = untag(term);
    const [name, cwd] = [textOf(nameTerm), textOf(field(settings, "cwd"))];
    const real = path.resolve(cwd, name);
    const source = new SourceText(text === undefined ? readNamed(name, real) : textOf(text), name);
    const id = ++this.staged;
    const includes = (field(settings, "includes") as Term[]).map(textOf);
    const unit = new Unit(path.join(this.scratchFolder(), String(id)), cwd, includes, this.link);
    const prepared = isNeaterl(name)
      ? prepare(source, role === "script" || role === "entry" ? role : "file")
      : undefined;
    const file = prepared ? unit.write(real, prepared.file, `${moduleOf(name)}.erl`) : real;
    await unit.addHeaders(real, source.text);
    const keepIn = field(settings, "keep");
    if (keepIn !== false) keep(unit, path.resolve(cwd, textOf(keepIn)));
    this.units.set(id, { unit, isKept: role === "kept" || prepared?.kind === "definitions" });
    return {
      id,
      file,
      source: real,
      includes: unit.includePath,
      kind: Atom.for(prepared?.kind ?? "module"),
      uses_maybe: prepared?.usesMaybe ?? false,
      erlang: prepared?.translation ?? "",
    };
  }

  private report(id: number, messages: Term[]): TermLike {
    const { unit, isKept } = this.units.get(id) as { unit: Unit; isKept: boolean };
    const report = unit.report(messages.map(messageFrom), this.colour);
    this.units.delete(id);
    if (!isKept) fs.rmSync(unit.root, { recursive: true, force: true });
    return reportTerm(report);
  }

  private scratchFolder(): string {
    if (this.scratch === undefined) process.on("exit", this.dispose);
    return (this.scratch ??= fs.mkdtempSync(path.join(os.tmpdir(), "neaterl-")));
  }
}

function messageFrom(term: Term): Message {
  const [severity, file, position, text] = untag(term);
  return {
    severity: severity as Message["severity"],
    file: textOf(file),
    position: position as number[],
    text: textOf(text),
  };
}

function keep({ files }: Unit, folder: string): void {
  for (const [source, { erlang }] of files) {
    const target = path.join(
      folder,
      `${moduleOf(source)}${source.endsWith(".hrln") ? ".hrl" : ".erl"}`,
    );
    writeOutputs({ source, target, bytes: 0 }, [erlangOutput(target, erlang)], false);
  }
}

export function readNamed(name: string, real = name): Uint8Array {
  return attempt(`cannot read ${name}`, () => readSource(real));
}
