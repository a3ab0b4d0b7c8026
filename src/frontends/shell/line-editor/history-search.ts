/** Ctrl-R starts this search for the newest entry that contains what has been typed. */
export class HistorySearch {
  private query = "";
  private index = -1;
  private hasFailed = false;

  /** The entries are newest first. */
  constructor(private readonly entries: string[]) {}

  /** Gives the entry that was found, split at the start of the match. */
  get match(): { before: string; after: string } | undefined {
    const entry = this.entries[this.index];
    if (entry === undefined) return undefined;
    const at = Math.max(0, entry.indexOf(this.query));
    return { before: entry.slice(0, at), after: entry.slice(at) };
  }

  get status(): string {
    return `${this.hasFailed ? "no match" : "search"}: ${this.query}`;
  }

  lengthen(text: string): void {
    this.query += text;
    this.find((_, index) => index >= this.index);
  }

  shorten(): void {
    this.query = [...this.query].slice(0, -1).join("");
    this.find(() => true);
  }

  older(): void {
    this.find((entry, index) => index > this.index && entry !== this.entries[this.index]);
  }

  private find(isCandidate: (entry: string, index: number) => boolean): void {
    const found = this.entries.findIndex(
      (entry, index) => isCandidate(entry, index) && entry.includes(this.query),
    );
    this.hasFailed = found < 0;
    if (found >= 0) this.index = found;
  }
}
