// Pastes a module of OTP into the built page, types in each pane, and prints how long things take.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { launchChromium } from "./browser.js";
import { BUILT_PAGE, serveFolder } from "./server.js";

const where = 'io:put_chars(filename:join(code:lib_dir(dialyzer), "src/erl_types.erl")), halt().';
const file = process.argv[2] ?? execFileSync("erl", ["-noshell", "-eval", where]).toString();
const text = fs.readFileSync(file, "utf8");

const browser = await launchChromium();
const server = await serveFolder(BUILT_PAGE, 0);
const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });

async function timeToFollow(title, act) {
  await act();
  const start = performance.now();
  await page.evaluate(async () => {
    while (globalThis.document.querySelector("[data-status=waiting]"))
      await new Promise(globalThis.requestAnimationFrame);
  });
  console.log(`${title}: the other pane follows in ${Math.round(performance.now() - start)} ms`);
}

async function type(language) {
  await page.locator(`#${language} .cm-content`).focus();
  await page.keyboard.press("Control+End");
  await page.evaluate(() => (globalThis.durations = []));
  // The pauses let answers arrive between the keys.
  for (const [index, key] of [
    ..."\n% The quick brown fox jumps over the lazy dog.".repeat(2),
  ].entries())
    await page.keyboard.type(key, { delay: index % 20 === 19 ? 900 : 80 });
  await timeToFollow(`Typing ${language}`, () => page.keyboard.type("."));
  const slow = await page.evaluate(() => globalThis.durations);
  console.log(`  of 95 keys, ${slow.filter((ms) => ms > 50).length} took over 50 ms to paint`);
  console.log(`  the slowest took ${Math.max(16, ...slow)} ms`);
}

try {
  await page.goto(server.url);
  await page.evaluate(() => {
    globalThis.durations = [];
    new PerformanceObserver((entries) => {
      for (const { duration } of entries.getEntriesByName("keydown"))
        globalThis.durations.push(duration);
    }).observe({ type: "event", durationThreshold: 16 });
  });
  await page.selectOption("#open", { index: 1 });
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await timeToFollow(`Pasting ${text.split("\n").length} lines`, () =>
    page.locator("#erlang .cm-content").press("Control+V"),
  );
  await type("erlang");
  await type("neaterl");
  await page.click("#lines");
  await type("neaterl");
} finally {
  await Promise.all([browser.close(), server.close()]);
}
