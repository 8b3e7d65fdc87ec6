import { describe, expect, test } from "vitest";
import { readDocument } from "../../src/read/document.js";
import { chunked, outcome, read, tinySizes } from "./support.js";

const book = { title: "Çay", pages: [1, 2], sold: null };
const json = JSON.stringify(book);
const fence = "```";

describe("one sample", () => {
  test.each([
    ["comments", '/* a */ {"title": "Çay", // b\n "pages": [1, 2], # c\n "sold": null} // d'],
    ["trailing commas", '{"title": "Çay", "pages": [1, 2,], "sold": null,}'],
    ["an object literal", "{ title: `Çay`, pages: [+1, 0x2], sold: null }"],
    ["curly quotes", "{“title”: “Çay”, ‘pages’: [1, 2], “sold”: null}"],
    ["Python", "{u'title': u'\\xc7ay', 'pages': (1L, 2), 'sold': None}"],
    ["members", ' "title": "Çay",\n "pages": [1, 2],\n "sold": null,\n'],
    ["members after a comma", ', title: "Çay", pages: [1, 2], sold: null'],
    ["commas on both sides", `,\n${json},`],
    ["parentheses", `(${json});`],
    ["a declaration", `export const book: Record<string, { a: 1 }> = ${json} as const;`],
    ["imports first", `"use strict";\nimport type { Book } from "./book";\n\nconst book = ${json} satisfies Book;`],
    ["a default export", `export default ${json};`],
    ["a return", `return ${json};`],
    ["an assignment", `window["state"] = module.exports = ${json}`],
    ["JSONP", `/**/ typeof cb_1 === 'function' && cb_1(${json}); // (done)`],
    ["a frozen object", `const book = Object.freeze(${json});`],
    ["a fence", `${fence}json\n${json}\n${fence}`],
    [
      "prose around a fence",
      `[1] It's this:\n${fence}sh\ncurl x\n${fence}\n  ${fence}JSON title="a"\n${json}\n  ${fence}\nBye {`,
    ],
    ["a fence on one line", `${fence}${json}${fence}`],
    ["a fence after words", `Here it is: ${fence}json\n${json}\n${fence}`],
    ["a fence of tildes", `~~~js\r\nconst a = ${json};\r\n~~~\r\n`],
    ["an opening fence alone", `${fence}json\n${json}`],
    ["a closing fence alone", `${json}\n${fence}\n`],
    ["inline code", `\`${json}\``],
    ["HTTP", `HTTP/1.1 100 Continue\r\n\r\nHTTP/2 302 \r\nlocation: /a\r\n\r\nHTTP/2 200 \r\na: {\r\n\r\n${json}%`],
    ["a header with a dot", `HTTP/1.1 200 OK\nX-Api.Version: 2\nA: b\n\n${json}`],
    ["folded headers", `HTTP/1.1 200 OK\r\nA: b;\r\n  c=d\r\nPages: 1,\r\n\t2\r\n\r\n${json}`],
    ["a body right below a header", `HTTP/1.1 200 OK\nA: b;\n  ${json}`],
    ["HTTP in a fence", `${fence}http\nPOST /books HTTP/1.1\nHost: a\n\n${json}\n${fence}`],
    ["a shell argument", `'${json}'`],
    ["a command above its output", `$ curl -i \\\n  books\nHTTP/2 200\n\n${json}`],
    ["Python's bytes", `b'${json}'`],
    ["a guard", `)]}',\n${json}`],
    ["a loop as a guard", `for (;;);${json}`],
    ["an object as a guard", `{}&&${json}`],
    ["invisible spaces", '\uFEFF\u200b{\u00a0"title":\u2003"Çay",\u2028"pages"\u200e: [1,\u3000 2], "sold": null}\x1a'],
    ["CR line ends", '// a\r{"title": "Çay", // b\r"pages": [1, 2], "sold": null}\r'],
  ])("%s", async (_, text) => {
    expect(await read(text)).toMatchObject({ samples: [book], warnings: [] });
    expect((await read(chunked(text, [3]))).samples).toEqual([book]);
    expect(readDocument(text).samples).toEqual([book]);
  });
});

