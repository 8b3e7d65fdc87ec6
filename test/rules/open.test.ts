import { expect, test } from "vitest";
import { checkValue } from "../../src/check/check.js";
import { generate } from "../../src/generate.js";
import { scratch } from "../support/generated.js";
import { accepts, refusalOf, request, warningsOf, written } from "./support.js";

const folder = scratch();
const pets = (a, b) => [
  { kind: "cat", [a]: 9 },
  { kind: "dog", [b]: "pug" },
];
const eel = { kind: "eel", volts: 600 };
const sample = { home: pets("lives", "breed"), zoo: pets("cage", "keeper"), a: "x", b: "p", n: 1 };
const base = {
  "$.home[*]": { tag: "kind" },
  "$.zoo[*]": { tag: "kind" },
  "$.a": { as: "enum" },
  "$.b": { as: "enum" },
};
const withOpen = (open) => ({ ...base, "$.home[*]": { tag: "kind", open }, "$.a": { as: "enum", open } });
const replies = [
  { ...sample, home: [eel] },
  { ...sample, a: "new" },
  { ...sample, zoo: [eel] },
  { ...sample, b: "new" },
  { ...sample, home: [{ kind: "cat" }] },
];

test.each([
  [true, {}, [true, true, false, false, false]],
  [false, { unknownVariants: "keep", unknownEnumValues: "keep" }, [false, false, true, true, false]],
])("open: %s holds at its own place alone", async (open, chosen, verdicts) => {
  const { module, model, options } = await folder.build(request([sample], withOpen(open), chosen));
  expect(replies.map((reply) => accepts(module, reply))).toEqual(verdicts);
  expect(replies.map((reply) => checkValue(model, reply, options).length === 0)).toEqual(verdicts);
  for (const reply of replies.filter((_, index) => verdicts[index])) {
    expect(written(module, module.decodeRoot(reply))).toEqual(reply);
  }
});

test.each(["plain", "zod"])("with %s, an object that has shown one tag becomes an open union", async (codec) => {
  const rules = { "$[*]": { tag: "kind", open: true } };
  const { module } = await folder.build(request([[{ kind: "cat", lives: 9 }]], rules, { codec }));
  expect(module.decodeRoot([eel])).toEqual([{ kind: "unknown", json: eel }]);
  expect(accepts(module, [{ kind: "cat" }])).toBe(false);
});

test("a recursive union is open at every depth", async () => {
  const [leaf, not] = [{ op: "leaf", n: 1 }, (of) => ({ op: "not", of })];
  const { module } = await folder.build(request([not(not(not(leaf))), not(leaf), leaf], { $: { open: true } }));
  expect(accepts(module, not(not({ op: "new" })))).toBe(true);
});

folder.compileAfterAll();

test("a wildcard passes over what cannot be opened", async () => {
  const { warnings, model, options } = await generate(request([sample], { ...base, "$..*": { open: true } }));
  expect(warnings.filter(({ rulePath }) => rulePath)).toEqual([]);
  expect(replies.map((reply) => checkValue(model, reply, options).length)).toEqual([0, 0, 0, 0, 1]);
});

test.each([
  [{ "$.a": { open: true } }, {}, "$.a takes any string already"],
  [{ $: { open: true } }, {}, "$ is no union; name its tag with tag"],
  [withOpen(true), { codec: "types" }, "rule $.home[*]: open needs adapter code"],
])("%j warns", async (rules, options, text) => {
  expect(await warningsOf([sample], rules, options)).toContainEqual(expect.stringContaining(text));
});

test.each([
  [{ "$.n": { open: true } }, "needs an enum or a tagged union, but $.n holds a number"],
  [{ "$.home": { open: true } }, "for its elements write $.home[*]"],
  [{ ...base, "$.home[*].kind": { open: true } }, "open: true on them"],
  [{ "$.a": { open: true, enumFallback: "x" } }, "open contradicts enumFallback"],
])("%j is refused", async (rules, cause) => expect(await refusalOf([sample], rules)).toContain(cause));
