import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import importX from "eslint-plugin-import-x";
import globals from "globals";
import typescript from "typescript-eslint";
import noImportCycle from "./scripts/no-import-cycle.js";

/** From the ground up. A floor imports only from those below it. */
const FLOORS = ["grammar", "src/core", "src/system", "src/jobs", "src/frontends"];
const zones = FLOORS.slice(0, -1).map((target, floor) => ({
  target,
  from: FLOORS.slice(floor + 1),
}));
zones.push({ target: "src/browser.ts", from: FLOORS.slice(2) });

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
    // Only these start a program.
    files: ["src/**"],
    ignores: [
      "src/system/vm/vm.ts",
      "src/system/git/run.ts",
      "src/system/project/run-tool.ts",
      "src/frontends/edit/external-editor.ts",
    ],
    rules: { "no-restricted-imports": ["error", { paths: ["node:child_process"] }] },
  },
  {
    // The core is pure, so that it can run in a browser.
    files: ["grammar/**", "src/browser.ts", "src/core/**"],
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
