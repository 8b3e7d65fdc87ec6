import { expect, test } from "vitest";
import { inferModel } from "../../src/generate.js";
import { formatProblem } from "../../src/model/problem.js";

async function rejections(samples, rules) {
  const { warnings } = await inferModel({ samples, rules });
  return warnings.filter(({ code }) => code === "rejected-sample");
}

async function* streamOf(text) {
  const bytes = new TextEncoder().encode(text);
  for (let at = 0; at < bytes.length; at += 65536) yield bytes.subarray(at, at + 65536);
}

test("a rule that rejects samples names the first, counts the rest and offers a remedy", async () => {
  const content = '[{"total": "19.90"},\n {"total": "n/a"},\n {"total": "-"}]';
  const [problem, ...others] = await rejections([{ name: "a.json", content }], { "$..total": { as: "number" } });
  expect(others).toEqual([]);
  expect(problem).toMatchObject({ rulePath: "$..total", rule: "as", paths: ["$[*].total"] });
  expect(formatProblem(problem)).toBe(
    'a.json:2:12: rule $..total: as: "number" rejects this sample at $[1].total: expected a number or one in a string, ' +
      'found "n/a" (and at 1 more place); change the rule, or give a value to read in its place with onMismatch',
  );
});

test.each([
  ['{"a": "04.05.2031"}', { "$.a": { dateFormats: ["yyyy-MM-dd"] } }, "dateFormats", "$.a"],
  ['{"a": "2031-02-30"}', { "$.a": { as: "date" } }, "as", "$.a"],
  ['{"a": 1.5}', { "$.a": { as: "bigint" } }, "as", "$.a"],
  ['{"a": "yes"}', { "$.a": { as: "boolean" } }, "as", "$.a"],
  ['{"a": "1"} {"a": null}', { "$.a": { as: "number", nullable: false } }, "nullable", "$.a"],
  ['{"a": "1"} {}', { "$.a": { as: "number", optional: false } }, "optional", "$"],
  ['{"a": {"b": 1}} {"a": {}}', { "$.a": { unwrap: ["b"] } }, "unwrap", "$.a"],
  ['{"a": [1]} {"a": []}', { "$.a": { pick: "first" } }, "pick", "$.a"],
  ['["1", "x"]', { "$[*]": { as: "number" } }, "as", "$[1]"],
  ['{"a": "{\\"n\\": \\"x\\"}"}', { "$.a": { as: "json" }, "$.a.n": { as: "number" } }, "as", "$.a"],
  [
    '{"n": "1", "tag": "a", "kids": [{"n": "2", "tag": "b", "kids": [{"n": "x", "tag": "c", "kids": []}]}]}',
    { "$.n": { as: "number" } },
    "as",
    "$.kids[0].kids[0].n",
  ],
])("%s under %j", async (text, rules, rule, path) => {
  expect(await rejections([text], rules)).toMatchObject([{ rule, message: expect.stringContaining(`at ${path}:`) }]);
});

test.each([
  [{ "$.a[*].n": { as: "number", onMismatch: 0 } }],
  [{ "$.a[*].n": { as: "number" }, "$.a": { skipInvalid: true } }],
  [{ "$.a[*].n": { as: "number" }, "$.a": { omit: true } }],
  [{ "$.a[*].n": { as: "number" }, "$.a": { pick: "first" } }],
])("nothing is said where the decoder gets by: %j", async (rules) => {
  expect(await rejections(['{"a": [{"n": "1"}, {"n": "x"}]}'], rules)).toEqual([]);
});

test("of two equal rules on one type, the one for that place is named", async () => {
  const address = (zip) => ({ street: "1 Road", city: "Oslo", country: "NO", zip });
  const sample = JSON.stringify({ billing: address("1000"), shipping: address("N1 9GU") });
  const rules = { "$.billing.zip": { as: "number" }, "$.shipping.zip": { as: "number" } };
  expect(await rejections([sample], rules)).toMatchObject([{ rulePath: "$.shipping.zip" }]);
});

test("a stream that is read in parts, and only once, is checked to its end", async () => {
  const rows = Array.from(
    { length: 30_000 },
    (_, index) => `{"n": "${index === 29_000 ? "x" : index}", "pad": "${"-".repeat(150)}"}`,
  );
  const content = streamOf(`{"rows": [\n${rows.join(",\n")}]}`);
  expect(await rejections([{ name: "big.json", content }], { "$.rows[*].n": { as: "number" } })).toMatchObject([
    {
      file: "big.json",
      position: { line: 29_002, column: 7 },
      message: expect.stringContaining("at $.rows[29000].n:"),
    },
  ]);
});

test.each([
  [{ "$.n": { name: "m" } }, 0],
  [{ "$.n": { as: "number", nullable: false, optional: false } }, 0],
  [{ "$.text": { as: "number" } }, 1],
])("under %j the samples are read again %i times", async (rules, times) => {
  let reopened = 0;
  const open = () => streamOf('{"n": 1, "text": "1"}');
  await rejections([{ content: open(), reopen: () => ++reopened && open() }], rules);
  expect(reopened).toBe(times);
});
