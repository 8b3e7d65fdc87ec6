import { describe, expect, test } from "vitest";
import { checkValue } from "../../src/check/check.js";
import { scratch } from "../support/generated.js";
import { examples } from "./examples.js";
import { accepts, request, written } from "./support.js";

const folder = scratch();

describe.each(["plain", "zod"])("with %s", (codec) => {
  test.each(Object.entries(examples))("%s", async (_, example) => {
    const { samples, rules, both = [], decodes = [], encodes = [], rejects = [], usage } = example;
    const { module, model, options, warnings, stem } = await folder.build(
      request(samples, rules, { ...example.options, codec }),
    );
    const codes = new Set(warnings.filter(({ rulePath }) => rulePath !== undefined).map(({ code }) => code));
    expect([...codes]).toEqual(samples.every((sample) => accepts(module, sample)) ? [] : ["rejected-sample"]);
    for (const [wire, program = wire] of [...both, ...decodes]) {
      expect(module.decodeRoot(wire)).toEqual(program);
      expect(checkValue(model, wire, options)).toEqual([]);
    }
    for (const [wire, program = wire] of both) expect(written(module, program)).toEqual(wire);
    for (const [program, wire] of encodes) expect(written(module, program)).toEqual(wire);
    for (const wire of rejects) {
      expect(accepts(module, wire), JSON.stringify(wire)).toBe(false);
      expect(checkValue(model, wire, options)).not.toEqual([]);
    }
    if (usage)
      folder.write(
        `import type * as M from "./${stem}.js";\nexport function use(root: M.Root): unknown {\n${usage}\n}`,
      );
  });

  folder.compileAfterAll();
});
