import { expect, test } from "vitest";
import { generate } from "../../src/index.js";

test("an object stays a record where a rule names one of its keys", async () => {
  const samples = ['{"metadata": {"order": "7"}}'];
  expect((await generate({ samples })).code).toContain("metadata: Record<string, string>");
  const { code, warnings } = await generate({ samples, rules: { "$.metadata.order": { as: "number" } } });
  expect(code).toContain("order: number;");
  expect(warnings).toEqual([]);
});
