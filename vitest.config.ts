import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/editor/**", "test/lint/**", "test/languages/run/**"],
    // Many tests start the compiler or the command line, which a busy machine slows down severalfold.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
