import fs from "node:fs";
import path from "node:path";

const ROOT = path.join(import.meta.dirname, "../..");
const read = (file) => fs.readFileSync(path.join(ROOT, file), "utf8");

/** Gives the neaterl blocks of the tour, named by their headings, and the sources among the samples. */
export function readExamples() {
  const samples = fs
    .readdirSync(path.join(ROOT, "samples"), { recursive: true })
    .filter((file) => /\.[eh]rln$/.test(file))
    .sort()
    .map((file) => ({ title: path.basename(file), text: read(`samples/${file}`) }));
  return {
    first: read("samples/counter/counter.erln"),
    groups: [
      { group: "The tour", examples: read("docs/tour.md").split(/^## /m).flatMap(examplesIn) },
      { group: "Samples", examples: samples },
    ],
  };
}

function examplesIn(section) {
  const [heading] = section.split("\n", 1);
  return [...section.matchAll(/^```neaterl\n([^]*?)^```$/gm)].map(([, text], index, all) => ({
    title: all.length > 1 ? `${heading} (${index + 1})` : heading,
    text,
  }));
}
