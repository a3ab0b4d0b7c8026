// Starting up costs more than translating a file. So the command line is one CommonJS bundle, and
// is compiled from V8's code cache, which V8 ignores if another version of it wrote the cache.
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { Script } from "node:vm";

type Main = typeof import("./main.js");

const BUNDLE = path.join(__dirname, "cli.cjs");
const CACHE = path.join(__dirname, "cli.cache");

function load(cachedData: Buffer | undefined): { script: Script; cli: Main } {
  const source = `(function (module, require, __dirname) {${readFileSync(BUNDLE, "latin1")}\n})`;
  const script = new Script(source, { filename: BUNDLE, cachedData });
  const module = { exports: {} as Main };
  (script.runInThisContext() as (...scope: unknown[]) => void)(module, require, __dirname);
  return { script, cli: module.exports };
}

function readCache(): Buffer | undefined {
  try {
    return readFileSync(CACHE);
  } catch {
    return undefined;
  }
}

export function launch(): void {
  void load(readCache()).cli.main(process.argv.slice(2));
}

export function launchWorker(): void {
  void load(readCache()).cli.serveJobs();
}

/** The build calls this to run a command, and to cache the code that the command needed. */
export async function writeCache(args: string[]): Promise<void> {
  const { script, cli } = load(undefined);
  await cli.main(args);
  writeFileSync(CACHE, script.createCachedData());
}
