import { expect } from "vitest";
import { workspace } from "./workspace.ts";

/** Pipes the entries into a shell, and expects each to print the text beside it. `…` is any text. */
export function expectTalk(talk, files = {}, flags = []) {
  const input = talk.map(([entry]) => entry).join("\n\n");
  const { stdout } = workspace(files).run(
    "bash",
    ["-c", 'neaterl shell "$@" 2>&1', "-", ...flags],
    { input, timeout: 60_000 },
  );
  const expected = talk.map(([, printed]) => `${printed}\n`).join("");
  const pattern = expected.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replaceAll("…", "[^]*?");
  if (!new RegExp(`^${pattern}$`).test(stdout)) expect(stdout).toBe(expected);
}
