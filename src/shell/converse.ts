import { NeaterlError } from "../diagnostics/neaterl-error.js";
import { ErlangError } from "../evaluator/erlang-error.js";
import type { Evaluator } from "../evaluator/evaluator.js";
import { CANCELLED, type Console } from "./console.js";
import { Entry } from "./entry.js";

/** How deep Erlang's own shell prints a value. */
export const SHELL_DEPTH = 30;

/** Reads and evaluates entries until the user leaves. Tells whether all of them succeeded. */
export async function converse(evaluator: Evaluator, console: Console): Promise<boolean> {
  const entry = new Entry();
  let allSucceeded = true;
  const submit = async (text: string): Promise<void> => {
    if (!(await evaluate(evaluator, console, text))) allSucceeded = false;
  };
  for (;;) {
    const line = await console.readCode(entry.prompt, entry.suggestion);
    if (line === CANCELLED) entry.take();
    else if (line === null || (/^(?:quit|exit)(?:\(\))?\.?\s*$/.test(line) && !entry.isModule)) {
      await submit(entry.take());
      return allSucceeded;
    } else if (line.trim() === "oops") console.offer(entry.oops() ?? "");
    else if (entry.isEmpty && /^(?:help|clear)\s*$/.test(line)) await submit(`${line.trim()}()`);
    else if (entry.add(line, console.pasted())) await submit(entry.take());
  }
}

/** Evaluates a text, and shows its value or what went wrong. Tells whether it succeeded. */
export async function evaluate(
  evaluator: Evaluator,
  console: Console,
  text: string,
): Promise<boolean> {
  if (/^(?:\s*%.*)*\s*$/.test(text)) return true;
  const stop = new AbortController();
  console.onInterrupt = () => stop.abort();
  try {
    await console.write(`${(await evaluator.eval(text, { signal: stop.signal })).text}\n`);
    return true;
  } catch (error) {
    if (error instanceof NeaterlError) console.offer(text);
    if (error instanceof NeaterlError || error instanceof ErlangError)
      await console.writeError(`${error.message}\n`);
    else if (stop.signal.aborted) await console.writeError("** interrupted\n");
    else throw error;
    return false;
  } finally {
    console.onInterrupt = undefined;
  }
}
