import path from "node:path";
import { isEscriptFile } from "../../../core/source/file-names.js";
import { textIn } from "../../../system/files/inspect.js";
import { walkFolder } from "../../../system/files/walk-folder.js";
import type { SourceFile } from "../workspace/source-file.js";
import type { Workspace } from "../workspace/workspace.js";
import { refuse } from "./refusal.js";
import type { Target } from "./target.js";
import { hasWord } from "./words.js";

/** These files hold Erlang code, but the server does not parse them. */
const WITH_CODE = /\.(?:escript|xrl|yrl)$/;
/** These files may name a module's function. */
const WITH_CALLS = /\.(?:config|script|src|exs?)$/;

export function refuseIfInOtherFiles(
  workspace: Workspace,
  from: SourceFile,
  { name, definitions, exporters }: Target,
): void {
  const stems = definitions.map(({ file }) => path.parse(file.path).name);
  const isOther = (file: string): boolean => WITH_CODE.test(file) || WITH_CALLS.test(file);
  for (const root of workspace.rootsOf(from))
    for (const file of walkFolder(root, isOther).files) {
      const [buffer] = workspace.buffersOf(path.join(root, file));
      // An escript that is open is parsed, like a module.
      if (buffer && isEscriptFile(file)) continue;
      const text = buffer?.text ?? textIn(path.join(root, file));
      const isCalled = exporters.some(({ main }) =>
        hasWord(text, [main.module ?? "", name], String.raw`'?\s*[,:.]\s*[:']?`),
      );
      const seesDefinition =
        WITH_CODE.test(file) &&
        stems.some((stem) => stem === path.parse(file).name || text.includes(`${stem}.hrl`));
      if (isCalled || (seesDefinition && hasWord(text, name))) refuse(`${file} has the name too`);
    }
}
