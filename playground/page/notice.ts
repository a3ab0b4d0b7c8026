import { element, find } from "./common/dom.js";

interface Action {
  title: string;
  run: () => void;
  /** The notice stays even when the text changes. */
  isLasting?: true;
}

const notice = find("#notice");
let isLasting = false;

/** A notice has no timeout, so nobody has to hurry to read it. */
export function notify(message: string, action?: Action): void {
  isLasting = action?.isLasting ?? false;
  const act = (): void => {
    dismiss();
    action?.run();
  };
  notice.replaceChildren(
    element("p", {}, message),
    ...(action ? [element("button", { onclick: act }, action.title)] : []),
    element("button", { className: "quiet", ariaLabel: "Dismiss", onclick: dismiss }, "×"),
  );
}

/** Removes a notice about the text, once that text has changed. */
export function expireNotice(): void {
  if (!isLasting) dismiss();
}

function dismiss(): void {
  notice.replaceChildren();
}
