import { describe, expect, test } from "vitest";
import { limits } from "../../src/model/limits.js";
import { readDocument } from "../../src/read/document.js";
import { parseExact } from "../../src/read/exact.js";
import { readSource } from "../../src/read/read.js";
import { chunked, outcome, read, tinySizes } from "./support.js";

const megabyte = 1024 * 1024;
const record = JSON.stringify({ note: "x".repeat(1012) });
/** Each count is a kilobyte. */
const records = (count) => `${record},`.repeat(count - 1) + record;
const discard = { samples() {}, part() {} };
const drain = (content, sink = discard) => readSource({ name: "in", content }, sink, { warn() {} });

/** A stream of `head` and then of `body` without end. It fails the test if it is read past `most` bytes. */
async function* endless(head, body, most) {
  yield Buffer.from(head);
  const chunk = Buffer.from(body.repeat(Math.ceil(megabyte / body.length)));
  for (let sent = 0; sent < most; sent += chunk.length) yield chunk;
  throw new Error("read too far");
}

describe("streaming", () => {
  test("a value of 3 MB stays whole", async () => {
    expect((await read(chunked(`[${records(3000)}]`))).calls).toEqual([expect.stringMatching(/^1 samples/)]);
  });

  test("a large array inside an envelope goes in parts, the same from a string and a stream", async () => {
    const text = `{"page": 1, "data": {"rows": [${records(9000)}]}, "next": null}`;
    const { calls, samples } = await read(text);
    expect(samples).toEqual([JSON.parse(text)]);
    expect(new Set(calls.slice(0, -1).map((call) => call.split(" ")[2]))).toEqual(new Set(['["data","rows"]']));
    expect((await read(chunked(text, [50_001]))).calls).toEqual(calls);
  });

  test("a large map goes in parts, the first with at least 1,000 members", async () => {
    const { calls, samples } = await read(`{${Array.from({ length: 9000 }, (_, n) => `"k${n}":${record}`)}}`);
    expect(Object.keys(samples[0])).toHaveLength(9000);
    expect(calls.length).toBeGreaterThan(5);
    expect(Number.parseInt(calls[0], 10)).toBeGreaterThanOrEqual(1000);
  });

  test("a large object of few members stays an object, and its later arrays go ahead", async () => {
    const { calls } = await read(`{${Array.from({ length: 24 }, (_, n) => `"day${n}":[${records(1000)}]`)}}`);
    expect(calls.join()).not.toMatch(/of \[\] |"day0"/);
    expect(calls.join()).toContain('1000 of ["day23"]');
  });

  test.each([
    ["lines", "", `${record}\n`],
    ["an array", '{"data": [', `${record},`],
  ])("%s: the sink is served before the stream ends", async (_, head, body) => {
    const stop = () => expect.fail("reached");
    await expect(drain(endless(head, body, 12 * megabyte), { samples: stop, part: stop })).rejects.toThrow("reached");
  });

  test("loose syntax may first appear after batches have gone", async () => {
    const { samples } = await read(chunked(`[${records(10_000)}, // late\n {note: 'y'},];`));
    expect(samples[0]).toHaveLength(10_001);
  });

  test("a fault far into a stream has its line and column", async () => {
    const text = `[\r\n${`${record},\r\n`.repeat(12_000)}  {"a" 1}]`;
    expect(await outcome(chunked(text))).toMatch(/^in:12002:8: expected ":"/);
  });

  test.each(['"cut', "/* cut"])("a last batch of only %s is refused", async (tail) => {
    expect(await outcome(`[1, 2, 3, 4, 5, 6, 7, 8, 9]\n${tail}`, tinySizes)).toMatch(/^in:2:1: .*cut off/);
  });

  test("progress rises to the amount read", async () => {
    const text = `${record}\n`.repeat(3500);
    for (const content of [text, chunked(text)]) {
      const seen = [];
      const total = await readSource({ content }, discard, { warn() {}, onProgress: (amount) => seen.push(amount) });
      expect([total, seen.at(-1)]).toEqual([text.length, text.length]);
      expect(seen.length).toBeGreaterThan(2);
      expect(seen).toEqual(seen.toSorted((a, b) => a - b));
    }
  });
});

describe("limits", () => {
  test.each([
    ["[", "]"],
    ['{"a":', "}"],
    ["{a:", ",}"],
  ])("nesting of %s", async (open, close) => {
    const nested = (depth) => `${open.repeat(depth)}1${close.repeat(depth)}`;
    const message = `in:1:${open.length * limits.nesting + 1}: nested too deeply: the limit is 1,000 levels`;
    for (const sizes of [undefined, tinySizes]) {
      expect((await read(nested(limits.nesting), sizes)).samples).toHaveLength(1);
      expect(await outcome(nested(limits.nesting + 1), sizes)).toBe(message);
    }
    expect(readDocument(nested(limits.nesting)).at(open.length * limits.nesting)?.path).toHaveLength(limits.nesting);
    expect(() => parseExact(nested(limits.nesting + 1))).toThrow();
  });

  test("a string at the limit is read, and one past it is not", async () => {
    const string = "x".repeat(limits.tokenLength);
    expect((await read(`["${string}"]`)).samples[0][0].length).toBe(limits.tokenLength);
    expect(await outcome(`["${string}x"]`)).toBe("in:1:2: this string is too long: the limit is 64 MB");
  });

  test.each([
    ["nesting", "", "[", 10, /^in:1:1001: nested/],
    ["a string", '{"a": "', "x", 66, /^in:1:7: this string is too long/],
    ["a number", "[1, ", "7", 66, /^in:1:5: this number is too long/],
    ["a stray quote", `[${record}", `, `${record},`, 10, /^in:1:\d+: expected/],
    ["lines below a cut-off line", '{"a": [1\n', `${record}\n`, 10, /^in:2:1: expected "," or "]"/],
    ["wrapped text", "const rows = [", `${record},`, 102, /^in:1:1: .*not strict JSON.*100 MB/],
    ["loose text", "[1,\n 'a',", `${record},`, 102, /^in:2:2: .*not strict JSON.*100 MB/],
  ])("%s without end is refused in time", async (_, head, body, most, message) => {
    await expect(drain(endless(head, body, most * megabyte))).rejects.toThrow(message);
  });
});
