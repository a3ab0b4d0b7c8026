// The address bar holds a link only while that link matches what the page shows.
import { fromFragment, toFragment } from "./link.js";
import { notify } from "./notice.js";
import type { Session } from "./session.js";

export async function share(session: Session): Promise<void> {
  const { draft } = session;
  const fragment = await toFragment(draft).catch(report);
  if (!fragment || draft !== session.draft) return;
  history.replaceState(null, "", fragment);
  try {
    await navigator.clipboard.writeText(location.href);
    notify("The link is copied. It holds the text itself: nothing was uploaded.");
  } catch {
    notify("The link is in the address bar: copy it from there.");
  }
}

export async function openLink(session: Session): Promise<void> {
  const fragment = location.hash;
  if (fragment === "") return;
  const draft = await fromFragment(fragment).catch(report);
  // The visitor may have typed, or opened another link, in the meantime.
  if (!draft || fragment !== location.hash) return;
  if (draft.language === session.draft.language && draft.text === session.draft.text) return;
  session.open(draft, "Opened the link.");
  history.replaceState(null, "", fragment);
}

export function dropLink(): void {
  if (location.hash !== "") history.replaceState(null, "", location.pathname + location.search);
}

function report(error: Error): void {
  notify(error.message);
}
