import { expect, test } from "vitest";
import { scratch } from "../../support/generated.js";
import { cases } from "../cases.js";
import { plain, sampleText, sampleValue } from "../values.js";
import { libraryCases } from "./cases.js";

const folder = scratch();
folder.compileAfterAll();
const chosen = [
  cases["every kind, keeping what is unknown"],
  cases.fallbacks,
  libraryCases["substitutes of every kind"],
];

// Where nothing is installed, a project's range gives the oldest release, and `npm install` then the newest.
test.each([
  ["zod", "zod", "4.0.0"],
  ["zod", "zod", "4.1.0"],
  ["zod-mini", "zod", "4.1.0"],
  ["valibot", "valibot", "1.0.0"],
  ["typebox", "typebox", "1.0.0"],
] as const)("%s code for %s %s runs on the newest release", async (codec, name, version) => {
  for (const { samples, options, rules } of chosen) {
    const request = { samples: samples.map(sampleText), rules };
    const expected = (await folder.build({ ...request, options: { ...options, codec: "plain" } })).module;
    const { module } = await folder.build({
      ...request,
      options: { ...options, codec },
      environment: { library: { name, version } },
    });
    const wire = sampleValue(samples[0]);
    expect(plain(module.encodeRoot(module.decodeRoot(wire)))).toEqual(
      plain(expected.encodeRoot(expected.decodeRoot(wire))),
    );
  }
});
