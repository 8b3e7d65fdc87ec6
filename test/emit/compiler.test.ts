import { expect, test } from "vitest";
import { date, emitted, model, object, ref, string } from "./models.js";

const ticket = model({ Root: object({ state: ref(1) }), State: { kind: "enum", values: ["on"], open: false } });

test("under erasableSyntaxOnly an enum gives way to a constant, with a warning", () => {
  const { code, warnings } = emitted(ticket, { enumStyle: "enum" }, { erasableSyntaxOnly: true });
  expect(code).toBe(emitted(ticket, { enumStyle: "const" }).code);
  expect(warnings).toMatchObject([
    { code: "unapplied-option", message: expect.stringContaining("erasableSyntaxOnly") },
  ]);
});

test.each([
  [2020, { kind: "bigint" }, undefined],
  [2019, { kind: "bigint" }, "BigInt of ES2020"],
  [2019, { kind: "map", value: date }, undefined],
  [2017, { kind: "map", value: date }, "fromEntries of ES2019"],
  [2015, string, undefined],
] as const)("with the library of ES%i, %j warns of %s", (ecmaScript, type, feature) => {
  const { warnings } = emitted(model({ Root: type }), {}, { ecmaScript });
  expect(warnings.map(({ message }) => message)).toEqual(feature ? [expect.stringContaining(feature)] : []);
});
