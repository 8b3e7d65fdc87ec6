import { expect, test } from "vitest";
import { generate } from "../../src/index.js";

const roots = [
  { name: "Order", samples: ['{"total": "1.5", "code": "a", "note": null}'] },
  { name: "Parcel", samples: ['{"weight": "2", "code": "b", "to": "x"}'] },
];
const run = (rules, own = []) =>
  generate({ roots: roots.map((root, index) => ({ ...root, rules: own[index] })), rules, options: { codec: "plain" } });
const about = (code, { warnings }) => warnings.filter((warning) => warning.code === code);

test("a path begins with a root's name, or holds for all", async () => {
  const { code, roots } = await run({
    "$.Order.total": { as: "number" },
    "$['Parcel'].weight": { as: "number" },
    "$.*.code": { name: "key" },
  });
  expect(code).toMatch(/interface Order \{\s+total: number;\s+key: string;/);
  expect(code).toMatch(/interface Parcel \{\s+weight: number;\s+key: string;/);
  expect(roots.map(({ path }) => path)).toEqual(["$.Order", "$.Parcel"]);
});

test("a rule for one root overrules one for all", async () => {
  const { code } = await run({ "$.*.code": { name: "key", optional: true }, "$.Order.code": { name: "number" } });
  expect(code).toMatch(/number\?: string;.*key\?: string;/s);
});

test("a rule for all roots is unmatched only if it matches in none", async () => {
  const result = await run({
    "$..total": { as: "number" },
    "$.*.gone": { omit: true },
    "$.Invoice.id": { omit: true },
  });
  expect(about("unmatched-rule", result).map(({ rulePath }) => rulePath)).toEqual(["$.Invoice.id", "$.*.gone"]);
  expect(about("unmatched-rule", result)[0].message).toContain("Order, Parcel");
});

test("problems are spelled as the rules are", async () => {
  expect(about("unknown-type", await run({}))).toMatchObject([{ paths: ["$.Order.note"] }]);
  await expect(run({ "$.Parcel.to": { as: "colour" } })).rejects.toMatchObject({
    problem: { rulePath: "$.Parcel.to", rule: "as", root: 1 },
  });
  await expect(run(undefined, [{}, { "$.to": { as: "colour" } }])).rejects.toMatchObject({
    problem: { rulePath: "$.to", request: 1 },
  });
  await expect(run({ $: { typeName: "A" } })).rejects.toThrow(/a path begins with the name of one/);
});
