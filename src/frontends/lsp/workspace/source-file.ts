import type { Location, Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { readErlang } from "../../../../grammar/reader/read-erlang.js";
import type { Form, Span, Tree } from "../../../../grammar/tree/nodes.js";
import { salvageTree } from "../../../core/assist/salvage.js";
import {
  isErlangFile,
  isModuleFile,
  moduleOf,
  neaterlFileOf,
} from "../../../core/source/file-names.js";
import { runPipeline, type PipelineResult } from "../../../core/translate/pipeline.js";
import { originalOf } from "../../../system/generated/drafts.js";
import { ChunkCache, type Findings } from "../analysis/chunk-cache.js";
import {
  declarationsAmong,
  findOccurrences,
  type Declaration,
  type Occurrence,
} from "../analysis/occurrences.js";
import { localPathOf } from "./uri.js";

/** One version of a neaterl or Erlang file. Each analysis of it is computed on first use. */
export class SourceFile {
  readonly uri: string;
  /** A draft of `neaterl edit` is taken to lie beside the Erlang that it stands for. */
  readonly path: string;
  /** The text keeps the document's offsets, so CRLF stays and a byte order mark becomes white space. */
  readonly text: string;
  readonly isErlang: boolean;
  readonly version: number;
  private cachedTranslation: PipelineResult | undefined;
  private cachedFindings: Findings | undefined;
  private cachedDeclarations: Declaration[] | undefined;
  private cachedTree: Tree | undefined;
  private cachedOccurrences: Occurrence[] | undefined;

  constructor(
    readonly document: TextDocument,
    /** The cache is handed on from the previous version. */
    readonly chunks = new ChunkCache(),
  ) {
    this.uri = document.uri;
    this.version = document.version;
    const file = localPathOf(this.uri) ?? this.uri;
    const original = originalOf(file);
    this.path = original === undefined ? file : neaterlFileOf(original);
    this.text = document
      .getText()
      .replace(/\r(?!\n)/g, "\n")
      .replace(/^\ufeff/, "\f");
    this.isErlang = isErlangFile(this.path);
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
