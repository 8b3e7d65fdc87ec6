import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Ajv } from "ajv";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { scratch } from "../support/generated.js";

const require = createRequire(import.meta.url);
const packageFolder = (name) => join(dirname(require.resolve("ajv/package.json")), "..", name);
const { write, build, compile } = scratch();

test("GitHub's webhooks: the decoder accepts the examples that Ajv accepts, and the types narrow on action", async () => {
  const schema = require("@octokit/webhooks-schemas");
  const { module, stem } = await build({ samples: [JSON.stringify(schema)], options: { input: "json-schema" } });
  const ajv = addFormats(new Ajv({ strict: false, inlineRefs: false, code: { optimize: false } }));
  const validate = ajv.compile(schema);
  const valid = require("@octokit/webhooks-examples")
    .flatMap(({ examples }) => examples)
    .filter((example) => validate(example));
  expect(valid.length).toBeGreaterThan(100);
  for (const example of valid)
    expect(() => module.decodeRoot(module.encodeRoot(module.decodeRoot(example)))).not.toThrow();

  write(`import type { IssuesEvent, Root } from "./${stem}.js";
    export const label = (event: IssuesEvent) => (event.action === "labeled" ? event.label?.name : event.issue.title);
    export const days = (event: Root) => ("sponsorship" in event && event.action === "tier_changed" ? event.changes.tier : 0);
    // @ts-expect-error
    export const wrong = (event: IssuesEvent) => event.action === "closed" && event.label;`);
  expect(compile()).toEqual([]);
}, 120_000);

test("published OpenAPI descriptions give code that compiles", async () => {
  const examples = packageFolder("@readme/oas-examples");
  const names = readdirSync(examples, { recursive: true, encoding: "utf8" }).filter((name) =>
    /^\d.*\.json$/.test(name),
  );
  expect(names.length).toBeGreaterThan(50);
  for (const name of [
    ...names.map((one) => join(examples, one)),
    packageFolder("@figma/rest-api-spec/openapi/openapi.yaml"),
  ]) {
    write((await generate({ samples: [{ name, content: readFileSync(name) }], options: { input: "openapi" } })).code);
  }
  expect(compile()).toEqual([]);
}, 120_000);
