import { describe, expect, test } from "vitest";
import { infer, times } from "./support.js";

const [card, bank, cash] = [
  { type: "card", last4: "1" },
  { type: "bank", iban: "2" },
  { type: "cash", till: 3 },
];
const states = (count) => times(count, (i) => ["on", "off"][i % 2]);
const shapes = times(8, (i) => (i % 2 ? { w: i, h: i } : { r: i }));
const part = (text) => ({ type: "text", text });

const remedies = (forecast) =>
  Object.fromEntries(
    forecast.flatMap(({ path, otherPaths, remedy }) => [path, ...otherPaths].map((at) => [at, remedy])),
  );

describe("names the place, and its remedy lets the next reply through", () => {
  test.each([
    ["a union", "variant", "$.paid[*]", { paid: [card, bank] }, { paid: [cash] }],
    ["a union in a map", "variant", "$.paid.*", { paid: { 101: card, 102: bank } }, { paid: { 7: cash } }],
    ["a union by shape", "variant", "$.shapes[*]", { shapes }, { shapes: [{ sides: 3 }] }],
    ["a lone variant", "variant", "$.parts[*]", { parts: [part("a")] }, { parts: [{ type: "image", image: "i" }] }],
    ["an enum", "value", "$.states[*]", { states: states(12) }, { states: ["idle"] }],
    ["a map", "map", "$.rooms", { rooms: { attic: { area: 1 }, den: { area: 2 } } }, { rooms: { hall: { area: 3 } } }],
    [
      "a type at many places",
      "variant",
      "$..paid[*]",
      { first: { n: 1, paid: [card, bank] }, second: { m: 1, paid: [card, bank] } },
      { first: { n: 1, paid: [cash] }, second: { m: 1, paid: [cash] } },
    ],
    ["a type under two keys", "variant", "$.all[*]", { all: [card, bank], main: card }, { all: [cash], main: cash }],
  ])("%s", async (_, kind, path, sample, next) => {
    const before = await infer([sample]);
    expect(before.forecast).toMatchObject([{ kind, path }]);
    expect(before.accepts(next)).toBe(false);

    const after = await infer([sample], { rules: remedies(before.forecast) });
    expect(after.accepts(next)).toBe(true);
    expect([after.forecast, after.warnings]).toEqual([[], []]);
  });

  test("with a filter, where variants hold different things under one key", async () => {
    const samples = [
      { kind: "a", data: [card, bank] },
      { kind: "b", data: ["x"] },
    ];
    const { forecast } = await infer(samples);
    expect(forecast.map(({ path }) => path).sort()).toEqual(["$", "$[?@.kind=='a'].data[*]"]);
    expect((await infer(samples, { rules: remedies(forecast) })).accepts({ kind: "a", data: [cash] })).toBe(true);
  });

  test("at every depth of a tree", async () => {
    const group = (...children) => ({ type: "group", children });
    const { forecast } = await infer([group(card, group(bank))]);
    const { accepts } = await infer([group(card, group(bank))], { rules: remedies(forecast) });
    expect(accepts(group(group(group(cash))))).toBe(true);
  });
});

describe("is quiet", () => {
  test.each([
    ["about a union that was seen often", times(60, (i) => (i % 2 ? card : bank))],
    ["about an enum that was seen often", [{ states: states(60) }]],
    [
      "about success and failure",
      [
        { ok: true, data: 1 },
        { ok: false, error: "e" },
      ],
    ],
    ["about plain records", [{ id: 1, address: { street: "s", city: "c" }, links: { self: "a", next: "b" } }]],
  ])("%s", async (_, samples) => {
    expect((await infer(samples)).forecast).toEqual([]);
  });

  test.each([
    { options: { unknownVariants: "keep", unknownEnumValues: "keep" } },
    {
      rules: {
        "$.paid": { skipInvalid: true },
        "$.parts": { skipInvalid: true },
        "$.states[*]": { enumFallback: "off" },
      },
    },
  ])("about what %j has opened", async (request) => {
    const { forecast, accepts } = await infer(
      [{ paid: [card, bank], parts: [part("a")], states: states(12) }],
      request,
    );
    expect(forecast).toEqual([]);
    expect(accepts({ paid: [cash], parts: [{ type: "image" }], states: ["idle"] })).toBe(true);
  });

  test("about a lone variant under unknownVariants alone, which still checks the one that it knows", async () => {
    const { forecast, accepts } = await infer([{ parts: [part("a")] }], { options: { unknownVariants: "keep" } });
    expect(forecast).toEqual([]);
    expect([accepts({ parts: [{ type: "image" }] }), accepts({ parts: [{ type: "text" }] })]).toEqual([true, false]);
  });
});

test("one rare variant among many is a sign of more", async () => {
  const { forecast } = await infer([...times(90, (i) => (i % 2 ? card : bank)), cash]);
  expect(forecast).toMatchObject([
    { path: "$", reason: "probably has more variants: 3 seen in 91, 1 of them only once" },
  ]);
});

test("the warning is one, and gives each place with its remedy", async () => {
  const { warnings } = await infer([{ paid: [card, bank], states: states(12) }]);
  expect(warnings).toEqual([
    'the next reply may not fit: $.paid[*] may have more variants (rule {"open": true}); $.states[*] may have more values (rule {"open": true})',
  ]);
});
