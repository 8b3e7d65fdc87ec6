import { expect, test } from "vitest";
import type { Environment } from "../../src/emit/environment.js";
import { generate } from "../../src/generate.js";
import type { Options } from "../../src/options/options.js";
import { cases, moneyModule } from "../emit/cases.js";
import { modelCases } from "../emit/model-cases.js";
import { emitted } from "../emit/models.js";
import { sampleText } from "../emit/values.js";
import { runtimeCodecs } from "../support/generated.js";
import { findings } from "./linter.js";

const fileName = (title: string) => `${title.replace(/\W+/g, "-")}.ts`;

/** A module for each case. Two of them also have MessagePack. */
async function modulesFor(chosen: Partial<Options>, environment: Environment = {}) {
  const modules: Record<string, string> = { "money.ts": moneyModule };
  for (const [title, { samples, options, rules }] of Object.entries(cases)) {
    const messagePack = /big integers|timestamps/.test(title);
    const request = {
      samples: samples.map(sampleText),
      options: { ...options, messagePack, ...chosen },
      rules,
      environment,
    };
    modules[fileName(title)] = (await generate({ ...request, name: "Root" })).code;
  }
  for (const [title, { model }] of Object.entries(modelCases)) {
    modules[fileName(`model ${title}`)] = emitted(model, chosen, environment).code;
  }
  return modules;
}

test("the linter finds a fault", () => {
  expect(findings({ "bad.ts": "export const size: number = JSON.parse('1');\n" }, {})).toEqual([
    expect.stringContaining("no-unsafe-assignment"),
  ]);
});

test.each(runtimeCodecs)("%s passes the strict rules", async (codec) => {
  expect(findings(await modulesFor({ codec }), { target: "es2022" })).toEqual([]);
});

test("plain passes them under the strictest compiler flags, with the library of ES2020 and a lower target", async () => {
  const environment = { isolatedDeclarations: true, erasableSyntaxOnly: true };
  const modules = await modulesFor({ codec: "plain", keyAccess: "brackets" }, { ...environment, ecmaScript: 2020 });
  const flags = {
    ...environment,
    target: "es2017",
    lib: ["es2020", "dom"],
    declaration: true,
    exactOptionalPropertyTypes: true,
    isolatedModules: true,
    noFallthroughCasesInSwitch: true,
    noImplicitOverride: true,
    noImplicitReturns: true,
    noPropertyAccessFromIndexSignature: true,
    noUncheckedIndexedAccess: true,
  };
  expect(findings(modules, flags)).toEqual([]);
});
