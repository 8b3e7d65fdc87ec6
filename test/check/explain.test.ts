import { expect, test } from "vitest";
import { explain } from "../../src/check/explain.js";
import { placesIn, sampleSets } from "../rules/arbitrary.js";
import { modelOf, warningsOf } from "../rules/support.js";

const pets = [
  { kind: "cat", lives: 9 },
  { kind: "dog", breed: "pug" },
];
const sample = {
  "a.b": [1],
  stock: { 101: { n: 1 }, 202: { n: 2 }, 303: { n: 3 } },
  pair: ["a", 1],
  pets,
  best: pets[0],
  old: null,
  page: { rows: [{ id: 1 }], size: 1 },
};
const samples = [sample, { ...sample, best: pets[1], old: "x" }];
const rules = {
  $: { group: { both: ["a.b", "pair"] } },
  "$.pair": { as: "tuple" },
  "$.note": { aliases: ["old"] },
  "$.page": { unwrap: ["rows"] },
  "$['a.b'][*]": { nullable: true },
  "$.pets[?@.kind=='dog']": { typeName: "Hound" },
};
const model = await modelOf(samples, rules);

test.each([
  [[], "$"],
  [["a.b", 0], "$['a.b'][*]"],
  [["stock", "202", "n"], "$.stock.*.n"],
  [["pair", 1], "$.pair[1]"],
  [["pets", 1], "$.pets[*]"],
  [["pets", 1, "breed"], "$.pets[?@.kind=='dog'].breed"],
  [["pets", 1, "kind"], "$.pets[*].kind"],
  [["best", "lives"], "$.best[?@.kind=='cat'].lives"],
  [["old"], "$.note"],
  [["page", "rows", 0, "id"], "$.page.rows[*].id"],
  [["page", "size"], undefined],
  [["pets", 9], undefined],
])("the rule path for %j is %s", (path, rulePath) => {
  expect(explain(model, sample, path)?.rulePath).toBe(rulePath);
});

test("gives the property, the evidence of inference and the rules", () => {
  const { property, evidence } = explain(model, sample, ["old"]);
  expect(property.key).toBe("note");
  expect(evidence.map(({ text }) => text)).toEqual(
    expect.arrayContaining(["null in 1 of 2", 'aliases: ["old"], by the rule for $.note']),
  );
});

test("an element shows the rules for it, and those for its variant", () => {
  const rulesAt = (path) => explain(model, sample, path).evidence.filter(({ decision }) => decision === "rule");
  expect(rulesAt(["a.b"])).toEqual([{ decision: "rule", text: "nullable: true, by the rule for $['a.b'][*]" }]);
  expect(rulesAt(["pets", 1])).toEqual([{ decision: "rule", text: expect.stringContaining("Hound") }]);
  expect(rulesAt(["pets", 0])).toEqual([]);
});

test("inside a recursive type the path is that of the outermost level", async () => {
  const post = (replies) => ({ id: 1, text: "a", replies });
  const thread = [post([post([post([])])])];
  expect(explain(await modelOf([thread], {}), thread, [0, "replies", 0, "replies", 0, "text"]).rulePath).toBe(
    "$[*].text",
  );
});

test("every rule path that it gives matches", async () => {
  for (const set of sampleSets) {
    const plain = await modelOf(set, {});
    const paths = set.flatMap((one) => placesIn(one).map(({ path }) => explain(plain, one, path).rulePath));
    const warnings = await warningsOf(set, Object.fromEntries(paths.map((path) => [path, {}])));
    expect(warnings.filter((message) => message.startsWith("rule "))).toEqual([]);
  }
});
