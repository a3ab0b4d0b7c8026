// Finds how a project lays out its Erlang, for a file that has no earlier version to follow.
import os from "node:os";
import path from "node:path";
import { isErlangFile, isHeaderFile, isSourceFile } from "../../core/source/file-names.js";
import { isReadableBase } from "../../core/write-back/erlang-bytes.js";
import type { NewFileStyle } from "../../core/write-back/to-erlang.js";
import { namesIn, textIn } from "../../system/files/inspect.js";
import { hasStamp } from "../../system/generated/provenance.js";
import { exclusionOf } from "../../system/project/exclusions.js";

/** Gives the Erlang that a neaterl source was migrated from, if there is any. */
type BaseOf = (source: string) => Uint8Array | undefined;

/** The finder looks through each folder only once. */
export function newFileStyleFinder(baseOf?: BaseOf): (file: string) => Promise<NewFileStyle> {
  const neighbours = new Map<string, Uint8Array | undefined>();
  return async (file) => {
    const folder = path.dirname(file);
    if (!neighbours.has(folder)) neighbours.set(folder, neighbourOf(file, baseOf));
    const { resolveConfig } = await import("prettier");
    // Prettier's own configuration is not meant for Erlang, so an empty file takes its place.
    const { useTabs, tabWidth, endOfLine } =
      (await resolveConfig(file, { editorconfig: true, config: os.devNull })) ?? {};
    return {
      neighbour: neighbours.get(folder),
      useTabs,
      tabWidth,
      endOfLine: endOfLine === "lf" || endOfLine === "crlf" ? endOfLine : undefined,
    };
  };
}

/** Gives hand-written Erlang with an indented body, from the file's folder or the `src` beside that. */
function neighbourOf(file: string, baseOf: BaseOf | undefined): Uint8Array | undefined {
  const folders = [path.dirname(file), path.join(path.dirname(file), "../src")];
  for (const other of folders.flatMap(sourcesIn)) {
    if (other === path.normalize(file) || exclusionOf(other, path.dirname(other))) continue;
    const bytes = isErlangFile(other)
      ? Buffer.from(textIn(other, "latin1"), "latin1")
      : Buffer.from(baseOf?.(other) ?? []);
    const hasBody = /->\r?\n[ \t]/.test(bytes.toString("latin1"));
    if (hasBody && !hasStamp(bytes) && isReadableBase(bytes)) return bytes;
  }
  return undefined;
}

/** Modules come first, as they show more of a style than headers do. */
function sourcesIn(folder: string): string[] {
  return namesIn(folder)
    .filter(isSourceFile)
    .sort((a, b) => Number(isHeaderFile(a)) - Number(isHeaderFile(b)))
    .map((name) => path.join(folder, name));
}
