import fc from "fast-check";
import { expect, test } from "vitest";
import { readDocument } from "../../src/read/document.js";
import { readSource } from "../../src/read/read.js";
import { again, CutShort, gather, replayable } from "../../src/read/replay.js";
import { Streamed } from "../../src/read/source.js";
import { chunked, read, tinySizes } from "./support.js";

function* pathsIn(value, path) {
  yield path;
  if (typeof value !== "object" || value === null || value instanceof Streamed) return;
  for (const [key, child] of Array.isArray(value) ? value.entries() : Object.entries(value))
    yield* pathsIn(child, [...path, key]);
}

test("a sink finds every value and key where the document has it, however the text is divided", async () => {
  const samples = fc.array(fc.jsonValue({ maxDepth: 4, depthSize: "large" }), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(samples, fc.boolean(), async (values, streams) => {
    const text = values.map((value) => JSON.stringify(value, null, 40)).join("\n");
    const document = readDocument(text);
    let done = 0;
    const compare = (locate, inBatch, sample, path) => {
      const location = document.locate(sample, path);
      expect(locate(inBatch)).toEqual(document.positionOf(location.offset));
      expect(locate(inBatch, true)).toEqual(document.positionOf((location.key ?? location).offset));
    };
    const sink = {
      wantsPositions: true,
      samples(batch, _, locate) {
        for (const [index, value] of batch.entries()) {
          for (const path of pathsIn(value, [])) compare(locate, [index, ...path], done + index, path);
        }
        done += batch.length;
      },
      part(outer, contents, _, locate, start) {
        for (const [first, ...rest] of [...pathsIn(contents, [])].slice(1)) {
          compare(locate, [first, ...rest], done, [
            ...outer,
            typeof first === "number" ? start + first : first,
            ...rest,
          ]);
        }
      },
    };
    await readSource({ content: streams ? chunked(text, [7]) : text }, sink, { warn() {} }, tinySizes);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test("a stream can be read again, as far as it was kept", async () => {
  const text = "[1] [2] [3]";
  const [whole, cut] = [100, 5].map((kept) => replayable({ content: chunked(text, [2]) }, kept));
  for (const { content } of [whole, cut]) expect((await read(content)).samples).toHaveLength(3);
  expect((await read(again(whole).content)).samples).toHaveLength(3);
  await expect(read(again(cut).content)).rejects.toThrow(CutShort);
});

test("a stream too long to gather loses nothing", async () => {
  expect((await read(await gather({ content: chunked("[1] [2] [3]", [2]) }, 5))).samples).toEqual([[1], [2], [3]]);
});

test.each([undefined, tinySizes])("a sink may ask for integers that are written as decimals", async (sizes) => {
  const keys = [];
  const sink = { samples() {}, part() {}, wholeDecimal: (key) => keys.push(key) };
  const content = `{"a": 2.0, "b": 2.5, "c": " 2.0 ", d: [1, 1, 1, 1, 1, 1, 1, {"e": 1}, 1e3, 1], "f": 0x1e3} 3.0`;
  await readSource({ content }, sink, { warn() {} }, sizes);
  expect(keys).toEqual(["a", "d", undefined]);
});
