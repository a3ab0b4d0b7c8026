// Prints the milliseconds that a checkout's `string()` takes over a folder, in a new process. Reading is not timed.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";

const [checkout, folder] = process.argv.slice(2);
const { string } = await import(pathToFileURL(path.join(checkout, "dist/index.js")));
const sources = fs
  .readdirSync(folder, { recursive: true })
  .filter((name) => name.endsWith("rln"))
  .map((name) => fs.readFileSync(path.join(folder, name)));
const start = performance.now();
// Measuring the result makes V8 join its pieces, as any use of it would.
for (const source of sources) Buffer.byteLength(string(source));
console.log(performance.now() - start);
