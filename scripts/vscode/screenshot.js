// Takes the README's picture: a module as its team wrote it, beside its view.
import fs from "node:fs";
import path from "node:path";
import { startVsCode } from "./code-server.js";

const MODULE = `-module(stock).
-export([reserve/3, await/1]).

reserve(Item, Wanted, Stock) ->
    case maps:find(Item, Stock) of
        {ok, Count} when Count >= Wanted ->
            logger:info("reserved ~p", [Item]),
            {ok, Stock#{Item := Count - Wanted}};
        {ok, _} ->
            {error, too_few};
        error ->
            {error, unknown}
    end.

await(Ref) ->
    receive
        {Ref, Reply} -> Reply
    after 5000 ->
        {error, timeout}
    end.
`;

const vscode = await startVsCode({
  settings: {
    "breadcrumbs.enabled": false,
    "editor.inlayHints.enabled": "off",
    "editor.minimap.enabled": false,
    "editor.occurrencesHighlight": "off",
    "editor.bracketPairColorization.enabled": false,
    "workbench.activityBar.location": "hidden",
    "workbench.editor.labelFormat": "default",
  },
});
try {
  const folder = path.join(vscode.home, "shop");
  fs.mkdirSync(folder);
  fs.writeFileSync(path.join(folder, "stock.erl"), MODULE);
  const context = await vscode.newContext({ viewport: { width: 1040, height: 490 } });
  const page = await vscode.openFolder(context, folder);
  await page.getByText("stock.erl").dblclick();
  await page.getByText("Erlang from neaterl").waitFor();
  await page.keyboard.press("Control+b");
  await page.keyboard.press("Control+\\");
  const right = page.locator(".editor-group-container").nth(1);
  await right.getByRole("button", { name: "Switch Between Erlang and neaterl" }).click();
  await right.locator("[data-mode-id=neaterl] .view-line span:not(.mtk1) > span").first().waitFor();
  // A tab would otherwise name its folder, to tell the two apart.
  await page.addStyleTag({ content: ".tab .label-description { display: none }" });
  await page.mouse.move(0, 0);
  // The server's colours come last, and nothing on the page says when.
  await page.waitForTimeout(8000);
  await page
    .locator(".part.editor")
    .screenshot({ path: path.join(import.meta.dirname, "../../docs/vscode.png") });
} finally {
  await vscode.stop();
}
