import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readDocument } from "../../src/read/document.js";
import { chunked, outcome, read } from "./support.js";

const value = { größe: "€ 😀" };
const json = JSON.stringify(value);
const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (char: string) => char.codePointAt(0)).buffer);

test.each([
  ["UTF-8", Buffer.from(json)],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${json}`)],
  ["UTF-16LE", utf16(`\uFEFF${json}`)],
  ["UTF-16BE", utf16(`\uFEFF${json}`).swap16()],
  ["UTF-16LE without a mark", utf16(json)],
  ["UTF-16BE without a mark", utf16(json).swap16()],
  ["UTF-32LE", utf32(`\uFEFF${json}`)],
  ["UTF-32BE without a mark", utf32(json).swap32()],
])("%s, wherever the chunks end", async (_, bytes) => {
  for (const length of [1, 2, 3, 5, 1000]) {
    expect(await read(chunked(bytes, [length]))).toMatchObject({ samples: [value], warnings: [] });
  }
  expect(readDocument(bytes).text).toBe(json);
});

test("Windows-1252 is read with a warning at its first byte past ASCII", async () => {
  const bytes = Buffer.from('{\n"\xef\x80": "\x93\xc9\x94\xe9"}', "latin1");
  for (const length of [1, 2, 1000]) {
    expect(await read(chunked(bytes, [length]))).toMatchObject({
      samples: [{ "ï€": "“É”é" }],
      warnings: [expect.stringMatching(/^in:2:2: .*Windows-1252/)],
    });
  }
});

test.each([
  ["mixed encodings", Buffer.concat([Buffer.from('["é",\n"'), Buffer.from('é"]', "latin1")]), /^in:2:2: .*mixes/],
  [
    "a stray byte before UTF-8",
    Buffer.concat([Buffer.from('["é",\n"', "latin1"), Buffer.from('é"]')]),
    /^in:2:2: .*mixes/,
  ],
  ["half a UTF-16 unit", utf16("\uFEFF[1] 23").subarray(0, -1), /cut off/],
  ["Shift JIS", Buffer.from('["\x83\x5c\x83\x74"]', "latin1"), /^in:1:4: the text is not UTF-8.*another encoding/],
  ["gzip", gzipSync(json), /gzip/],
])("%s is refused", async (_, bytes, message) => {
  for (const length of [1, 1000]) expect(await outcome(chunked(bytes, [length]))).toMatch(message);
});

test("a producer may use its buffer again", async () => {
  async function* reusing() {
    const buffer = Buffer.alloc(1);
    for (const byte of Buffer.from(json)) yield buffer.fill(byte);
  }
  expect((await read(reusing())).samples).toEqual([value]);
});
