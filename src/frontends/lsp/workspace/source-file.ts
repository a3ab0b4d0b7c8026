import type { Location, Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { scanErlang } from "../../../../grammar/lexer/scan.js";
import { readErlang } from "../../../../grammar/reader/read-erlang.js";
import type { Form, Span, Tree } from "../../../../grammar/tree/nodes.js";
import { salvageTree } from "../../../core/assist/salvage.js";
import {
  isErlangFile,
  isEscriptFile,
  isModuleFile,
  isNeaterlFile,
  moduleOf,
  neaterlFileOf,
} from "../../../core/source/file-names.js";
import { runPipeline, type PipelineResult } from "../../../core/translate/pipeline.js";
import { realPathOf } from "../../../system/files/inspect.js";
import { ChunkCache, type Findings } from "../analysis/chunk-cache.js";
import {
  declarationsAmong,
  findOccurrences,
  type Declaration,
  type Occurrence,
} from "../analysis/occurrences.js";

/** One version of a neaterl or Erlang file. Each analysis of it is computed on first use. */
export class SourceFile {
  readonly uri: string;
  /** The text keeps the document's offsets, so CRLF stays and a byte order mark becomes white space. */
  readonly text: string;
  /** This tells the language of the text, so it is false for a view. */
  readonly isErlang: boolean;
  /** A view is neaterl that stands for an Erlang file. A draft of `neaterl edit` is one. */
  readonly isView: boolean;
  readonly version: number;
  private cachedRealPath: string | undefined;
  private cachedContent: string | undefined;
  private cachedTranslation: PipelineResult | undefined;
  private cachedFindings: Findings | undefined;
  private cachedDeclarations: Declaration[] | undefined;
  private cachedTree: Tree | undefined;
  private cachedOccurrences: Occurrence[] | undefined;

  constructor(
    readonly document: TextDocument,
    /** A view has the path of its Erlang file. */
    readonly path: string,
    /** The cache is handed on from the previous version. */
    readonly chunks = new ChunkCache(),
  ) {
    this.uri = document.uri;
    this.version = document.version;
    this.text = document
      .getText()
      .replace(/\r(?!\n)/g, "\n")
      .replace(/^\ufeff/, "\f");
    const { languageId } = document;
    const hasErlangName = isErlangFile(path) || isEscriptFile(path);
    this.isErlang = hasErlangName
      ? languageId !== "neaterl"
      : languageId === "erlang" && !isNeaterlFile(path);
    this.isView = hasErlangName && !this.isErlang;
  }

  get realPath(): string {
    return (this.cachedRealPath ??= realPathOf(this.path));
  }

  /** The compiler tells a text's language by its name, so a view of `x.erl` is `x.erln` here. */
  get compilerPath(): string {
    return this.isView ? neaterlFileOf(this.path) : this.path;
  }

  get findings(): Findings {
    return (this.cachedFindings ??= this.isErlang
      ? { errors: [], warnings: [] }
      : this.chunks.check(this.text));
  }

  get translation(): PipelineResult {
    return (this.cachedTranslation ??= runPipeline({ text: this.isErlang ? "" : this.text }));
  }

  /** The tree holds whatever can be parsed, even if the file has errors. */
  get tree(): Tree {
    return (this.cachedTree ??= this.isErlang
      ? readErlang(this.text).tree
      : salvageTree(this.text, runPipeline(this, { keepTree: true })));
  }

  get forms(): Form[] {
    return this.tree.kind === "forms" ? this.tree.items : [];
  }

  get occurrences(): Occurrence[] {
    return (this.cachedOccurrences ??= findOccurrences(this.tree));
  }

  /** Unlike the tree, the declarations are cheap to compute after an edit. */
  get declarations(): Declaration[] {
    return (this.cachedDeclarations ??= this.isErlang
      ? declarationsAmong(this.occurrences)
      : this.chunks.declarations(this.text));
  }

  /** This is equal for a view and its Erlang, if they have the same tokens. */
  get content(): string {
    return (this.cachedContent ??= scanErlang(this.isErlang ? this.text : this.translation.erlang)
      .tokens.map(({ image }) => image)
      .join(" "));
  }

  /** Gives the atoms that a neaterl file uses as values. They are cheap to find after an edit, too. */
  get atoms(): string[] {
    return this.chunks.atoms(this.text);
  }

  get lineBreak(): string {
    return this.text.includes("\r\n") ? "\r\n" : "\n";
  }

  /** A header has no module. */
  get module(): string | undefined {
    return isModuleFile(this.path) ? moduleOf(this.path) : undefined;
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.document.positionAt(start), end: this.document.positionAt(end) };
  }

  locationOf(span: Span): Location {
    return { uri: this.uri, range: this.rangeOf(span) };
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end).replaceAll("\r", "");
  }
}
