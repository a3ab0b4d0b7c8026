import type { Derived, Language, PaneInput } from "../worker/protocol.js";
import { find } from "./common/dom.js";
import { isWorthKeeping, NAMES, otherThan, type Draft } from "./common/draft.js";
import { Pane } from "./editor/pane.js";
import { Pairing } from "./editor/pairing.js";
import { JobRunner } from "./job-runner.js";
import { notify } from "./notice.js";
import type { Store } from "./store.js";

/** The pause is long enough that the errors of a half-typed word do not flicker. */
const PAUSE_MS = 150;

/** One pane holds the draft, and the other follows. A draft is never changed, only replaced. */
export class Session {
  /** This is called for each new draft. */
  onChange = (): void => {};
  private readonly panes = { neaterl: this.paneFor("neaterl"), erlang: this.paneFor("erlang") };
  private readonly pairing = new Pairing(this.panes);
  private readonly jobs = new JobRunner();
  /** This is the last draft that the other pane caught up with. */
  private followed: Draft | undefined;
  private pause: number | undefined;

  constructor(
    private readonly store: Store,
    public draft: Draft,
  ) {
    this.show(draft);
  }

  /** Replaces the draft. If the visitor typed the old one, a notice starts with `reason`. */
  open(draft: Draft, reason: string): void {
    this.setAside(reason);
    this.show(draft);
  }

  /** Tells whether the page can be closed with nothing lost. */
  save(): boolean {
    const isSaved = this.store.save(this.draft) || !isWorthKeeping(this.draft);
    find("#unsaved").hidden = isSaved;
    return isSaved;
  }

  setView(view: PaneInput["view"]): void {
    const { draft } = this;
    if (view === draft.view) return;
    if (draft.language === "neaterl") return this.update({ ...draft, view }, 0);
    if (this.followed !== draft) return notify("The neaterl has not caught up with this Erlang.");
    this.changeLeader({ language: "neaterl", text: this.panes.neaterl.text, view, isTyped: false });
  }

  async format(): Promise<void> {
    const { draft } = this;
    const pane = this.panes.neaterl;
    if (draft.language === "erlang")
      return notify("neaterl that follows Erlang is already formatted.");
    const answer = await this.jobs.run("format", draft, () => draft === this.draft);
    if (answer === undefined) return;
    if (answer instanceof Error) notify(`Formatting failed: ${answer.message}.`);
    else if (answer.text === undefined) {
      pane.showProblems(answer.problems);
      notify("Text with errors cannot be formatted.");
    } else if (answer.text === draft.text) notify("This is already formatted.");
    else pane.rewrite(answer.text);
  }

  private paneFor(language: Language): Pane {
    return new Pane(language, {
      onType: (text) => this.typed(language, text),
      onMove: () => this.pairing.showCursor(language),
    });
  }

  private panesOf({ language }: Draft): { leader: Pane; follower: Pane } {
    return { leader: this.panes[language], follower: this.panes[otherThan(language)] };
  }

  private show(draft: Draft): void {
    const { leader, follower } = this.panesOf(draft);
    leader.load(draft.text);
    follower.load("");
    this.store.track(draft);
    // The editor normalizes line endings, and every offset must fit its text.
    this.update({ ...draft, text: leader.text }, 0);
  }

  private typed(language: Language, text: string): void {
    const { draft } = this;
    if (language === draft.language) this.update({ ...draft, text, isTyped: true });
    else this.changeLeader({ language, text, view: "written", isTyped: true });
  }

  /** Makes the other pane lead. Erlang that was converted becomes the base for the layout. */
  private changeLeader(next: Draft): void {
    const { draft } = this;
    const isBase = draft.language === "erlang" && this.followed === draft;
    this.setAside(`The ${NAMES[draft.language]} now follows the ${NAMES[next.language]}.`);
    this.store.track(next);
    this.update(isBase ? { ...next, base: draft.text } : next);
  }

  private setAside(reason: string): void {
    const { draft } = this;
    if (!isWorthKeeping(draft)) return;
    const where = this.save() ? "is kept in the menu" : "could not be saved";
    notify(`${reason} What you typed ${where}.`, {
      title: "Bring it back",
      run: () => this.open(draft, "Opened your earlier text."),
      isLasting: true,
    });
  }

  private update(draft: Draft, pause = PAUSE_MS): void {
    this.draft = draft;
    this.onChange();
    this.pairing.setTwins(undefined);
    const { leader, follower } = this.panesOf(draft);
    leader.setStatus("current");
    follower.setStatus("waiting", "Working…");
    for (const view of ["lines", "written"])
      find(`#${view}`).ariaPressed = `${view === draft.view}`;
    clearTimeout(this.pause);
    this.pause = setTimeout(() => {
      this.save();
      void this.follow(draft);
    }, pause);
  }

  private async follow(draft: Draft): Promise<void> {
    const answer = await this.jobs.run("derive", draft, () => draft === this.draft);
    if (answer === undefined) return;
    const { leader, follower } = this.panesOf(draft);
    follower.showProblems([]);
    if (answer instanceof Error) {
      leader.showProblems([]);
      follower.setStatus("stale", "Out of date");
      return notify(`The translator failed: ${answer.message}.`, {
        title: "Try again",
        run: () => this.update(this.draft, 0),
      });
    }
    leader.showProblems(answer.problems);
    if (answer.derived) this.catchUp(draft, answer.derived);
    else follower.setStatus("stale", `Out of date: the ${NAMES[draft.language]} has errors`);
  }

  private catchUp(draft: Draft, { text, inserted, twins }: Derived): void {
    const { follower } = this.panesOf(draft);
    follower.follow(text, inserted);
    follower.setStatus("current");
    this.followed = draft;
    this.pairing.setTwins(twins);
    this.pairing.showCursor(draft.language);
  }
}
