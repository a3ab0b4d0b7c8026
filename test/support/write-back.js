// Writes a converted tree back with no base, and names each file that its own base does not bring back.
import fs from "node:fs";
import path from "node:path";

const [entry, originals, converted, out] = process.argv.slice(2);
const { toErlang } = await import(entry);

for (const name of fs.readdirSync(converted, { recursive: true })) {
  if (!/\.[eh]rln$/.test(name)) continue;
  const source = fs.readFileSync(path.join(converted, name));
  const base = fs.readFileSync(path.join(originals, name.slice(0, -1)));
  const isLatin1 = /^(?:.*\n)?.*coding *[:=] *latin-1/i.test(base.toString("latin1", 0, 512));
  const bytesOf = (text) => Buffer.from(text, isLatin1 ? "latin1" : "utf8");
  if (!bytesOf(toErlang(source, { base })).equals(base)) console.log(name);
  fs.mkdirSync(path.join(out, path.dirname(name)), { recursive: true });
  fs.writeFileSync(path.join(out, name.slice(0, -1)), bytesOf(toErlang(source)));
}
