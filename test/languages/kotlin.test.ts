import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { javaRegex } from "../../src/emit/kotlin/adapters/constraints.js";
import { generate } from "../../src/generate.js";

// What can be known without a JVM. test/languages/run/kotlin compiles and runs the output.

function kotlin(codec, samples, more = {}) {
  const options = { codec, ...more.options };
  return generate({ name: "Order", samples: samples.map((sample) => JSON.stringify(sample)), ...more, options });
}

test("the example in the docs is what is written", async () => {
  const [, example] = /```kotlin\n(.*?)```/s.exec(fs.readFileSync("docs/kotlin.md", "utf8"));
  const samples = [fs.readFileSync("examples/payments.json", "utf8")];
  expect((await generate({ name: "Payments", samples, options: { codec: "moshi" } })).code).toContain(example);
});

test("a plain object in kotlinx is its annotations and two functions", async () => {
  const { code, extension } = await kotlin("kotlinx", [{ id: 1, user_name: "ada" }], {
    options: { packageName: "shop.in" },
  });
  expect(extension).toBe("kt");
  expect(code).toMatch(/^package shop\.`in`\n/);
  expect(code).toContain('@SerialName("user_name") val userName: String,');
  expect(code.match(/^(fun|internal|private|object) \w+/gm)).toEqual(["fun parseOrder", "fun stringifyOrder"]);
});

test.each(["moshi", "kotlinx", "jackson"])("in %s a rule gives an adapter to its own class alone", async (codec) => {
  const rules = { "$.line": { typeName: "Line" }, "$.line.price": { as: "number" } };
  const { code } = await kotlin(codec, [{ id: 1, line: { price: "1", item: { sku: "a" } } }], { rules });
  expect(code.match(/fun OrderJson\.to\w+/g)).toEqual(["fun OrderJson.toLine"]);
});

test("properties have distinct names that read well", async () => {
  const sample = {
    user_id: "a",
    userId: "b",
    "+1": "c",
    "-1": "d",
    _id: "e",
    id: "f",
    "3d": "g",
    object: "h",
    $ref: "i",
  };
  const { code } = await kotlin("gson", [sample], { options: { maps: "never" } });
  const names = [...code.split("\n)")[0].matchAll(/val (\S+):/g)].map(([, name]) => name);
  expect(names).toEqual(["user_id", "userId", "plus1", "minus1", "_id", "id", "_3d", "`object`", "ref"]);
});

test("no class hides a name that the code or the user's file needs", async () => {
  const sample = { list: { a: "x" }, instant: { b: "x" }, json: { c: "x" } };
  const { code } = await kotlin("moshi", [sample], { reservedNames: ["OrderAdapters"] });
  expect(code).not.toMatch(/(class|object) (List|Instant|Json|OrderAdapters)\b/);
});

test("the layout is followed", async () => {
  const { code } = await kotlin("gson", [{ id: 1 }], { layout: { indent: "\t", eol: "\r\n" } });
  expect(code).toContain("data class Order(\r\n\tval id: Long,\r\n)");
});

describe("what cannot carry over", () => {
  test("a bad package name is refused", async () => {
    await expect(kotlin("gson", [{}], { options: { packageName: "a; b" } })).rejects.toThrow(/packageName must be/);
  });

  test("a class too wide for the JVM is refused, with the remedy", async () => {
    const wide = (length) => [Object.fromEntries(Array.from({ length }, (_, index) => [`field${index}`, "x"]))];
    const options = { maps: "never" };
    await expect(kotlin("gson", wide(245), { options })).resolves.toBeDefined();
    await expect(kotlin("gson", wide(246), { options })).rejects.toThrow(/Order has 246 properties.*`group`/);
  });

  test("messagePack is skipped with a warning", async () => {
    const { warnings } = await kotlin("gson", [{ id: 1 }], { options: { messagePack: true } });
    expect(warnings).toEqual([expect.objectContaining({ code: "unapplied-option" })]);
  });
});

test.each([
  [String.raw`^a\$[$]$`, String.raw`^a\$[$]\z`],
  [String.raw`[a[&&b]\u{1F600}`, String.raw`[a\[\&\&b]\x{1F600}`],
  ["(?<a_b>x)[^]", String.raw`(x)[\s\S]`],
  [String.raw`\p{Letter}\p{Lu}`, String.raw`\p{L}\p{Lu}`],
  [String.raw`\p{Emoji}`, undefined],
  ["(?<=a+)b", undefined],
])("the pattern %s is %s in Java", (source, expected) => {
  expect(javaRegex(source)).toBe(expected);
});
