import path from "node:path";
import { isFile } from "../files/inspect.js";
import { readNamed } from "../files/read-source.js";
import { moduleOf } from "../project/names.js";
import { erlangOutput, writeOutputs } from "../project/ownership.js";
import { namingEdits } from "../translate/stamp.js";
import { stitch } from "../translate/stitch.js";
import { string } from "../translate/translate.js";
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
