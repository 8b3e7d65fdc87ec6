import { defineConfig } from "vitest/config";

// These tests compile and run generated Python and Java. docs/languages.md lists what they need.
export default defineConfig({
  test: { include: ["test/languages/run/*.test.ts"], testTimeout: 180_000 },
});
