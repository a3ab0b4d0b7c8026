// An ESLint rule: no files import each other, and no folders do, however long the way round.
// The rule of eslint-plugin-import-x knows only files, and skips imports of types.
import fs from "node:fs";
import path from "node:path";
import typescript from "typescript";

/** For each file or folder, the files or folders that it imports. */
const graph = new Map();

function importsOf(file) {
  return typescript
    .preProcessFile(fs.readFileSync(file, "utf8"))
    .importedFiles.filter(({ fileName }) => /^\..*\.js$/.test(fileName))
    .map(({ fileName }) => path.join(file, "..", fileName.replace(/js$/, "ts")));
}

/** An import links two files, their folders, and the two trees in which their paths part. */
function edgesOf(file) {
  return importsOf(file).flatMap((target) => {
    const [from, to] = [file, target].map((each) => each.split(path.sep));
    const fork = from.findIndex((name, depth) => name !== to[depth]);
    const treeOf = (names) => path.join(...names.slice(0, fork + 1), "**");
    const edges = [[file, target], [file, target].map(path.dirname), [from, to].map(treeOf)];
    return edges.filter(([a, b]) => a !== b);
  });
}

function leadsTo(start, goal) {
  const reached = new Set([start]);
  for (const node of reached) for (const next of graph.get(node) ?? []) reached.add(next);
  return reached.has(goal);
}

for (const root of ["src", "grammar", "playground/page", "playground/worker"])
  for (const name of fs.readdirSync(root, { recursive: true }))
    for (const [from, to] of name.endsWith(".ts") ? edgesOf(path.join(root, name)) : [])
      graph.set(from, [...(graph.get(from) ?? []), to]);

export default {
  create: (context) => ({
    Program(node) {
      for (const [from, to] of edgesOf(path.relative("", context.filename)))
        if (leadsTo(to, from))
          context.report({ node, message: `${from} and ${to} import each other.` });
    },
  }),
};
