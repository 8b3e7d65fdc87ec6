import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { loadBundle } from "../../src/cli/bundle.js";
import { workspace } from "./workspace.js";

const require = createRequire(import.meta.url);

test("bytecode is used for its own bundle, and never for another of the same length", () => {
  const { at, write } = workspace({ "a.cjs": "// one\nreturn 1;" });
  const start = () => loadBundle(at("a.cjs"), require);
  const first = start();
  expect(first.run()).toBe(1);
  write("a.cjs.cache", first.bytecode());

  // Only the cache can still give 1 here.
  write("a.cjs", "// one\nreturn 2;");
  expect(start().run()).toBe(1);
  write("a.cjs", "// two\nreturn 2;");
  expect(start().run()).toBe(2);
});
