import { NeaterlError } from "../../../core/source/diagnostic.js";
import { ErlangError } from "../../../jobs/evaluator/erlang-error.js";
import type { Evaluator } from "../../../jobs/evaluator/evaluator.js";
import { CANCELLED, type Console } from "./console.js";
import { Entry } from "./entry.js";

/** Erlang's own shell prints a value to this depth. */
export const SHELL_DEPTH = 30;

const QUIT = /^(?:quit|exit)(?:\(\))?\.?\s*$/;

/** Reads and evaluates entries until the user leaves. Tells whether all of them succeeded. */
export async function repl(evaluator: Evaluator, console: Console): Promise<boolean> {
  const entry = new Entry();
  let allSucceeded = true;
  const submit = async (text: string): Promise<void> => {
    console.remember?.(text, true);
    if (!(await evaluate(evaluator, console, text))) allSucceeded = false;
  };
  for (;;) {
    const input = await console.readCode(entry);
    if (input === CANCELLED) {
      const dropped = entry.take();
      console.remember?.(dropped, false);
      continue;
    }
    const earlier = input?.split("\n") ?? [];
    const line = earlier.pop();
    for (const each of earlier) entry.append(each);
    const pasted = console.pasted?.();
    const isCode = entry.openString === "";
    // A typed `oops` works in an open string too, since the quote may be the mistake.
    const mayTakeBack = isCode || (pasted?.length === 0 && !entry.isInTextBlock);
    if (line === undefined || (isCode && QUIT.test(line) && !entry.isModule)) {
      await submit(entry.take());
      return allSucceeded;
    } else if (mayTakeBack && line.trim() === "oops") {
      const dropped = entry.takeLastLine();
      console.remember?.(dropped ?? "", false);
    } else if (entry.isEmpty && /^(?:help|clear)\s*$/.test(line)) await submit(`${line.trim()}()`);
    else if (entry.add(line, pasted ?? [])) await submit(entry.take());
    else if (console.evaluatesAtDot && entry.endsInDottedExpression) await submit(entry.take());
  }
}

/** Evaluates a text, and shows its value or what went wrong. Tells whether it succeeded. */
export async function evaluate(
  evaluator: Evaluator,
  console: Console,
  text: string,
): Promise<boolean> {
  const hasCode = /^[^\S\n]*[^\s%]/m.test(text);
  if (!hasCode) return true;
  const stop = new AbortController();
  console.onInterrupt = () => stop.abort();
  try {
    await console.write(`${(await evaluator.eval(text, { signal: stop.signal })).text}\n`);
    return true;
  } catch (error) {
    if (error instanceof NeaterlError || error instanceof ErlangError)
      await console.writeError(`${error.message}\n`);
    else if (stop.signal.aborted) await console.writeError("** interrupted\n");
    else throw error;
    return false;
  } finally {
    console.onInterrupt = undefined;
  }
}
