import { defineConfig } from "vitest/config";

// These tests compile and run generated Kotlin, Python and Java. docs/languages.md lists what they need.
export default defineConfig({
  // The first build of the Kotlin also downloads its compiler.
  test: { include: ["test/languages/run/**/*.test.ts"], testTimeout: 180_000, hookTimeout: 900_000 },
});
