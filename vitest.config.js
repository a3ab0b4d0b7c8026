import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/install.ts",
    testTimeout: 240_000,
    hookTimeout: 240_000,
    // Most tests wait on other programs, so even two cores can serve two files at once.
    maxWorkers: "100%",
  },
});
