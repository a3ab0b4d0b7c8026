import { defineConfig } from "vitest/config";

const project = (name, options) => ({
  test: {
    name,
    include: [`test/${name}/**/*.test.ts`],
    testTimeout: 240_000,
    hookTimeout: 240_000,
    ...options,
  },
});

export default defineConfig({
  test: {
    // Most tests wait on other programs, so even two cores can serve two files at once.
    maxWorkers: "100%",
    projects: [
      // The unit tests share their workers, so that each worker loads and warms up the source once.
      project("unit", { isolate: false }),
      project("e2e", { globalSetup: "test/support/install.ts" }),
    ],
  },
});
