import { LIMITS, tooLong } from "../../../grammar/text/limits.js";
import type { Problem } from "../../../grammar/text/problem.js";
import { NeaterlError, toDiagnostic, type Diagnostic } from "./diagnostic.js";
import { decode, findUnencodable, normalize } from "./encoding.js";
import { LineIndex } from "./line-index.js";
import { render } from "./render.js";

/** A source is given as text, or as a file's bytes. */
export type Source = string | Uint8Array;

/** No encoding takes more than three bytes for a UTF-16 code unit. */
export const MAX_BYTES = 3 * LIMITS.length;

/** Holds a source, decoded for the grammar, and turns problems in it into diagnostics. */
export class SourceText {
  /** The raw text is decoded, but still has its own line endings. */
  readonly raw: string;
  readonly text: string;
  /** This is set if the source cannot be read at all. */
  readonly decodingError: Problem | undefined;
  private index: LineIndex | undefined;

  constructor(
    source: Source,
    readonly filename?: string,
    prepare: (raw: string) => string = normalize,
  ) {
    if (typeof source !== "string" && !ArrayBuffer.isView(source))
      throw new TypeError("the source must be a string or a Uint8Array");
    const decoded =
      typeof source === "string"
        ? { text: source }
        : source.length > MAX_BYTES
          ? { text: "", problem: tooLong() }
          : decode(source);
    this.raw = decoded.text;
    // An undecodable text is left as it is, since the problem's offsets are into that.
    this.text = decoded.problem ? decoded.text.replace(/\r(?!\n)/g, "\n") : prepare(decoded.text);
    this.decodingError =
      decoded.problem ?? (typeof source === "string" ? undefined : findUnencodable(this.text));
  }

  get lines(): LineIndex {
    return (this.index ??= new LineIndex(this.text));
  }

  /** Converts an offset into the normalized `text` to one into `raw`. */
  rawOffset(offset: number): number {
    const mark = this.raw.startsWith("\ufeff") ? 1 : 0;
    const lostReturns = this.raw.length - this.text.length > mark;
    return offset + mark + (lostReturns ? this.lines.lineOf(offset) - 1 : 0);
  }

  diagnose(problems: Problem[], severity?: Diagnostic["severity"]): Diagnostic[] {
    return problems.map((problem) => toDiagnostic(problem, this.lines, this.filename, severity));
  }

  /** Gives the errors and the warnings together, in the order of the text. */
  diagnoseAll(errors: Problem[], warnings: Problem[]): Diagnostic[] {
    if (warnings.length === 0) return this.diagnose(errors);
    return [...this.diagnose(errors), ...this.diagnose(warnings, "warning")].sort(
      (a, b) => a.line - b.line || a.column - b.column,
    );
  }

  render(diagnostics: Diagnostic[], colour = false): string {
    return diagnostics.map((diagnostic) => render(diagnostic, this.lines, colour)).join("\n\n");
  }

  /** Throws a `NeaterlError` for the errors, or else gives each warning to `onWarning`. */
  report(
    { errors, warnings }: { errors: Problem[]; warnings: Problem[] },
    onWarning?: (warning: Diagnostic) => void,
  ): void {
    if (errors.length > 0) throw this.error(errors);
    if (onWarning) for (const warning of this.diagnose(warnings, "warning")) onWarning(warning);
  }

  error(problems: Problem[]): NeaterlError {
    const diagnostics = this.diagnose(problems);
    return new NeaterlError(this.render(diagnostics), diagnostics);
  }
}
