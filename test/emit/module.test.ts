import { describe, expect, test } from "vitest";
import { typeText } from "../../src/emit/typescript/type-text.js";
import { generate } from "../../src/generate.js";
import { runtimeCodecs, scratch } from "../support/generated.js";
import { cases } from "./cases.js";
import { sampleText } from "./values.js";

const folder = scratch();
const samples = cases["every kind of type"]?.samples.map(sampleText) ?? [];

describe.each(runtimeCodecs)("%s", (codec) => {
  const options = { codec, propertyNaming: "camelCase", messagePack: true } as const;

  test("a three-field object fits on a screen, and is written back as it is", async () => {
    const { code } = await generate({
      samples: ['{"id": 1, "name": "a", "paid": true}'],
      name: "Order",
      options: { codec },
    });
    expect(code.split("\n").length).toBeLessThanOrEqual(70);
    expect(code).toMatch(/^(import [^;]*;\n)*\n?export interface Order \{/);
    expect(code).toContain("(order: Order): Order {\n  return order;");
  });

  test("gives way to every name that a file already has", async () => {
    const { parts } = await generate({ samples, name: "Order", options });
    const imported = parts?.imports.flatMap(
      ({ namespace, names }) => namespace ?? names.map((name) => name.split(" ").at(-1) as string),
    );
    const globals = ["Date", "Record", "JSON", "Array", "Object", "Error", "TypeError", "Number", "Uint8Array"];
    const reservedNames = [
      ...new Set([...(imported ?? []), ...(parts?.blocks.map(({ name }) => name) ?? []), ...globals]),
    ];
    const { code } = await generate({ samples, name: "Root", options, reservedNames });
    const file = reservedNames.map((name) =>
      `export class ${name === "type" ? "type_" : name} {}\n`.replace(/class Object \{\}/, "const Object = 1;"),
    );
    const module = await folder.load(folder.write(code + file.join("")));
    const [text = ""] = samples;
    expect(JSON.parse(module.stringifyRoot(module.parseRoot(text)))).toEqual(JSON.parse(text));
  });

  test.each(["Date", "Record", "Error", "order"])("takes %s for the name of the root", async (name) => {
    const { code } = await generate({ samples, name, options });
    expect(Object.values(await folder.load(folder.write(code))).length).toBeGreaterThanOrEqual(6);
  });

  test("a helper has the same text in every model", async () => {
    const texts = new Map<string, string>();
    for (const [title, { samples, options, rules }] of Object.entries(cases)) {
      if (/named like|own conversions/.test(title)) continue;
      const { parts } = await generate({ samples: samples.map(sampleText), options: { ...options, codec }, rules });
      for (const { name, text } of parts?.blocks.filter(({ helper }) => helper) ?? []) {
        expect(text).toBe(texts.get(name) ?? text);
        texts.set(name, text);
      }
    }
    expect(texts.size).toBeGreaterThan(20);
  });

  test("follows the layout that it is given", async () => {
    const { code, parts } = await generate({ samples, options, layout: { indent: "\t", eol: "\r\n" } });
    expect(code).not.toMatch(/^\t* {2}|[^\r]\n/m);
    expect(code.endsWith(`${parts?.blocks.map(({ text }) => text).join("\r\n\r\n")}\r\n`)).toBe(true);
  });

  test("warns of the keys that its library cannot keep", async () => {
    const { module, warnings } = await folder.build({
      samples: ['{"at": "2031-07-04T08:30:00Z"}'],
      options: { codec, unknownKeys: "keep" },
    });
    for (const key of ["__proto__", "constructor", "prototype", "toString"]) {
      const root = module.decodeRoot({ at: "2031-07-04T08:30:00Z", [key]: { admin: true } }) as object;
      expect(
        warnings.some(({ message }) => message.includes(key)),
        key,
      ).toBe(!Object.hasOwn(root, key));
      expect("admin" in root).toBe(false);
    }
  });
});

folder.compileAfterAll();

test("a type reads on one line as the module declares it", async () => {
  const { model, options } = await generate({ samples, options: { readonly: true } });
  const root = model.declarations[0]?.type;
  const texts = root?.kind === "object" ? root.properties.map(({ type }) => typeText(type, model, options)) : [];
  expect(texts).toContain("readonly (readonly [string, number, Date])[]");
  expect(texts).toContain("Date | null");
});
