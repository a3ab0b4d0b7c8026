import { element, find } from "./common/dom.js";
import { NAMES, untyped, type Draft } from "./common/draft.js";
import { GROUPS } from "./examples.js";
import type { Session } from "./session.js";
import type { Saved, Store } from "./store.js";

const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/** The menu lists what can be opened: an empty page, the examples, and texts typed earlier. */
export class Menu {
  private readonly select = find<HTMLSelectElement>("#open");
  private readonly earlier = element("optgroup", { label: "Your earlier texts" });
  private readonly actions = new WeakMap<Element, () => void>();

  constructor(
    private readonly session: Session,
    private readonly store: Store,
  ) {
    this.select.append(
      this.optionToOpen("Empty, to paste into", untyped("erlang", "")),
      ...GROUPS.map(({ group, examples }) =>
        element(
          "optgroup",
          { label: group },
          ...examples.map(({ title, text }) => this.optionToOpen(title, untyped("neaterl", text))),
        ),
      ),
      this.earlier,
    );
    this.select.onchange = () => this.actions.get(this.select.selectedOptions[0] as Element)?.();
    // The list is not refreshed after each choice, because arrow keys need it to stay still.
    this.select.onfocus = () => this.refresh();
    this.select.onpointerdown = () => this.refresh();
  }

  private refresh(): void {
    if (this.earlier.querySelector(":checked")) this.deselect();
    const saved = this.store.earlier();
    const options = saved.map((each) => this.optionToOpen(titleOf(each), each.draft));
    if (saved.length > 0) options.push(this.option("Forget these…", () => this.forget()));
    this.earlier.replaceChildren(...options);
    this.earlier.hidden = saved.length === 0;
  }

  /** Clears the choice, once the page no longer shows what was chosen. */
  deselect(): void {
    this.select.selectedIndex = 0;
  }

  private forget(): void {
    if (confirm("Remove your earlier texts from this browser? The one that is open stays."))
      this.store.forgetEarlier();
    this.session.save();
    this.refresh();
    this.deselect();
  }

  private optionToOpen(title: string, draft: Draft): HTMLOptionElement {
    const option = this.option(title, () => {
      this.session.open(draft, "Opened another text.");
      option.selected = true;
    });
    return option;
  }

  private option(title: string, action: () => void): HTMLOptionElement {
    const option = element("option", {}, title);
    this.actions.set(option, action);
    return option;
  }
}

function titleOf({ draft: { language, text }, time }: Saved): string {
  const name = /^-module\((\w+)/m.exec(text)?.[1] ?? /\S.{0,23}/u.exec(text)?.[0];
  return `${name} (${NAMES[language]}, ${DATE.format(time)})`;
}
