import { defineConfig } from "vitest/config";

// Apart from the other tests, since the first run installs the linter and each takes long.
export default defineConfig({ test: { include: ["test/lint/*.lint.ts"], testTimeout: 600_000 } });
