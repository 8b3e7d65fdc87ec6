import fs from "node:fs";
import { createRequire } from "node:module";
import { parse } from "acorn";
import { describe, expect, test } from "vitest";
import { runtimeCodecs, scratch } from "../support/generated.js";

const folder = scratch();
const uncompiled = scratch();

const levels = (count: number, wrap: (inner: string, level: number) => string, core = "1") =>
  Array.from({ length: count }).reduce<string>((inner, _, level) => wrap(inner, level), core);

const letters = (number: number) => String(number).replace(/\d/g, (digit) => "abcdefghij".charAt(+digit));

/** The keys of the objects differ, so that no type is recursive. */
const mixture = (count: number) =>
  levels(count, (inner, level) => {
    if (level % 4 === 0) return `{"${level + 100000}":${inner},"${level + 200000}":null}`;
    return level % 4 === 1 ? `{"k_${letters(level)}":${inner}}` : `[${inner}]`;
  });

const deep = {
  "1,000 levels of arrays": levels(1000, (inner) => `[${inner}]`),
  "1,000 levels of objects, maps and arrays": mixture(1000),
  "150 levels of objects, maps and arrays": mixture(150),
  "1,000 levels of a recursive type": levels(
    999,
    (inner) => `{"name":"n","next":${inner}}`,
    '{"name":"n","next":null}',
  ),
};

/** Real syntax trees: some seventy types that refer to each other, with unions inside unions. */
const source = fs.readFileSync(createRequire(import.meta.url).resolve("ajv/dist/compile/codegen/index.js"), "utf8");
const statements = parse(source, { ecmaVersion: "latest" }).body.map((node) => JSON.stringify(node));

describe.each(runtimeCodecs)("%s", (codec) => {
  test.each(Object.entries(deep))("round-trips %s", async (title, text) => {
    // Renaming at each level of a recursive type takes Zod and ArkType more stack than there is.
    const propertyNaming = title.includes("recursive") ? "preserve" : "PascalCase";
    // The compiler takes seconds over a thousand schemas. Their types are cut every twenty levels, as in the shorter one.
    const isSlowToCompile = title.startsWith("1,000 levels of objects") && codec !== "plain";
    const { module } = await (isSlowToCompile ? uncompiled : folder).build({
      samples: [text],
      options: { codec, propertyNaming },
    });
    expect(module.stringifyRoot(module.parseRoot(text)) === text).toBe(true);
  });

  test.each(["preserve", "PascalCase"] as const)(
    "round-trips syntax trees, with names in %s",
    async (propertyNaming) => {
      const { module } = await folder.build({ samples: statements, options: { codec, propertyNaming } });
      for (const text of statements) {
        expect(JSON.parse(module.stringifyRoot(module.parseRoot(text)))).toEqual(JSON.parse(text));
      }
      // A library that tries each variant in full would never finish this.
      const [sum] = parse(`x = ${"a + ".repeat(60)}b`, { ecmaVersion: "latest" }).body;
      const broken = JSON.stringify(sum).replace('"name":"a"', '"name":1');
      expect(JSON.parse(module.stringifyRoot(module.decodeRoot(sum)))).toEqual(JSON.parse(JSON.stringify(sum)));
      expect(() => module.parseRoot(broken)).toThrow(/left.*left.*name/s);
    },
  );

  test("round-trips an object with a great many optional properties", async () => {
    const values = [1, "a", "2031-07-04T08:30:00.000Z", [true]];
    const wide = Object.fromEntries(
      Array.from({ length: codec === "plain" ? 2500 : 600 }, (_, index) => [`key_${index}`, values[index % 4]]),
    );
    const options = { codec, maps: "never", nullability: "allOptional", propertyNaming: "camelCase" } as const;
    const { module } = await folder.build({ samples: [JSON.stringify(wide)], options });
    expect(module.encodeRoot(module.decodeRoot(wide))).toEqual(wide);
  });

  folder.compileAfterAll();
});
