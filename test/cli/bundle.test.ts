import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { bundleText, loadBundle } from "../../src/cli/bundle.js";
import { workspace } from "./workspace.js";

const require = createRequire(import.meta.url);

test("bytecode is used for its own bundle, and never for another of the same length", () => {
  const { at, write } = workspace({ "a.cjs": bundleText("return 1;", "one") });
  const start = () => loadBundle(at("a.cjs"), require);
  const first = start();
  expect(first.run()).toBe(1);
  write("a.cjs.cache", first.bytecode());

  // Only the cache can still give 1 here.
  write("a.cjs", bundleText("return 2;", "one"));
  expect(start().run()).toBe(1);
  write("a.cjs", bundleText("return 2;", "two"));
  expect(start().run()).toBe(2);
});

test("characters past ASCII keep their meaning in a bundle", () => {
  const { at } = workspace({ "a.cjs": bundleText('return ["é…", /^[é😀]$/u.test("😀"), /…/.test(".")];', "one") });
  expect(loadBundle(at("a.cjs"), require).run()).toEqual(["é…", true, false]);
});
