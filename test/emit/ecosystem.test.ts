import { Schema } from "effect";
import { Value } from "typebox/value";
import * as v from "valibot";
import { expect, test } from "vitest";
import { z } from "zod";
import { scratch } from "../support/generated.js";

const folder = scratch();
const wire = [
  { event_kind: "opened", opened_at: "2031-07-04T08:30:00.000Z", closed_at: null },
  { event_kind: "moved", lane_ids: [1] },
  { event_kind: "opened", opened_at: "2031-07-04T08:30:00.000Z", closed_at: "2031-07-04T08:30:00.000Z" },
];

/** Each library's own way to decode and to encode with a schema. */
const libraries = {
  zod: [z.parse, z.encode],
  valibot: [v.parse],
  arktype: [(schema, value) => schema.assert(value), (schema, value) => schema.encode(value)],
  typebox: [Value.Decode, Value.Encode],
  effect: [
    (schema, value) => Schema.decodeUnknownSync(schema)(value),
    (schema, value) => Schema.encodeSync(schema)(value),
  ],
  "io-ts": [(schema, value) => schema.decode(value).right, (schema, value) => schema.encode(value)],
};

test.each(Object.entries(libraries))(
  "the exported schema works with %s's own functions",
  async (codec, [decode, encode]) => {
    const { module } = await folder.build({
      samples: [JSON.stringify(wire)],
      options: { codec, propertyNaming: "camelCase" },
    });
    const held = module.decodeRoot(wire);
    expect(held).toMatchObject([{ eventKind: "opened", openedAt: expect.any(Date) }, { laneIds: [1] }, {}]);
    expect(decode(module.RootSchema, wire)).toEqual(held);
    if (encode) expect(encode(module.RootSchema, held)).toEqual(wire);
  },
);

test.each([
  ["zod", /z\.discriminatedUnion\("event_kind"/, /z\.codec\(/],
  ["valibot", /v\.variant\("event_kind"/, /v\.transform\(/],
  ["arktype", /type\.or\(/, / codec\(/],
  ["typebox", /Type\.Union\(\[\s*Opened/, /Type\.Codec\(/],
  ["effect", /Schema\.Union\(\[\s*Opened/, /Schema\.decodeTo\(/],
])("%s keeps its own unions and transforms when names change", async (codec, union, transform) => {
  const { code } = await folder.build({
    samples: [JSON.stringify(wire)],
    options: { codec, propertyNaming: "camelCase" },
  });
  expect(code).toMatch(union);
  expect(code).toMatch(transform);
});
