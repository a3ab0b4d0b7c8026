import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    testTimeout: 240_000,
    hookTimeout: 240_000,
    // Most tests wait on other programs, so even two cores can serve two files at once.
    maxWorkers: "100%",
    projects: [
      {
        extends: true,
        // The files share their workers, so that each worker loads and warms up the source once.
        test: { name: "unit", include: ["test/unit/**/*.test.ts"], isolate: false },
      },
      {
        extends: true,
        test: {
          name: "e2e",
          include: ["test/e2e/**/*.test.ts"],
          globalSetup: "test/support/install.ts",
        },
      },
    ],
  },
});
