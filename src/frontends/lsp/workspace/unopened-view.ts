// Places the names of an Erlang file in the view that the client will open for it.
import { TextDocument } from "vscode-languageserver-textdocument";
import { scan, scanErlang } from "../../../../grammar/lexer/scan.js";
import type { Token } from "../../../../grammar/lexer/token.js";
import type { Span } from "../../../../grammar/tree/nodes.js";
import { erlangSource } from "../../../core/format/convert-source.js";
import { viewOf } from "../../../core/view/view.js";
import { SourceFile } from "./source-file.js";

/** Gives nothing if the file has no view. The client then opens it as Erlang. */
export function viewFileOf(erlang: SourceFile, uri: string): SourceFile | undefined {
  const { text, errors } = viewOf(erlangSource(erlang.document.getText(), undefined).text);
  if (errors.length > 0) return undefined;
  return new SourceFile(TextDocument.create(uri, "neaterl", 0, text), erlang.path);
}

/** A view keeps every name in its order, so the third `f` of the Erlang is the third `f` of the view. */
export function spansInView(erlang: SourceFile, view: SourceFile, names: Span[]): Span[] {
  const before = scanErlang(erlang.text).tokens;
  const opensBlock = ({ image, startOffset }: Token): boolean =>
    image === "erlang" && /^\n?-erlang\n/.test(view.text.slice(Math.max(0, startOffset - 2)));
  const after = scan(view.text).tokens.filter((token) => !opensBlock(token));
  const places = new Map<number, number | undefined>();
  for (const name of new Set(names.map((span) => erlang.slice(span)))) {
    const [from = [], to = []] = [before, after].map((tokens) =>
      tokens.filter(({ image }) => image === name).map(({ startOffset }) => startOffset),
    );
    if (from.length === to.length) from.forEach((start, index) => places.set(start, to[index]));
  }
  return names.map((span) => {
    const start = places.get(span.start);
    if (start === undefined)
      throw new Error(`${erlang.slice(span)} has no place in the view of ${erlang.path}`);
    return { start, end: start + span.end - span.start };
  });
}

/**
 * Tells whether a name is sure to have the same position in the view: it opens a form that starts
 * its line, and no `-erlang` block moves it. A jump to it then need not wait for the view.
 */
export function staysInPlace({ text, forms }: SourceFile, name: Span): boolean {
  const form = forms.findLast(({ start }) => start <= name.start);
  return (
    form !== undefined &&
    (form.start === 0 || text[form.start - 1] === "\n") &&
    /^(?:-\w+[ (])?$/.test(text.slice(form.start, name.start)) &&
    forms.every(({ kind }) => kind !== "verbatim")
  );
}
