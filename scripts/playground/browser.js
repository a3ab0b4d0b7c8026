import fs from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

/** Starts the `chromium` on the PATH, with no window. */
export function launchChromium() {
  const executablePath = process.env.PATH.split(path.delimiter)
    .map((folder) => path.join(folder, "chromium"))
    .find((file) => fs.existsSync(file));
  if (!executablePath) throw new Error("there is no `chromium` on the PATH");
  // Text with no coloured fringes makes a smaller screenshot.
  const args = ["--disable-gpu", "--disable-quic", "--disable-lcd-text"];
  return chromium.launch({ executablePath, args });
}
