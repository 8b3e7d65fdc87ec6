// Outputs for real data, reviewed and kept in fixtures/, so that a change in inference, naming or emitting shows in a
// diff. They prove no correctness; other tests compile and run generated code. After a change that is meant, run
// `npx vitest run test/golden --update` and read the diff as the user's reviewer would.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { estreeStatements, packageFile, webhookRecords } from "../../bench/data.js";
import { formatProblem, generate } from "../../src/index.js";

const packaged = (path) => readFileSync(packageFile(path), "utf8");
const payments = readFileSync("examples/payments.json", "utf8");
const lines = (records) => records.map((record) => JSON.stringify(record)).join("\n");
const oneWebhook = (event) => webhookRecords().find((record) => record.event === event).payload;

test.each([
  ["one-webhook.ts", "IssueComment", () => lines([oneWebhook("issue_comment")]), { codec: "types" }],
  ["syntax-tree.ts", "Statement", () => lines(estreeStatements("ajv/dist/compile")), { codec: "types" }],
  ["earthquakes.ts", "Earthquakes", () => packaged("vega-datasets/data/earthquakes.json"), { codec: "zod" }],
  [
    "petstore.ts",
    undefined,
    () => packaged("@readme/oas-examples/3.0/json/petstore.json"),
    { codec: "types", input: "openapi" },
  ],
  ["payments.ts", "Payments", () => payments, { codec: "plain", propertyNaming: "camelCase" }],
  ["Payments.kt", "Payments", () => payments, { codec: "kotlinx" }],
])("%s", async (file, name, sample, options) => {
  const { code, warnings } = await generate({ samples: [sample()], name, options });
  const notes = warnings.map((warning) => `// warning: ${formatProblem(warning)}\n`).join("");
  await expect(notes + code).toMatchFileSnapshot(`fixtures/${file}`);
});
