import path from "node:path";
import { isFile } from "../../system/files/inspect.js";
import { readNamed } from "../../system/files/read-source.js";
import { moduleOf } from "../../core/source/file-names.js";
import { erlangOutput, writeOutputs } from "../../system/generated/ownership.js";
import { namingEdits } from "../../core/translate/stamp.js";
import { stitch } from "../../core/translate/stitch.js";
import { string } from "../../core/translate/translate.js";
import type { Unit } from "./unit.js";

/** For `keep_temp`: writes the Erlang of a unit's files as `translate` would. */
export function keepErlang({ files }: Unit, folder: string): void {
  for (const [real, { source }] of files) {
    const isHeader = real.endsWith(".hrln");
    const target = path.join(folder, `${moduleOf(real)}${isHeader ? ".hrl" : ".erl"}`);
    const origin = isFile(real)
      ? { source: real, bytes: readNamed(real), isBuild: false }
      : { source: undefined, bytes: Buffer.from(source.raw), isBuild: false };
    const erlang = string(origin.bytes, { kind: "forms", filename: source.filename });
    const named = stitch(erlang, namingEdits(erlang, isHeader, `${path.basename(target)}n`));
    writeOutputs([erlangOutput(target, named, origin)], { source: origin.source });
  }
}
