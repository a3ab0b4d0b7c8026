// Takes the README's picture of the built page.
import path from "node:path";
import { launchChromium } from "./browser.js";
import { BUILT_PAGE, serveFolder } from "./server.js";

const browser = await launchChromium();
const server = await serveFolder(BUILT_PAGE, 0);
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 364 } });
  await page.goto(server.url);
  await page.selectOption("#open", "Functions");
  await page.locator("#erlang[data-status=current]").waitFor();
  await page.locator("#neaterl .variable", { hasText: "Area" }).first().click();
  await page.locator("#erlang .twin").waitFor();
  await page.screenshot({
    path: path.join(import.meta.dirname, "../../playground/screenshot.png"),
  });
} finally {
  await Promise.all([browser.close(), server.close()]);
}
