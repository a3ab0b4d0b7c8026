import path from "node:path";
import { isHeaderFile, moduleOf, neaterlFileOf } from "../../core/source/file-names.js";
import { SourceText } from "../../core/source/source-text.js";
import { runPipeline } from "../../core/translate/pipeline.js";
import { isFile } from "../../system/files/inspect.js";
import { readNamed } from "../../system/files/read-source.js";
import { erlangOutput, writeOutputs } from "../../system/generated/ownership.js";
import type { ScratchTree } from "./scratch-tree.js";

/** Writes the Erlang of a source and its headers as `translate` would, for the option `keep_temp`. */
export function keepErlang({ files }: ScratchTree, folder: string): void {
  for (const [real, { source }] of files) {
    const isHeader = isHeaderFile(real);
    const target = path.join(folder, `${moduleOf(real)}${isHeader ? ".hrl" : ".erl"}`);
    const isOnDisk = isFile(real);
    const bytes = isOnDisk ? readNamed(real) : Buffer.from(source.raw);
    const origin = { source: isOnDisk ? real : undefined, bytes, isBuild: false };
    const naming = { isHeader, name: neaterlFileOf(path.basename(target)) };
    const input = new SourceText(origin.bytes, source.filename);
    const translated = runPipeline(input, { kind: "forms", naming });
    input.report(translated);
    writeOutputs([erlangOutput(target, translated.erlang, origin)], { source: origin.source });
  }
}
