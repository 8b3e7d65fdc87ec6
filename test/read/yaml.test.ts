import { expect, test } from "vitest";
import { formatProblem } from "../../src/model/problem.js";
import { loadDocument } from "../../src/read/document.js";
import { readSource } from "../../src/read/read.js";
import { chunked } from "./support.js";

const load = (content) => loadDocument({ name: "in.yaml", content });

test.each([
  [
    "YAML 1.2's scalars",
    "a: NO\nb: 2031-05-04\nc: ~\nd: 0x10\ne: 1.5",
    [{ a: "NO", b: "2031-05-04", c: null, d: 16, e: 1.5 }],
  ],
  ["a file that declares 1.1", "%YAML 1.1\n---\na: yes\nb: 2031-05-04", [{ a: "yes", b: "2031-05-04" }]],
  ["several documents, and an empty one", "---\na: 1\n---\na: 2\n---\n# end\n", [{ a: 1 }, { a: 2 }]],
  [
    "anchors and merge keys",
    "a: &n {x: 1}\nb: *n\nc:\n  <<: *n\n  y: 2",
    [{ a: { x: 1 }, b: { x: 1 }, c: { x: 1, y: 2 } }],
  ],
  ["keys as they are written", "200: a\n1.0: b\nnull: c", [{ 200: "a", "1.0": "b", null: "c" }]],
  ["exact integers", "[9007199254740993, 7]", [[9007199254740993n, 7]]],
  ["lines that end in CR", "# c\ra: 1\rb: 2", [{ a: 1, b: 2 }]],
  ["a mark and CRLF", "\uFEFFa: 1\r\nb:\r\n", [{ a: 1, b: null }]],
])("reads %s", async (_, text, samples) => {
  expect((await load(text)).samples).toEqual(samples);
});

const laughs = ["a0: &a0 [x]", ...[1, 2, 3, 4].map((n) => `a${n}: &a${n} [${Array(9).fill(`*a${n - 1}`)}]`)].join("\n");

test.each([
  ["a: 1\n b: 2", /^in.yaml:1:4: this is not valid YAML/],
  ["a: 1\nb: .inf", /^in.yaml:2:4: ".inf" is not a JSON value/],
  ["a: &x [*x]", /^in.yaml:1:8: .*loop/],
  ["a: *x", /^in.yaml:1:4: .*no anchor/],
  ["a: {{ name }}", /template/],
  ["# nothing", /empty/],
  [laughs, /aliases .* repeat too much/],
])("refuses %j", async (text, message) => {
  await expect(load(text)).rejects.toThrow(message);
});

test("warns of a repeated key and of a tag", async () => {
  const { samples, warnings } = await load("a: 1\na: !Ref b\nc: !Ref d");
  expect(samples).toEqual([{ a: "b", c: "d" }]);
  expect(warnings.map(formatProblem)).toEqual([
    expect.stringMatching(/2:4: the tag "!Ref"/),
    expect.stringMatching(/2:1: duplicate key/),
  ]);
});

test("leads from a path to its text and back", async () => {
  const text = "first: 1\n---\npets:\n  - &rex\n    name: Rex\n  - *rex\n";
  const document = await load(text);
  const textAt = (path) => ((found) => text.substr(found.offset, found.length))(document.locate(1, path));
  expect(textAt(["pets", 0, "name"])).toBe("Rex");
  expect(textAt(["pets", 1, "name"])).toBe("*rex");
  expect(document.at(text.indexOf("ame"))).toEqual({ sample: 1, path: ["pets", 0, "name"], onKey: true });
});

test("a stream without a name can say that it is YAML", async () => {
  const found = [];
  const sink = { samples: (values, _, locate) => found.push(values, locate([0, "b"])), part() {} };
  await readSource({ content: chunked("a: 1\nb: é", [1]), syntax: "yaml" }, sink, { warn() {} });
  expect(found).toEqual([[{ a: 1, b: "é" }], { line: 2, column: 4 }]);
});
