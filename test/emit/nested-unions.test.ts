import { describe, expect, test } from "vitest";
import { statementsOver } from "../../bench/trees.js";
import { checkValue } from "../../src/check/check.js";
import { generate } from "../../src/generate.js";
import { accepts, request, written } from "../rules/support.js";
import { runtimeCodecs, scratch } from "../support/generated.js";

const folder = scratch();

/** More kinds than a function repeats the cases of. */
const statements = statementsOver(34);
const holding = (child: unknown) => ({ type: "Stmt_a", on_a: true, value: { type: "Expr_b", at_b: 1, child } });

const variations = {
  "as they are": [{}, {}],
  "renamed, with unseen variants kept": [{}, { propertyNaming: "PascalCase", unknownVariants: "keep" }],
  "converted in the outer union's own variant": [{ "$..on_b": { name: "isOn" } }, {}],
} as const;

describe.each(runtimeCodecs)("unions around a large union, with %s", (codec) => {
  test.each(Object.entries(variations))("%s", async (_, [rules, chosen]) => {
    const { module, model, options } = await folder.build(request(statements, rules, { ...chosen, codec }));
    for (const statement of statements) expect(written(module, module.decodeRoot(statement))).toEqual(statement);

    const keeps = options.unknownVariants === "keep";
    const children = [
      [{ type: "Stmt_b", on_b: 1, value: null }, false],
      [{ type: "Expr_c", at_c: "2", child: null }, false],
      [{ type: 7 }, false],
      [{}, false],
      [{ type: "Unseen", size: 1 }, keeps],
      [{ type: "Stmt_c", on_c: true, value: null }, keeps],
    ] as const;
    for (const [child, isValid] of children) {
      const value = holding(child);
      expect([child, accepts(module, value), checkValue(model, value, options).length === 0]).toEqual([
        child,
        isValid,
        isValid,
      ]);
      if (isValid) expect(written(module, module.decodeRoot(value))).toEqual(value);
    }
  });

  folder.compileAfterAll();
});

test("an error inside the inner union has the whole path", async () => {
  const { module } = await folder.build(request(statements, {}, { codec: "plain" }));
  expect(() => module.decodeRoot(holding({ type: "Unseen" }))).toThrow("$.value.child.type: expected a known tag");
  expect(() => module.decodeRoot(holding({ type: "Expr_c", at_c: null }))).toThrow("$.value.child.at_c: expected a");
});

test.each([...runtimeCodecs, "json-schema"])("the %s code grows as the number of kinds does", async (codec) => {
  const options = { codec, propertyNaming: "PascalCase", unknownVariants: "keep" };
  const lengthFor = async (kinds: number) => (await generate(request(statementsOver(kinds), {}, options))).code.length;
  expect((await lengthFor(160)) / (await lengthFor(40))).toBeLessThan(4.5);
});
