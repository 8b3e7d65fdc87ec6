import { decode, EXT_TIMESTAMP, ExtData, encode, encodeTimeSpecToTimestamp } from "@msgpack/msgpack";
import { describe, expect, test } from "vitest";
import { runtimeCodecs, scratch } from "../support/generated.js";

const folder = scratch();
const sample = '{"big_id": 9007199254740993, "count": 1, "seen_at": "2031-07-04T08:30:00.000Z", "note": "a"}';
const held = { bigId: 2n ** 64n - 1n, count: 2 ** 40, seenAt: new Date("2031-07-04T08:30:00.000Z"), note: "" };

describe.each(runtimeCodecs)("%s", (codec) => {
  const options = { codec, messagePack: true, propertyNaming: "camelCase" } as const;
  const built = folder.build({ samples: [sample], options });

  test("reads and writes big integers digit for digit, and leaves digits in text alone", async () => {
    const { module } = await built;
    const note = String.raw`\" 12345678901234567890 \\`;
    const text = `{"big_id":-123456789012345678901234567890,"count":0.12345678901234567,"seen_at":"2031-07-04T08:30:00.000Z","note":"${note}"}`;
    const root = module.parseRoot(text);
    expect(root).toMatchObject({ bigId: -123456789012345678901234567890n, note: '" 12345678901234567890 \\' });
    expect(module.stringifyRoot(root)).toBe(text.replace("0.12345678901234567", String(0.12345678901234566)));
  });

  test("takes a huge integer for a number", async () => {
    const { module } = await built;
    expect(module.parseRoot(sample.replace('"count": 1', '"count": 100000000000000000000'))).toMatchObject({
      count: 1e20,
    });
  });

  test.each(["{12345678901234567890: 1}", "[012345678901234567890]", "[12345678901234567890"])(
    "refuses %s",
    async (text) => {
      const { module } = await built;
      expect(() => module.parseRoot(text)).toThrow(SyntaxError);
    },
  );

  test("packs the wire form, with every integer as an integer", async () => {
    const { module } = await built;
    const bytes = module.packRoot(held);
    const wire = { big_id: held.bigId, count: 2n ** 40n, seen_at: "2031-07-04T08:30:00.000Z", note: "" };
    expect(decode(bytes, { useBigInt64: true })).toEqual(wire);
    expect(module.unpackRoot(bytes)).toEqual(held);
  });

  test("refuses to pack an integer past 64 bits", async () => {
    const { module } = await built;
    expect(() => module.packRoot({ ...held, bigId: 2n ** 64n })).toThrow(/64 bits/);
  });

  test("reads the standard timestamp extension, to the nanosecond where the model has text", async () => {
    const { module } = await built;
    const note = new ExtData(EXT_TIMESTAMP, encodeTimeSpecToTimestamp({ sec: -1, nsec: 1000 }));
    const bytes = encode({ big_id: 1, count: 1, seen_at: held.seenAt, note });
    expect(module.unpackRoot(bytes)).toMatchObject({ seenAt: held.seenAt, note: "1969-12-31T23:59:59.000001Z" });
  });

  test("packs into a buffer of its own, which fetch takes as a body", async () => {
    const { module, stem } = await built;
    const bytes = module.packRoot(held);
    expect(bytes.buffer.byteLength).toBe(bytes.length);
    folder.write(`import { packRoot, type Root } from "./${stem}.js";
      export const request = (root: Root): RequestInit => ({ body: packRoot(root) });`);
  });

  test("validates what it unpacks", async () => {
    const { module } = await folder.build({ samples: ['{"a": 1, "b": 1}', '{"a": 1}'], options });
    expect(module.unpackRoot(module.packRoot({ a: 2 ** 40, b: undefined }))).toEqual({ a: 2 ** 40 });
    expect(() => module.unpackRoot(encode({ a: 1, b: "x" }))).toThrow(/\bb\b/);
  });
});

folder.compileAfterAll();