describe("several samples", () => {
  test.each([
    ["JSON Lines", `${json}\r\n\r\n${json}\r\n`],
    ["concatenated", json + json],
    ["elements", `${json},\n${json},`],
    ["a JSON text sequence", `\x1e${json}\n\x1e${json}\n`],
    ["joined files with their marks", `\uFEFF${json}\n\uFEFF${json}`],
    ["server-sent events", `event: a\ndata: ${json}\n\n: ping\n\ndata:${json}\n\ndata: [DONE]\n`],
  ])("%s", async (_, text) => {
    expect(await read(text)).toMatchObject({ samples: [book, book], warnings: [] });
    expect((await read(chunked(text, [5]), tinySizes)).samples).toEqual([book, book]);
  });

  test("code blocks, with a warning", async () => {
    const { samples, warnings } = await read(`${fence}json\n1\n${fence}\nor\n${fence}json\n2\n${fence}`);
    expect(samples).toEqual([1, 2]);
    expect(warnings).toEqual([expect.stringMatching(/^in:6:1: .*2 code blocks/)]);
  });
});

describe("values", () => {
  test.each([
    ['"a": {"b": 1}', { a: { b: 1 } }],
    ["data: [1]", { data: [1] }],
    ["id: 1,\ndata: 2", { id: 1, data: 2 }],
    ["[(), (1,), (1), ((1, 2))]", [[], [1], 1, [1, 2]]],
    ["{1: True, 2.5: False}", { 1: true, 2.5: false }],
    ["[.5, 5., 1_000, 1e-2, 0b11, -0x10, 7n]", [0.5, 5, 1000, 0.01, 3, -16, 7]],
    ["['\\u{1F600}\\U0001F600', 'a\\\nb', '\\'\"\\0', `a\r\nb`, 'a\tb']", ["😀😀", "ab", "'\"\0", "a\nb", "a\tb"]],
    ["[9007199254740991, 9007199254740993, -9007199254740993]", [2 ** 53 - 1, 2n ** 53n + 1n, -(2n ** 53n) - 1n]],
    ["[1e22, 9007199254740993.0, 0.12345678901234567890]", [1e22, 2 ** 53, 0.12345678901234568]],
    ['[1e22, "1 9007199254740995 ", 10000000000000000000000]', [1e22, "1 9007199254740995 ", 10n ** 22n]],
    ['{"b": 9007199254740992, "1": 9007199254740993}', { b: 2n ** 53n, 1: 2n ** 53n + 1n }],
    ['"\u00a0 \u200b // kept"', "\u00a0 \u200b // kept"],
    [`{"a": "\\n${fence}json\\n1\\n${fence}",}`, { a: `\n${fence}json\n1\n${fence}` }],
  ])("%s", async (text, value) => {
    expect((await read(text)).samples).toEqual([value]);
  });

  test.each(['{"__proto__": {"a": 1}}', "{__proto__: {a: 1}}"])("%s has an own key", async (text) => {
    const [sample] = (await read(text)).samples;
    expect(Object.entries(sample)).toEqual([["__proto__", { a: 1 }]]);
    expect(Object.getPrototypeOf(sample)).toBe(Object.prototype);
  });
});

describe("duplicate keys", () => {
  test("the last wins, and the warning is at the repeat", async () => {
    expect(await read('[{"a": 1, "b": "\\": ",\n "\\u0061" : 2}]')).toMatchObject({
      samples: [[{ a: 2 }]],
      warnings: ['in:2:2: duplicate key "a": the last value is used'],
    });
  });

  test("are found across the batches of a large object", async () => {
    const { samples, warnings } = await read('{"a": "some long text here",\n"a": [1, 2, 3, 4]}', tinySizes);
    expect(samples).toEqual([{ a: [1, 2, 3, 4] }]);
    expect(warnings).toEqual([expect.stringMatching(/^in:2:1: duplicate/)]);
  });

  test("warn once for a name, and for ten names at most", async () => {
    const lines = (key) => Array.from({ length: 50 }, (_, n) => `{"${key(n)}": 1, "${key(n)}": 2}`).join("\n");
    expect((await read(lines(() => "a"))).warnings).toHaveLength(1);
    const { warnings } = await read(lines((n) => `k${n}`));
    expect(warnings).toHaveLength(10);
    expect(warnings.at(-1)).toMatch(/further duplicates/);
  });
});

