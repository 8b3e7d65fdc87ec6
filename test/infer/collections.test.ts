import { describe, expect, test } from "vitest";
import { infer, keyed, times, typesOf } from "./support.js";

const word = (index) => `w${index.toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[digit])}`;

describe("maps", () => {
  test.each([
    ["numbers", ["17", "4"]],
    ["dates", ["2026-05-01", "2026-05-02"]],
    ["a UUID", ["3f2b8c1e-9a4d-4e6f-8b1a-0c2d3e4f5a6b"]],
    ["versions", ["1.0.0", "1.1.0-beta.1"]],
    ["paths", ["/pets", "/pets/{id}"]],
    ["mail addresses", ["a@example.com", "b@example.org"]],
    ["prefixed identifiers", ["sku_10021", "sku_10022"]],
    ["random identifiers", ["U024BE7LH", "W0G9QF9C6"]],
    ["currencies", ["USD", "EUR", "JPY", "NZD", "CHF"]],
    ["locales", ["en", "de", "pt-BR", "zh-Hant", "fr"]],
  ])("keys that are %s", async (_, keys) => {
    expect(await typesOf([{ held: keyed(keys, () => 1) }])).toContain("held: Record<string, number>;");
  });

  test.each([
    ["numbered fields", ["line1", "line2", "line3"]],
    ["hash names", ["md5", "sha1", "sha256"]],
    ["short fields", ["id", "to", "cc"]],
    ["sixty plain fields", times(60, word)],
  ])("%s are no map", async (_, keys) => {
    expect(await typesOf([{ held: keyed(keys, () => "v") }])).toContain("held: Held;");
  });

  test("keys that keep changing", async () => {
    const samples = times(8, (i) => ({
      scores: keyed([word(i), word(i + 20), "shared"].slice(0, 2 + (i % 2)), () => i),
    }));
    expect(await typesOf(samples)).toContain("scores: Record<string, number>;");
  });

  test("optional fields that recur are no churn", async () => {
    const samples = times(60, (i) => ({
      flags: keyed(
        times(3, (k) => word((i + k * 4) % 11)),
        () => true,
      ),
    }));
    expect(await typesOf(samples)).toContain("flags: Flags;");
  });

  test("many records of one shape, but not a few", async () => {
    const record = () => ({ width: 1, url: "u" });
    expect(await typesOf([{ skins: keyed(times(30, word), record) }])).toContain("skins: Record<string, Skin>;");
    expect(await typesOf([{ skins: keyed(["small", "medium", "large"], record) }])).toContain("skins: Skins;");
  });

  test("keys that their values repeat", async () => {
    expect(await typesOf([{ users: keyed(["ann", "bo"], (login) => ({ login, age: 1 })) }])).toContain(
      "Record<string, User>",
    );
  });

  test("a row with years for columns keeps its named fields", async () => {
    const { accepts } = await infer(
      times(5, (i) => ({
        account: i,
        ...keyed(
          times(20, (year) => `${2000 + year}`),
          () => 1,
        ),
      })),
    );
    expect(
      accepts(
        keyed(
          times(20, (year) => `${2000 + year}`),
          () => 1,
        ),
      ),
    ).toBe(false);
  });

  test("never, when the option says so", async () => {
    expect(await typesOf([{ 17: 1 }], { options: { maps: "never" } })).toContain('"17": number;');
  });

  test("too many properties are refused, and the suggested rule works", async () => {
    const wide = [{ big: keyed(times(200_001, word), (_, index) => (index % 2 ? 1 : "s")) }];
    await expect(infer(wide)).rejects.toThrow(/200,000.*"\$\.big": \{ "as": "map" \}/);
    expect((await infer(wide, { rules: { "$.big": { as: "map" } } })).names).toEqual(["Root"]);
  });

  test("an object whose values come to agree only just before the limit is a map, and is not refused", async () => {
    const late = keyed(times(210_000, word), (_, index) => (index < 34_000 && index % 2 ? "s" : 1));
    expect(await typesOf([late])).toContain("type Root = Record<string, string | number>;");
  });
});

describe("tuples", () => {
  test("one length, and positions that differ", async () => {
    expect(
      await typesOf([
        [
          ["a", 1, null],
          ["b", 2, true],
        ],
      ]),
    ).toContain("[string, number, boolean | null][]");
  });

  test.each([
    ["one mixed array", [[1, "a"]], "(string | number)[]"],
    [
      "different lengths",
      [
        [1, "a"],
        [1, "a", "b"],
      ],
      "(string | number)[]",
    ],
    [
      "positions that change type",
      [
        [1, "a"],
        ["a", 1],
      ],
      "(string | number)[]",
    ],
    [
      "positions of one type",
      [
        [1, 2],
        [3, 4],
      ],
      "number[]",
    ],
  ])("%s make a list", async (_, samples, type) => {
    expect(await typesOf(samples)).toContain(`type Root = ${type};`);
  });
});
