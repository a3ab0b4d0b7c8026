import type { Language, PaneInput } from "../../worker/protocol.js";

/** Everything that the page shows is derived from a draft. */
export interface Draft extends PaneInput {
  /** The visitor typed the text, so unlike an example or a link, it may have no other copy. */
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

/** Storage is shared by the whole host, so what is read from it must be validated. */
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
