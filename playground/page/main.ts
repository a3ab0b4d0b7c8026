import { find } from "./common/dom.js";
import { FIRST_DRAFT } from "./examples.js";
import { Menu } from "./menu.js";
import { expireNotice } from "./notice.js";
import { Session } from "./session.js";
import { dropLink, openLink, share } from "./sharing.js";
import { Store } from "./store.js";

const store = new Store();
const session = new Session(store, store.restore() ?? FIRST_DRAFT);
const menu = new Menu(session, store);

session.onChange = () => {
  dropLink();
  expireNotice();
  menu.deselect();
};
find("#lines").onclick = () => session.setView("lines");
find("#written").onclick = () => session.setView("written");
find("#format").onclick = () => void session.format();
find("#share").onclick = () => void share(session);

// A phone may close a hidden page without firing any other event.
document.addEventListener("visibilitychange", () => document.hidden && session.save());
addEventListener("beforeunload", (event) => session.save() || event.preventDefault());
addEventListener("hashchange", () => void openLink(session));
void openLink(session);