describe("refusals", () => {
  test.each([
    ["", /^in:1:1: .*empty/],
    ["// nothing\n", /empty/],
    [`${fence}json\n${fence}`, /empty/],
    ["HTTP/1.1 204 No Content\r\ndate: x\r\n\r\n", /body is empty/],
    ['{"a": [1,\n 2\n\n', /^in:2:3: .*inside an array.*cut off/],
    ['{"a": 1,\r "b": "x', /^in:2:7: .*string.*cut off/],
    ['{"a": tr', /^in:1:7: .*cut off/],
    ["1.", /cut off/],
    ['"a": 1, "b":', /cut off/],
    ["[1] /* a", /^in:1:5: .*comment/],
    ['cb({"a": 1}', /cut off/],
    ['{"a": 1}\r\n{"a": 2\r\n{"a": 3}', /^in:3:1: expected "," or "}"/],
    ['{"a": 1}]', /^in:1:9: .*start of the JSON may be missing/],
    ['{"a": "b\n, "c": 1}', /^in:1:7: .*not closed/],
    ["[1,,2]", /^in:1:4: expected a JSON value/],
    ["1,,2", /^in:1:3: /],
    ["[1, 2}", /^in:1:6: expected "," or "]"/],
    ["[1, ...]", /^in:1:5: .*left out/],
    ["{a: [Object]}", /console left out/],
    ['{"a": NaN}', /^in:1:7: NaN is not a JSON value/],
    ["[-Infinity]", /^in:1:2: -Infinity is not/],
    ["{a: undefined}", /undefined is not/],
    ["[1e999]", /^in:1:2: .*too large/],
    ["[007]", /leading zero/],
    ["{at: 2024-01-02}", /not a number/],
    ["{a: hello}", /text needs quotes/],
    ["{a: new Date()}", /^in:1:5: .*never run/],
    ["JSON.parse('{}')", /never run/],
    ["OrderedDict([('a', 1)])", /never run/],
    [`{a: \`$\{b}\`}`, /never run/],
    ["const a = {};\nconst b = {};", /^in:2:1: /],
    ['{"a": "C:\\Users"}', /^in:1:10: .*not a valid escape/],
    ['{"b": 1, \\"a\\": 1}', /unescape/],
    ['["\x1b[2J"]', /"\\u001b" must be escaped/],
    ["HTTP/1.1 502 Bad Gateway\n\n<html></html>", /^in:3:1: this is HTML/],
    ["POST /a HTTP/1.1\nA: b\n\n{}\nHTTP/1.1 200 OK\n\n{}", /^in:5:1: another HTTP message .* to read$/],
    ['\x1b[1;39m{\x1b[0m"a": 1}', /^in:1:1: .*colour code/],
    ['<?xml version="1.0"?><a/>', /XML/],
    ["{\n<<<<<<< HEAD\n}", /^in:2:1: a merge conflict/],
    ["HTTP/1.1 200 OK\nTransfer-Encoding: chunked\n\n2\n{}\n0\n", /chunks/],
    [`${fence}sh\nls\n${fence}\n${fence}go\nx\n${fence}`, /none of the code blocks/],
  ])("%j", async (text, message) => {
    expect(await outcome(text)).toMatch(message);
    expect(await outcome(chunked(text, [2]))).toMatch(message);
    expect(() => readDocument(text, "in")).toThrow(message);
  });
});
