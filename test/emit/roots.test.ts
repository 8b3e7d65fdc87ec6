import { expect, test } from "vitest";
import { scratch } from "../support/generated.js";
import { date, emitted, literal, model, number, object, ref, string } from "./models.js";

const folder = scratch();
const iso = "2031-07-04T08:30:00.000Z";

const api = model(
  {
    Feed: { kind: "array", item: { kind: "tagged", key: "type", variants: [ref(1), ref(2)], open: false } },
    Post: object({ type: literal("post"), at: date }),
    Advert: object({ type: literal("advert"), price: number, text: string }),
    LatestPost: ref(1),
  },
  [0, 1, 3],
);

test("each root has the four functions, and a root that is also a variant checks its own tag", async () => {
  const module = (await folder.load(folder.write(emitted(api).code))) as Record<string, (value: unknown) => unknown>;
  const post = { type: "post", at: iso };
  for (const [name, wire] of Object.entries({ Feed: [post], Post: post, LatestPost: post })) {
    expect(module[`encode${name}`]?.(module[`decode${name}`]?.(wire))).toEqual(wire);
    expect(module[`stringify${name}`]?.(module[`parse${name}`]?.(JSON.stringify(wire)))).toBe(JSON.stringify(wire));
  }
  expect(module.decodeAdvert).toBeUndefined();
  expect(() => module.decodePost?.({ type: "advert", at: iso })).toThrow("$.type");
  expect(folder.compile()).toEqual([]);
});
