import { describe, expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { infer, times, typesOf } from "./support.js";

const cycling = (key, values, count = 60) => times(count, (i) => ({ [key]: values[i % values.length] }));

describe("enums", () => {
  test("close when values repeat", async () => {
    expect(await typesOf(cycling("finish", ["matte", "gloss"]))).toContain('type Finish = "matte" | "gloss";');
  });

  test("need less evidence under a conventional name", async () => {
    expect((await infer(cycling("state", ["on", "off"], 10))).accepts({ state: "x" })).toBe(false);
    expect((await infer(cycling("finish", ["on", "off"], 10))).accepts({ finish: "x" })).toBe(true);
  });

  test.each([
    ["values seen once", [...cycling("finish", ["a", "b"]), { finish: "c" }, { finish: "d" }]],
    ["one value", cycling("finish", ["matte"])],
    ["people", cycling("finish", ["Ada Lovelace", "Alan Turing"])],
    ["links", cycling("finish", ["https://example.com/a", "https://example.com/b"])],
    ["numbers in text", cycling("finish", ["10", "20"])],
    ["hashes", cycling("finish", ["a94f3c2d1e", "b1c2d3e4f5"])],
    ["sentences", cycling("finish", ["It went well.", "It did not go well."])],
    ["initials", cycling("finish", [..."ABCDEFGHIJK"], 200)],
    ["one record repeated", times(60, (i) => ({ id: i % 2, finish: ["matte", "gloss"][i % 2] }))],
  ])("stay open for %s", async (_, samples) => {
    expect((await infer(samples)).accepts({ id: 5, finish: "new" })).toBe(true);
  });

  test("stay open under a key for names", async () => {
    expect((await infer(cycling("username", ["ann", "bo"]))).accepts({ username: "cy" })).toBe(true);
  });

  test("that overlap stay apart", async () => {
    const { accepts } = await infer(
      times(120, (i) => ({
        shirt: { size: ["S", "M", "L", "XL"][i % 4], fit: i },
        cup: { size: ["S", "M"][i % 2], ml: i },
      })),
    );
    expect(accepts({ shirt: { size: "XL", fit: 1 }, cup: { size: "XL", ml: 1 } })).toBe(false);
  });

  test("gather evidence across variants", async () => {
    const samples = times(24, (i) => ({
      type: "abc"[i % 3],
      [`own${"abc"[i % 3]}`]: i,
      finish: ["matte", "gloss"][i % 2],
    }));
    const types = await typesOf(samples);
    expect(types.match(/finish: \w*Finish;/g)).toHaveLength(3);
  });

  test("a constant names its type where other objects use the key too", async () => {
    const { accepts } = await infer(times(30, (i) => ({ type: "Stop", n: i, place: { type: "Pole", height: i } })));
    expect(accepts({ type: "Pole", n: 1, place: { type: "Pole", height: 1 } })).toBe(false);
  });
});

describe("timestamps", () => {
  const typeOf = async (...values) =>
    (await generate({ samples: values.map((at) => JSON.stringify({ at })) })).code.match(/at: (\w+);/)[1];

  test.each(["2026-03-01T10:00:00Z", "2024-02-29T23:59:59.5+05:30", "2026-03-01T10:00:00.120000Z"])(
    "%s is a Date",
    async (text) => {
      expect(await typeOf(text)).toBe("Date");
    },
  );

  test.each([
    "2026-02-29T10:00:00Z",
    "2026-03-01T10:00:00.1234Z",
    "2026-03-01T24:00:00Z",
    "2026-06-30T23:59:60Z",
    "2026-03-01 10:00:00Z",
    "9999-12-31T23:59:59-05:00",
  ])("%s stays text", async (text) => expect(await typeOf(text)).toBe("string"));

  test("one other string keeps them all text", async () => {
    expect(await typeOf("2026-03-01T10:00:00Z", "")).toBe("string");
  });
});

describe("big integers", () => {
  const codeOf = async (text, options = {}) => (await generate({ samples: [text], options })).code;

  test("are exact, also beside fractions", async () => {
    expect(await codeOf('{"n": 1} {"n": 9007199254740993}')).toContain("n: bigint;");
    expect(await codeOf('{"n": 0.5} {"n": 9007199254740993}')).toContain("n: number | bigint;");
  });

  test("are numbers in exponent form, or when the option says so", async () => {
    expect(await codeOf('{"n": 1e22}')).toContain("n: number;");
    expect(await codeOf('{"n": 9007199254740993}', { bigIntegers: "number" })).toContain("n: number;");
  });
});

describe("evidence", () => {
  test("counts null and absence", async () => {
    const samples = times(40, (i) => ({ bio: i < 3 ? null : `b${i}`, ...(i > 9 && { age: i }) }));
    const { evidence } = await infer(samples);
    expect(evidence(samples[39], "bio")).toContain("null in 3 of 40");
    expect(evidence(samples[39], "age")).toContain("absent in 10 of 40");
  });

  test("gives the reasons for an enum, a map and a union", async () => {
    const sample = {
      states: times(12, (i) => ["on", "off"][i % 2]),
      stock: { 101: 1, 102: 2 },
      parts: [
        { type: "a", x: 1 },
        { type: "b", y: 1 },
      ],
    };
    const { evidence } = await infer([sample]);
    expect(evidence(sample, "states", 0)).toContain("2 distinct values in 12, none seen only once");
    expect(evidence(sample, "stock")).toContain("all 2 keys look like data");
    expect(evidence(sample, "parts", 0)).toContain('"type" tells 2 shapes apart in 2 objects');
  });

  test("a warning lists the places that showed nothing", async () => {
    const { warnings } = await infer([{ a: null, b: { "c d": [] }, e: {}, f: 1 }]);
    expect(warnings).toEqual([expect.stringContaining("$.a, $.e.*, $.b['c d'][*], so")]);
  });
});
