import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import importX from "eslint-plugin-import-x";
import globals from "globals";
import typescript from "typescript-eslint";
import noImportCycle from "./scripts/no-import-cycle.js";

/** From the top. A folder imports only from the rows below its own. docs/internals.md has the floors. */
const ROWS = [
  ["src/cli", "src/index.ts", "src/prettier.ts"],
  ["src/lsp", "src/serve"],
  ["src/shell", "src/migrate"],
  ["src/build", "src/evaluator"],
  ["src/batch", "src/compile"],
  ["src/project"],
  ["src/erlang", "src/terminal"],
  ["src/files"],
  ["src/browser.ts"],
  ["src/write-back"],
  ["src/format"],
  ["src/translate"],
  ["src/text", "src/diagnostics"],
  ["grammar"],
];
const FOLDERS = ROWS.flat();
const zones = ROWS.flatMap((row, index) =>
  row.map((target) => ({
    target,
    from: [
      ...ROWS.slice(0, index).flat(),
      // A text renders its diagnostics, and a diagnostic is placed by a text's lines.
      ...(row.includes("src/text") ? [] : row.filter((other) => other !== target)),
    ],
  })),
).filter(({ from }) => from.length > 0);

// The playground uses the package as anyone would. Its page and its worker share only the protocol.
zones.push(
  { target: "playground", from: ["src", "grammar", "scripts"] },
  { target: "playground/page", from: "playground/worker", except: ["protocol.ts"] },
  { target: "playground/worker", from: "playground/page" },
);

export default defineConfig(
  { ignores: ["dist", "playground/dist"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  { files: ["bin/*.js"], languageOptions: { sourceType: "commonjs" } },
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.recommended],
  },
  {
    files: ["grammar/**/*.ts", "src/**/*.ts", "playground/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { "import-x": importX, local: { rules: { "no-import-cycle": noImportCycle } } },
    settings: {
      "import-x/resolver-next": [createTypeScriptImportResolver()],
    },
    rules: {
      "import-x/no-restricted-paths": ["error", { zones }],
      "local/no-import-cycle": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["src/**"],
    ignores: FOLDERS.map((folder) => (folder.endsWith(".ts") ? folder : `${folder}/**`)),
    rules: {
      "no-restricted-syntax": [
        "error",
        { selector: "Program", message: "Give this a row in ROWS." },
      ],
    },
  },
  {
    // Only these start a program.
    files: ["src/**"],
    ignores: ["src/erlang/vm.ts", "src/project/git.ts", "src/terminal/editor.ts"],
    rules: { "no-restricted-imports": ["error", { paths: ["node:child_process"] }] },
  },
  {
    // The core is pure, so that it can run in a browser.
    files: [
      "grammar/**",
      "src/browser.ts",
      "src/{diagnostics,format,text,translate,write-back}/**",
    ],
    rules: {
      "no-restricted-imports": ["error", { patterns: ["node:*"] }],
      "no-restricted-globals": ["error", "process", "Buffer", "require"],
    },
  },
  {
    files: ["playground/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "^(?!neaterl/browser$|@codemirror/|\\.)|/dist/" }] },
      ],
    },
  },
);
