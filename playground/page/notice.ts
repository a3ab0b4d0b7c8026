import { element, find } from "./common/dom.js";

interface Action {
  title: string;
  run: () => void;
  /** The offer stands even when the text changes. */
  isLasting?: true;
}

const notice = find("#notice");
let isLasting = false;

/** No clock takes a notice away, so nobody has to hurry. */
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

/** The text has changed, so what was said of it no longer holds. */
export function expireNotice(): void {
  if (!isLasting) dismiss();
}

function dismiss(): void {
  notice.replaceChildren();
}
