import { format } from "prettier";
import { describe, expect, test } from "vitest";
import { checkValue } from "../../src/check/check.js";
import { defaultOptions } from "../../src/options/options.js";
import { scratch } from "../support/generated.js";
import { modelCases } from "./model-cases.js";
import { emitted, literal, model, object, ref, string } from "./models.js";
import { deepFreeze, mutated, plain, seeded } from "./values.js";

const folder = scratch();

const variations = {
  "default options": {},
  "kept keys and type aliases": { unknownKeys: "keep", declaration: "type", enumStyle: "enum" },
  "rejected keys, read-only": { unknownKeys: "reject", readonly: true },
} as const;

describe.each(Object.entries(variations))("with %s", (_, options) => {
  test.each(Object.entries(modelCases))("%s", async (_, { model, accepts, rejects, usage }) => {
    const { code } = emitted(model, options);
    const stem = folder.write(code);
    const module = await folder.load(stem);
    if (usage !== undefined && !("readonly" in options)) {
      folder.write(`import type { Root } from "./${stem}.js";\nexport function use(root: Root) {\n${usage}\n}\n`);
    }
    for (const wire of accepts) {
      expect(plain(module.encodeRoot(deepFreeze(module.decodeRoot(deepFreeze(wire)))))).toEqual(plain(wire));
    }
    for (const [wire, ...path] of rejects) expect(() => module.decodeRoot(wire)).toThrow(new RegExp(path.join(".*")));

    const random = seeded(3);
    for (let count = 0; count < 150; count++) {
      const wire = JSON.parse(JSON.stringify(mutated(accepts[count % accepts.length], random)));
      const decoding = expect(() => module.decodeRoot(wire), JSON.stringify(wire));
      if (checkValue(model, wire, { ...defaultOptions, ...options }).length > 0) decoding.toThrow(TypeError);
      else decoding.not.toThrow();
    }
    expect(code).toBe(await format(code, { parser: "typescript" }));
  });
});

folder.compileAfterAll({ exactOptionalPropertyTypes: true, declaration: true });

test("where no overlapping member fits, the error is that of the one which got furthest", async () => {
  const { code } = emitted(modelCases["members that overlap"]?.model ?? model({}));
  const module = await folder.load(folder.write(code));
  expect(() => module.decodeRoot({ list: [{ id: 1, seen: 1 }] })).toThrow("$.list[0].seen: expected an RFC 3339");
});

describe("bases", () => {
  const codeOf = (title: string) => emitted(modelCases[title]?.model ?? model({})).code;

  test("shared fields stand once in the types and in each adapter, and take no name from another type", () => {
    const code = codeOf("fields that all variants share");
    expect(code.match(/^export interface .*/gm)).toEqual([
      "export interface BlockBase {",
      "export interface TextBlock extends BlockBase {",
      "export interface Divider extends BlockBase {",
      "export interface MediaBase2 extends BlockBase {",
      "export interface Photo extends MediaBase2 {",
      "export interface Video extends MediaBase2 {",
      "export interface MediaBase {",
    ]);
    expect(code.match(/hidden: /g)).toHaveLength(3);
  });

  test("a base holds the usual form of a field, where the other forms only narrow it", () => {
    const code = codeOf("a shared field that one variant narrows");
    expect(code).toContain('interface Page extends RootBase {\n  type: "page";\n  size: number;\n}');
    expect(code).toContain('interface Row extends RootBase {\n  type: "row";\n  parent: Table;\n  size: string;\n}');
  });

  test("an object lists only what it adds or narrows, and omits from a base what it contradicts", () => {
    const code = codeOf("bases that are narrowed, or do not fit");
    expect(code).toContain('interface Cat extends Pet, Owned {\n  kind: "cat";\n  legs: number;\n  lives: number;\n}');
    expect(code).toContain('export interface Odd extends Omit<Pet, "name"> {');
    expect(code).toContain("export type Twin = Pet;");
  });

  test("an object that narrows only a tag leaves the rest to the adapters of its base", () => {
    const code = codeOf("a base whose enum is narrowed");
    expect(code).toContain('interface ClosedIssue extends Issue {\n  state: "closed";\n}');
    expect(code.match(/title: /g)).toHaveLength(3);
  });

  test("types that stand on their own, or that a schema has named, get no base", () => {
    const variant = (tag: string) => object({ type: literal(tag), id: string, url: string });
    const Reviewer = { kind: "tagged", key: "type", variants: [ref(2), ref(3)], open: false } as const;
    const types = { Root: object({ by: ref(1) }), Reviewer, User: variant("user"), Team: variant("team") };
    expect(emitted(model(types)).code).toContain("User extends ReviewerBase");
    expect(emitted(model({ ...types, Root: object({ by: ref(1), author: ref(2) }) })).code).not.toContain("Base");
    expect(emitted(model({ ...types, Team: { type: types.Team, title: "Team" } })).code).not.toContain("Base");
  });

  test("long names are laid out as Prettier would", async () => {
    for (const length of [12, 26, 36, 66]) {
      const [a, b, c, d, e] = [..."ABCDE"].map((letter) => letter.repeat(length)) as [
        string,
        string,
        string,
        string,
        string,
      ];
      const fields = { a: string, b: string };
      const long = model({
        [a]: object({ a: string }),
        [b]: object({ b: string }),
        [c]: object(fields, { bases: [ref(0)] }),
        [d]: object({ ...fields, c: string }, { bases: [ref(0), ref(1)] }),
        [e]: object(fields, { bases: [ref(0), ref(1)] }),
      });
      for (const declaration of ["interface", "type"] as const) {
        const { code } = emitted(long, { codec: "types", declaration });
        expect(code).toBe(await format(code, { parser: "typescript" }));
      }
    }
  });
});

describe("doc comments", () => {
  const commented = (doc: object) =>
    emitted(model({ Root: { type: object({ id: { type: literal(1), doc } }), doc } }), { codec: "types" }).code;

  test("a short text takes one line, and a deprecation is a tag", () => {
    expect(commented({ text: "The id." })).toBe(
      "/** The id. */\nexport interface Root {\n  /** The id. */\n  id: 1;\n}\n",
    );
    expect(commented({ text: "Old.\r\n\r\nUse key.", deprecated: true })).toContain(
      "  /**\n   * Old.\n   *\n   * Use key.\n   * @deprecated\n   */\n  id: 1;",
    );
  });

  test("prose is wrapped, and code is not", () => {
    const words = "word ".repeat(30).trim();
    const lines = commented({ text: `- ${words}\n\`\`\`\n${words}\n\`\`\`` }).split("\n");
    expect(lines.filter((line) => line.length > 80).map((line) => line.trim())).toEqual([`* ${words}`, `* ${words}`]);
    expect(lines[2]).toMatch(/^ \* {3}word/);
  });

  test("text stays text", async () => {
    const text = "*/ throw 1; /* @deprecated ann@example.com \u202e\u2028@ts-ignore";
    const code = commented({ text });
    expect(code).toContain(" * *\\/ throw 1; /* \\@deprecated ann@example.com \\u202e\n * \\@ts-ignore\n */");
    expect(Object.keys(await folder.load(folder.write(code)))).toEqual([]);
  });
});
