import { expect, test } from "vitest";
import { checkValue } from "../../src/check/check.js";
import { decide } from "../../src/infer/decide/decide.js";
import { Observer } from "../../src/infer/observe/observer.js";
import { defaultOptions } from "../../src/options/options.js";
import { Streamed } from "../../src/read/source.js";
import { times } from "./support.js";

/** A size that makes the observer decide on what it has, as it does during a long stream. */
const FULL = 1e9;

function observe(feed, keysInRules) {
  const observer = new Observer(defaultOptions, keysInRules);
  feed(observer.addRoot());
  const model = decide(observer.finish(), defaultOptions);
  return (value) => checkValue(model, value, defaultOptions).length === 0;
}

test.each(["type", "lvl"])("a variant that first shows in a later batch still makes a union on %s", (tag) => {
  const accepts = observe((root) => {
    root.samples(
      times(50, (i) => ({ [tag]: "fine", ms: i })),
      FULL,
    );
    root.samples(
      times(50, (i) => ({ [tag]: "fault", trace: `t${i}` })),
      FULL,
    );
  });
  expect(accepts({ [tag]: "fine", ms: 1 })).toBe(true);
  expect(accepts({ [tag]: "fault", trace: "t" })).toBe(true);
  expect(accepts({ [tag]: "fault", ms: 1 })).toBe(false);
});

test("an array that arrives in parts belongs to its envelope", () => {
  const accepts = observe((root) => {
    root.part(["rows"], [{ a: 1, b: 1 }], FULL);
    root.part(["rows"], [{ a: 2 }], FULL);
    root.samples([{ total: 2, rows: new Streamed(["rows"], "array") }], 1);
  });
  expect(accepts({ total: 1, rows: [{ a: 1 }] })).toBe(true);
  expect(accepts({ total: 1, rows: [{ b: 1 }] })).toBe(false);
});

test("an object that arrives in parts counts as one object", () => {
  const accepts = observe((root) => {
    root.part([], { a: 1 }, FULL);
    root.part([], { b: "x" }, FULL);
    root.samples([new Streamed([], "object")], 1);
  });
  expect(accepts({ a: 1, b: "x" })).toBe(true);
  expect(accepts({ a: 1 })).toBe(false);
});

test("a rule on one of its keys keeps a small object from becoming a map", () => {
  const feed = (root) => root.samples([{ labels: { app: "a" } }], 1);
  expect(observe(feed)({ labels: {} })).toBe(true);
  expect(observe(feed, new Map([["labels", new Set(["app"])]]))({ labels: {} })).toBe(false);
});

test("a tag with endless values turns out to be an identifier", () => {
  const accepts = observe((root) =>
    root.samples(
      times(21_000, (i) => ({ type: `t${i}`, [i % 2 ? "a" : "b"]: i, c: 1, d: 1, e: 1, f: 1 })),
      FULL,
    ),
  );
  expect(accepts({ type: "new", a: 1, c: 1, d: 1, e: 1, f: 1 })).toBe(true);
});
