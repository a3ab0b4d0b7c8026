import { isWorthKeeping, parseDraft, type Draft } from "./common/draft.js";

const CURRENT = "neaterl-playground";
const PREFIX = "neaterl-playground:";

export interface Saved {
  key: string;
  time: number;
  draft: Draft;
}

/**
 * Keeps this tab's draft for a reload, and every typed draft for a later visit. Each save takes a
 * new key and removes only the version that it grew from, so two tabs never overwrite each other.
 */
export class Store {
  /** This is the saved version of the draft that this tab has open. */
  private version: { key: string; json: string } | undefined;

  /** Gives this tab's draft, or in a new tab the draft that was typed last. */
  restore(): Draft | undefined {
    return attempt(() => parseDraft(sessionStorage.getItem(CURRENT))) ?? this.all()[0]?.draft;
  }

  /** Makes later saves replace this draft. The draft that was open before stays saved. */
  track(draft: Draft): void {
    const json = JSON.stringify(draft);
    const key = this.all().find((saved) => JSON.stringify(saved.draft) === json)?.key;
    this.version = key === undefined ? undefined : { key, json };
  }

  /** Gives false if storage is full or forbidden. */
  save(draft: Draft): boolean {
    const json = JSON.stringify(draft);
    const forReload = attempt(() => {
      // If there is no room, a reload must not bring back an older text as if it were this one.
      sessionStorage.removeItem(CURRENT);
      sessionStorage.setItem(CURRENT, json);
      return true;
    });
    const forLater = !isWorthKeeping(draft) || attempt(() => this.supersede(json));
    return Boolean(forReload && forLater);
  }

  /** Gives every saved draft except the open one, the latest first. */
  earlier(): Saved[] {
    return this.all().filter(({ key }) => key !== this.version?.key);
  }

  forgetEarlier(): void {
    for (const { key } of this.earlier()) localStorage.removeItem(key);
  }

  private supersede(json: string): true {
    const old = this.version;
    // An unchanged draft keeps its time, and is written again in case another tab has removed it.
    const key = old?.json === json ? old.key : `${PREFIX}${Date.now()}:${Math.random()}`;
    localStorage.setItem(key, json);
    if (old && old.key !== key) localStorage.removeItem(old.key);
    this.version = { key, json };
    return true;
  }

  private all(): Saved[] {
    return (attempt(() => Object.keys(localStorage)) ?? [])
      .filter((key) => key.startsWith(PREFIX))
      .flatMap((key) => {
        const draft = parseDraft(localStorage.getItem(key));
        return draft ? [{ key, time: parseInt(key.slice(PREFIX.length)) || 0, draft }] : [];
      })
      .sort((a, b) => b.time - a.time);
  }
}

/** Where storage is forbidden, even naming it throws. */
function attempt<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
