import type { Language, Source } from "../../worker/protocol.js";

/** All that the page shows follows from one of these. */
export interface Draft extends Source {
  /** The visitor made it, so there may be no other copy. An example or a link is not typed. */
  isTyped: boolean;
}

export const NAMES: Record<Language, string> = { neaterl: "neaterl", erlang: "Erlang" };

export function otherThan(language: Language): Language {
  return language === "neaterl" ? "erlang" : "neaterl";
}

export function untyped(language: Language, text: string): Draft {
  return { language, text, view: language === "erlang" ? "written" : "lines", isTyped: false };
}

export function isWorthKeeping({ isTyped, text }: Draft): boolean {
  return isTyped && text.trim() !== "";
}

/** Storage belongs to the whole host, so it may hold anything. */
export function parseDraft(json: string | null): Draft | undefined {
  try {
    const draft = JSON.parse(json ?? "") as Draft;
    const isValid =
      Object.hasOwn(NAMES, draft.language) &&
      ["lines", "written"].includes(draft.view) &&
      typeof draft.text === "string" &&
      typeof (draft.base ?? "") === "string";
    return isValid ? draft : undefined;
  } catch {
    return undefined;
  }
}
