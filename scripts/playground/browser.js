import fs from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

/** This list replaces Playwright's, so it repeats those that keep the browser off the network. */
const UNWANTED_FEATURES = [
  "AimEnabled",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PreconnectToSearch",
  // Each window would load these two pages, which costs more than the playground does.
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
];
const FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  // Text with no coloured fringes makes a smaller screenshot.
  "--disable-lcd-text",
  `--disable-features=${UNWANTED_FEATURES.join()}`,
];

/** Starts the `chromium` on the PATH, with no window. */
export function launchChromium() {
  const executablePath = process.env.PATH.split(path.delimiter)
    .map((folder) => path.join(folder, "chromium"))
    .find((file) => fs.existsSync(file));
  if (!executablePath) throw new Error("there is no `chromium` on the PATH");
  return chromium.launch({ executablePath, args: FLAGS });
}
