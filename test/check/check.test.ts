import { expect, test } from "vitest";
import { checkValue } from "../../src/check/check.js";
import { inferModel } from "../../src/generate.js";
import { formatPath } from "../../src/model/json.js";
import { request } from "../rules/support.js";

// That it agrees with the generated decoders is tested in agreement.test.ts and test/rules/combinations.test.ts.

async function departures(samples, value, rules = {}, chosen = {}) {
  const { model, options } = await inferModel(request(samples, rules, chosen));
  return checkValue(model, value, options).map(
    ({ path, message, onKey }) => `${formatPath(path)}${onKey ? " key" : ""}: ${message}`,
  );
}

const pets = [
  { kind: "cat", lives: 9 },
  { kind: "dog", breed: "pug" },
];

test("one model can be checked under different options, in any order", async () => {
  const { model, options } = await inferModel(request([{ id: 1 }], {}));
  const counts = (["strip", "reject", "strip"] as const).map(
    (unknownKeys) => checkValue(model, { id: 2, more: true }, { ...options, unknownKeys }).length,
  );
  expect(counts).toEqual([0, 1, 0]);
});

test("reports every departure, in the order of the model", async () => {
  const samples = [
    { id: 1, name: "a", note: "a", tags: ["a"], at: "2031-05-04T00:00:00Z" },
    { id: 1, name: "a", note: null, tags: [], at: "2031-05-04T00:00:00Z" },
  ];
  expect(await departures(samples, { name: null, note: 1, tags: ["a", 2, {}], at: "2031-02-30T00:00:00Z" })).toEqual([
    '$: missing key "id"',
    "$.name: expected a string, found null",
    "$.note: expected a string or null, found a number",
    "$.tags[1]: expected a string, found a number",
    "$.tags[2]: expected a string, found an object",
    '$.at: expected an RFC 3339 timestamp, found "2031-02-30T00:00:00Z"',
  ]);
});

test("lists the known tags and enum values beside an unseen one", async () => {
  expect(await departures([pets], [{ kind: "eel" }, {}, { kind: "cat" }])).toEqual([
    '$[0].kind: expected "cat" or "dog", found "eel"',
    '$[1]: missing key "kind"',
    '$[2]: missing key "lives"',
  ]);
  expect(await departures(["a"], "d", { $: { values: ["b", "c"] } })).toEqual([
    '$: expected "a", "b" or "c", found "d"',
  ]);
});

test("keeps a message short and on one line", async () => {
  const values = Array.from({ length: 50 }, (_, n) => `v${n}`);
  const [message] = await departures(["v0"], "line\n".repeat(100), { $: { values } });
  expect(message).toMatch(/^[^\n]+"v11" or 38 more, found "line\\n[^\n]+…$/);
});

test("an open union takes an unseen tag only of a known kind", async () => {
  const found = await departures([pets], [{ kind: "eel" }, { kind: 1 }], {}, { unknownVariants: "keep" });
  expect(found).toEqual(['$[1].kind: expected "cat" or "dog", found 1']);
});

test("an unknown key is at fault only where it is rejected", async () => {
  const value = { a: 1, constructor: 1 };
  expect(await departures([{ a: 1 }], value)).toEqual([]);
  expect(await departures([{ a: 1 }], value, {}, { unknownKeys: "reject" })).toEqual([
    '$.constructor key: unknown key "constructor"',
  ]);
});

test("paths are those of the wire", async () => {
  const sample = { mail: "a", page: { rows: [1] }, body: '{"n":1}' };
  const rules = {
    "$.mail": { name: "email", aliases: ["old"] },
    "$.page": { unwrap: ["rows"], pick: "last" },
    "$.body": { as: "json" },
  };
  expect(await departures([sample], { old: 1, page: { rows: [1, "x"] }, body: '{"n":null}' }, rules)).toEqual([
    "$.old: expected a string, found a number",
    "$.page.rows[1]: expected a number, found a string",
    "$.body: in the JSON in this string, at $.n: expected a number, found null",
  ]);
});

test("a big integer is a number, and a fraction is no bigint", async () => {
  const found = await departures([{ a: 1, b: 1 }], { a: 2n ** 64n, b: 1.5 }, { "$.b": { as: "bigint" } });
  expect(found).toEqual(["$.b: expected an integer, found 1.5"]);
});

test("follows a recursive type as deep as a sample may be", async () => {
  const chain = (length, end) => Array.from({ length }).reduce((next) => ({ id: 1, label: "a", next }), end);
  expect(await departures([chain(4, null)], chain(999, 1))).toEqual([
    `$${".next".repeat(999)}: expected an object or null, found a number`,
  ]);
});
