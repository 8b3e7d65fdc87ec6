import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parse } from "acorn";
import { describe, expect, test } from "vitest";
import { infer, times, typesOf } from "./support.js";

describe("recursion", () => {
  test("a leaf without the recursive key is the same type", async () => {
    expect(await typesOf([{ label: "a", children: [{ label: "b" }] }])).toContain(
      "interface Root { label: string; children?: Root[]; }",
    );
  });

  test("is found under any key once the key repeats", async () => {
    const types = await typesOf([{ who: "a", boss: { who: "b", boss: null } }]);
    expect(types).toContain("interface Root { who: string; boss: Root | null; }");
  });

  test("a smaller object with the parent's keys is no tree", async () => {
    const { names } = await infer([{ id: 1, name: "a", owner: { id: 2, name: "b" } }]);
    expect(names).toEqual(["Root", "Owner"]);
  });

  test("passes through another type", async () => {
    const team = (lead) => ({ title: "t", size: 1, lead });
    const lead = (teams) => ({ mail: "m", age: 1, teams });
    const { names, accepts } = await infer([team(lead([team(lead([]))]))]);
    expect(names).toEqual(["Root", "Lead"]);
    expect(accepts(team(lead([team(lead([team(lead([]))]))])))).toBe(true);
  });

  test("passes through a map", async () => {
    const folder = (entries) => ({ size: 1, mode: 2, by_id: entries });
    const { names } = await infer([folder({ 1001: folder({ 1002: folder({}) }), 1003: folder({}) })]);
    expect(names).toEqual(["Root"]);
  });

  test("a union under an unconventional tag holds at every depth", async () => {
    const leaf = (i) => ({ node: "leaf", weight: i });
    const fork = (a, b) => ({ node: "fork", a, b });
    const { accepts } = await infer(
      times(12, (i) => (i % 2 ? leaf(i) : fork(leaf(i), i % 4 ? leaf(i) : fork(leaf(i), leaf(i))))),
    );
    expect(accepts(fork(fork(fork(leaf(1), leaf(1)), leaf(1)), leaf(1)))).toBe(true);
    expect(accepts(fork(leaf(1), { node: "fork", weight: 1 }))).toBe(false);
  });

  test.each([
    ["recurs", { type: "neg", of: { type: "abs", inner: { type: "neg", of: { type: "num", value: 1 } } } }],
    [
      "has the keys of a node below",
      {
        type: "add",
        a: { type: "num", value: 1 },
        b: { type: "mul", a: { type: "num", value: 1 }, b: { type: "num", value: 2 } },
      },
    ],
    [
      "has a weak tag",
      {
        op: "and",
        args: [
          { op: "eq", field: "f" },
          {
            op: "not",
            arg: {
              op: "or",
              args: [
                { op: "eq", field: "g" },
                { op: "in", values: [1] },
              ],
            },
          },
        ],
      },
    ],
  ])("the top of one expression is a variant when it %s", async (_, expression) => {
    const { model } = await infer([expression]);
    expect(model.declarations.filter(({ type }) => type.kind === "tagged").map(({ name }) => name)).toEqual(["Root"]);
  });

  test("a document stands above its nodes", async () => {
    const text = { type: "text", value: "t" };
    const types = await typesOf([{ type: "doc", children: [text, { type: "quote", children: [text] }] }]);
    expect(types).toContain('interface Root { type: "doc"; children: Node[]; }');
  });

  test("two unions that hold each other stay two", async () => {
    const word = { type: "word", text: "w" };
    const note = (...blocks) => ({ type: "note", blocks });
    const line = (...spans) => ({ type: "line", spans });
    const rule = { type: "rule", width: 1 };
    const { accepts } = await infer([{ page: [line(word, note(rule, line(word, word))), rule] }]);
    expect(accepts({ page: [line(note(line(note(rule))))] })).toBe(true);
    expect(accepts({ page: [line(rule)] })).toBe(false);
  });

  test("arrays nested without end become one type", async () => {
    const nest = (depth) => times(depth, String).reduce((inner) => [inner], 1);
    const { accepts, names } = await infer([nest(40)]);
    expect(names).toHaveLength(2);
    expect(accepts(nest(60))).toBe(true);
  });

  test("a syntax tree gets its author's groups, and accepts other programs", async () => {
    const statements = (file) => {
      const source = readFileSync(createRequire(import.meta.url).resolve(file), "utf8");
      return JSON.parse(JSON.stringify(parse(source, { ecmaVersion: "latest" }).body));
    };
    const seen = ["core", "compile/index", "compile/validate/index", "compile/codegen/index"].flatMap((file) =>
      statements(`ajv/dist/${file}.js`),
    );
    const { names, accepts } = await infer(seen, { name: "Statement" });
    expect(names).toEqual(
      expect.arrayContaining(["Expression", "Identifier", "VariableDeclarator", "BinaryExpression"]),
    );
    expect(names.length).toBeLessThan(80);
    const unseen = statements("ajv/dist/compile/util.js");
    expect(unseen.filter(accepts).length / unseen.length).toBeGreaterThan(0.9);
  });
});

describe("pooling", () => {
  const address = (zip) => ({ street: "s", city: "c", zip });

  test("one entity under two names has all its evidence", async () => {
    const types = await typesOf([{ billing_address: address(null), shipping_address: address("z") }]);
    expect(types).toContain("billing_address: Address; shipping_address: Address;");
    expect(types).toContain("zip: string | null;");
  });

  test("equal generic keys are not one entity", async () => {
    const { names } = await infer([{ owner: { id: 1, name: "a" }, label: { id: 2, name: "b" } }]);
    expect(names).toEqual(["Root", "Owner", "Label"]);
  });

  test("equal envelopes around different things are not one entity", async () => {
    const page = (item) => ({ cursor: "c", has_more: true, items: [item] });
    const { accepts } = await infer([{ users: page({ login: "l" }), orders: page({ total: 1 }) }]);
    expect(accepts({ users: page({ total: 1 }), orders: page({ total: 1 }) })).toBe(false);
  });

  test("namesakes with different values are not one entity", async () => {
    const { accepts } = await infer([{ fan: { setting: { level: 1 } }, lamp: { setting: { level: "dim" } } }]);
    expect(accepts({ fan: { setting: { level: "dim" } }, lamp: { setting: { level: "dim" } } })).toBe(false);
  });
});
