// With `-remsh`, the shell's own VM connects to another node, and the session runs there.
import { randomBytes } from "node:crypto";
import { EmulatorError } from "../../system/vm/emulator-error.js";
import type { Link } from "../../system/vm/link.js";
import { termToString, untag, type Atom } from "../../system/vm/terms.js";

/** The VM is hidden, so it joins no cluster. Unless it is given a name, it does not listen either. */
export function flagsToReach(node: string, given: string[]): string[] {
  const named = [...given, process.env["NEATERL_EMULATOR"], process.env["ERL_FLAGS"]].join(" ");
  if (/(?:^|\s)-s?name\s/.test(named)) return ["-hidden"];
  const name = `neaterl_${randomBytes(4).toString("hex")}`;
  const isLong = /@.*[.:]/.test(node);
  return [
    ...(isLong ? ["-name", `${name}@127.0.0.1`] : ["-sname", name]),
    ...["-hidden", "-dist_listen", "false", "-start_epmd", "false"],
  ];
}

/** Connects to the node. The promise `lost` rejects if the connection drops. */
export async function connectToNode(
  link: Link,
  name: string,
): Promise<{ node: Atom; lost: Promise<never> }> {
  const lost = new Promise<never>((_, reject) =>
    link.handlers.set("disconnected", () =>
      reject(new EmulatorError(`the connection to ${name} has been lost`)),
    ),
  );
  lost.catch(() => {});
  const [status, answer] = untag(await link.call("connect", name));
  if (status !== "ok") throw new EmulatorError(termToString(answer));
  return { node: answer as Atom, lost };
}
