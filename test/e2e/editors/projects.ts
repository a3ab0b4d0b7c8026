// Each editor's view is tested on these files.
import fs from "node:fs";

export const SHOP = "-module(shop).\n\nnet() ->\n    log(),\n    100.\n\ntax() ->  20.\n";
export const LATIN_1 = Buffer.from('%% coding: latin-1\nf() -> "éÃ©".\ng() -> 100.\n', "latin1");
export const CRLF = 'f() ->\r\n    "é",\r\n    100.';

export const FILES = { "shop.erl": SHOP, "latin.erl": LATIN_1, "crlf.erl": CRLF };

/** The view of `g` has spaces, as one of its blocks stands between two tab stops. */
export const TABS = `f() ->\n${"\ta,\n".repeat(20)}\t[b,\n\t c].\n\ng() ->\n    if d ->\n\te\n    end.\n`;
/** This is `TABS` after an `if` was typed below the head of `f`, and `e` below that of `g`. */
export const TABS_EDITED = TABS.replace("f() ->\n", "$&\tif\n\t\ttrue -> x\n\tend,\n").replace(
  "g() ->\n",
  "$&    e,\n",
);

export const PROJECT = {
  "shop/rebar.config": "",
  "shop/src/cart.erln": "-module(cart)\n-export([net/0, tax/0])\n\nnet() -> 100\n\ntax() -> 20\n",
  "shop/src/report.erl": "-module(report).\n\ngross() -> cart:net() + cart:tax().\n",
  // In its view the call stands in another column.
  "shop/src/till.erl": "-module(till).\n\nf(X) -> X andalso cart:net().\n",
};

/** Lists the folders of drafts that are left in a home folder. */
export function draftsIn(home) {
  return fs.readdirSync(home.at(".local/state/neaterl/drafts"));
}
