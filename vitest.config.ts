import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{lib,dsl,cli,spec,examples,docs}/**/*.test.ts"],
    // Loading the compiler anew for each test file would cost more than the tests do.
    isolate: false,
    globalSetup: "scripts/test-setup.mjs",
    testTimeout: 60_000,
  },
});
