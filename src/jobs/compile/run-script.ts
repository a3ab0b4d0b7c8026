import { splitWords, Vm } from "../../system/vm/vm.js";
import { isFile } from "../../system/files/inspect.js";
import { readSource } from "../../system/files/read-source.js";
import { wantsColour } from "../../system/files/standard-streams.js";
import { SourceText } from "../../core/source/source-text.js";
import { Staging } from "./staging.js";

/** Runs the script's `main/1` on this process's standard streams. Gives the exit status. */
export async function runScript(
  file: string,
  args: string[],
  onlyCheck: boolean,
  strict: boolean,
): Promise<number> {
  // After `-extra` everything is data, which `escript:script_name/0` and `init` give back.
  const vm = new Vm({ streams: "all", flags: [...emulatorFlagsOf(file), "-extra", file, ...args] });
  const staging = new Staging(vm.link, { colour: wantsColour(), strict });
  try {
    // It does not return: the VM halts.
    await vm.link.call("run", file, args, onlyCheck);
    return 0;
  } catch (error) {
    await vm.close();
    const { status } = await vm.exited;
    if (status === undefined || error !== (await vm.exited)) throw error;
    return status;
  } finally {
    staging.dispose();
  }
}

function emulatorFlagsOf(file: string): string[] {
  const lines = isFile(file) ? new SourceText(readSource(file)).text.split("\n", 3) : [];
  return splitWords(
    lines
      .slice(1)
      .find((line) => line.startsWith("%%!"))
      ?.slice(3) ?? "",
  );
}
