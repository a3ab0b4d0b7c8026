// An ESLint rule. That of eslint-plugin-import-x passes over imports of types, which tie files together too.
import fs from "node:fs";
import path from "node:path";
import typescript from "typescript";

const imports = new Map();

function importsOf(file) {
  if (!imports.has(file)) {
    const names = typescript
      .preProcessFile(fs.readFileSync(file, "utf8"))
      .importedFiles.map(({ fileName }) => fileName)
      .filter((name) => /^\..*\.js$/.test(name));
    const files = names.map((name) => path.resolve(file, "..", name.replace(/js$/, "ts")));
    imports.set(file, files.filter(fs.existsSync));
  }
  return imports.get(file);
}

export default {
  create: (context) => ({
    Program(node) {
      const reached = new Set(importsOf(context.filename));
      for (const file of reached) {
        if (importsOf(file).includes(context.filename))
          context.report({ node, message: `This file leads to ${file}, which imports it.` });
        for (const next of importsOf(file)) if (next !== context.filename) reached.add(next);
      }
    },
  }),
};
