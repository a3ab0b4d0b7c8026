import { SourceText } from "../../core/source/source-text.js";
import { isFile } from "../../system/files/inspect.js";
import { readSource } from "../../system/files/read-source.js";
import { splitWords, Vm } from "../../system/vm/vm.js";
import { SourcePreparer } from "./source-preparer.js";

/** Runs the script's `main/1` on this process's standard streams. Gives the exit status. */
export async function runScript(
  file: string,
  args: string[],
  onlyCheck: boolean,
  strict: boolean,
  colour: boolean,
): Promise<number> {
  // After `-extra` everything is data, which `escript:script_name/0` and `init` give back.
  const vm = new Vm({ streams: "all", flags: [...emulatorFlagsOf(file), "-extra", file, ...args] });
  const preparer = new SourcePreparer(vm.link, { colour, strict });
  try {
    // The VM halts when the script ends, which rejects this call.
    await vm.link.call("run", file, args, onlyCheck);
    return 0;
  } catch (error) {
    await vm.close();
    const exit = await vm.exited;
    if (error !== exit || exit.status === undefined) throw error;
    return exit.status;
  } finally {
    preparer.dispose();
  }
}

/** As in an escript, a `%%!` comment on the second or third line holds flags for `erl`. */
function emulatorFlagsOf(file: string): string[] {
  const lines = isFile(file) ? new SourceText(readSource(file)).text.split("\n", 3) : [];
  const comment = lines.slice(1).find((line) => line.startsWith("%%!"));
  return splitWords(comment?.slice(3) ?? "");
}
