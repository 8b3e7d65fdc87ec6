import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { ruleEntries } from "../../src/options/rules.js";
import { scratch } from "../support/generated.js";
import { accepts, written } from "./support.js";

const page = fs.readFileSync(new URL("../../docs/cookbook.md", import.meta.url), "utf8");

const recipes = page.split(/^### /m).flatMap((section) =>
  [...section.matchAll(/^```text\n(.*?)^```/gms)].map(([, block]) => ({
    title: section.split("\n")[0],
    lines: block
      .trimEnd()
      .split("\n")
      .map((line) => /^(\w+) +(.*)$/.exec(line).slice(1)),
  })),
);

const folder = scratch();
const imported = {};
for (const [, stem, code] of page.matchAll(/^```ts\n\/\/ (\w+)\.ts\n(.*?)^```/gms)) {
  Object.assign(imported, await folder.load(folder.write(code, stem)));
}

function programValue(expression) {
  return new Function(...Object.keys(imported), `return (${expression});`)(...Object.values(imported));
}

const claims = {
  decode: (module, wire, program) => expect(module.decodeRoot(JSON.parse(wire))).toEqual(programValue(program)),
  encode: (module, program, wire) => expect(written(module, programValue(program))).toEqual(JSON.parse(wire)),
  both: (module, wire, program) => {
    claims.decode(module, wire, program);
    claims.encode(module, program, wire);
  },
  reject: (module, wire) => expect(accepts(module, JSON.parse(wire))).toBe(false),
};

describe.each(["plain", "zod"])("with %s", (codec) => {
  test.each(recipes)("$title", async ({ lines }) => {
    const given = (word) => lines.filter(([first]) => first === word).map(([, text]) => text);
    const [rules, options] = ["rules", "options"].map((word) => JSON.parse(given(word)[0] ?? "{}"));
    const { module, warnings } = await folder.build({
      samples: given("sample"),
      rules,
      options: { ...options, codec },
    });
    // A recipe has too few samples to be sure of every variant.
    expect(warnings.filter(({ code }) => code !== "forecast")).toEqual([]);
    const stated = lines.filter(([word]) => !["sample", "rules", "options"].includes(word));
    expect(stated).not.toEqual([]);
    for (const [word, text] of stated) claims[word](module, ...text.split("  ->  "));
  });

  folder.compileAfterAll();
});

test("the cookbook mentions every rule", () => {
  const missing = ruleEntries.map(([rule]) => rule).filter((rule) => !new RegExp(`["\`]${rule}["\`]`).test(page));
  expect(missing).toEqual([]);
});
