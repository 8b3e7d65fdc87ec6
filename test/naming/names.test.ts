import { describe, expect, test } from "vitest";
import { enumMemberNames } from "../../src/naming/enum-members.js";
import { rootNameFor } from "../../src/naming/root-name.js";
import { infer, typesOf } from "../infer/support.js";

const namesOf = async (sample, request) => (await infer([sample], request)).names;

describe("type names", () => {
  test.each([
    [
      "elements are singular",
      { people: [{ a: 1 }], statuses: [{ b: 1 }], news: [{ c: 1 }], userList: [{ d: 1 }] },
      ["Person", "Status", "News", "User"],
    ],
    ["a map's values drop its index", { usersById: { 101: { a: 1 } } }, ["User"]],
    [
      "a clash takes each parent",
      { cat: { food: { a: 1 } }, dog: { food: { b: 1 } } },
      ["Cat", "CatFood", "Dog", "DogFood"],
    ],
    ["the nearer type keeps a name", { food: { a: 1 }, dog: { food: { b: 1 } } }, ["Food", "Dog", "DogFood"]],
    ["a vague key takes its parent", { invoice: { data: { a: 1 } } }, ["Invoice", "InvoiceData"]],
    ["a page's items are what it is a page of", { tracks: { total: 1, items: [{ a: 1 }] } }, ["Tracks", "Track"]],
    ["a global is not hidden", { error: { a: 1 }, date: { b: 1 } }, ["RootError", "RootDate"]],
    ["a derived name is not taken", { order: { a: 1 }, order_schema: { b: 1 } }, ["Order", "RootOrderSchema"]],
    ["a known shape has its usual name", { start: { line: 1, column: 1 }, end: { line: 2, column: 1 } }, ["Position"]],
    ["numbered keys share their word", { team1: { wins: 1, goals: 1 }, team2: { wins: 2, goals: 1 } }, ["Team"]],
    [
      "a key that is no identifier is mended",
      { "2fa": { a: 1 }, "": { b: 1 }, 住所: { c: 1 } },
      ["Root2fa", "RootValue", "住所"],
    ],
  ])("%s", async (_, sample, names) => {
    expect(await namesOf(sample)).toEqual(["Root", ...names]);
  });

  test("the elements of a root array are named after it", async () => {
    expect(await namesOf([{ a: 1 }], { name: "Orders" })).toEqual(["Orders", "Order"]);
    expect(await namesOf([{ a: 1 }], { name: "Feed" })).toEqual(["Feed", "FeedItem"]);
  });

  test("a tag that is a type name is used as it is", async () => {
    expect(
      await namesOf(
        [
          { type: "PushEvent", a: 1 },
          { type: "fork", b: 1 },
        ],
        { name: "Events" },
      ),
    ).toEqual(["Events", "Event", "PushEvent", "ForkEvent"]);
  });

  test("prefix and suffix go around inferred names only", async () => {
    const options = { typePrefix: "Api", typeSuffix: "Dto" };
    expect(await namesOf({ cat: { data: { a: 1 } } }, { options })).toEqual(["Root", "ApiCatDto", "ApiCatDataDto"]);
    await expect(namesOf({}, { options: { typePrefix: "a-b" } })).rejects.toThrow(/typePrefix "a-b"/);
  });

  test("reserved names are avoided", async () => {
    expect(await namesOf({ cat: { a: 1 } }, { reservedNames: ["Cat"] })).toEqual(["Root", "RootCat"]);
  });

  test("a further sample renames nothing that it does not touch", async () => {
    const first = {
      cat: { food: { a: 1 } },
      dog: { food: { b: 1 } },
      toys: [
        { type: "ball", r: 1 },
        { type: "rope", l: 1 },
      ],
    };
    const second = { bird: { food: { c: 1 }, cage: { d: 1 } }, ...first, toys: [{ type: "bell", hz: 1 }] };
    const before = (await infer([first])).names;
    expect((await infer([second, first])).names).toEqual(expect.arrayContaining(before));
  });

  test("names do not grow with depth", async () => {
    const deep = Array.from({ length: 300 }).reduce(
      (inner, _, index) => ({ data: inner, [`k${"x".repeat(index)}`]: 1 }),
      { end: 1 },
    );
    expect(Math.max(...(await namesOf(deep)).map((name) => name.length))).toBeLessThan(60);
  });
});

describe("property names", () => {
  const propertiesOf = async (samples, options) =>
    (await infer(samples, { options })).model.declarations.flatMap(
      ({ type }) => type.properties?.map(({ key, name }) => name ?? key) ?? [],
    );

  test.each([
    ["camelCase", ["httpStatus", "xTraceId", "line2", "#"]],
    ["PascalCase", ["HttpStatus", "XTraceId", "Line2", "#"]],
    ["snake_case", ["http_status", "x_trace_id", "line2", "#"]],
  ])("%s", async (propertyNaming, names) => {
    expect(await propertiesOf([{ HTTPStatus: 1, "X-Trace-Id": 1, line2: 1, "#": 1 }], { propertyNaming })).toEqual(
      names,
    );
  });

  test("a key keeps its spelling where its new name is taken", async () => {
    expect(await propertiesOf([{ a_b: 1, aB: 1, _c: 1, "c-": 1 }], { propertyNaming: "camelCase" })).toEqual([
      "a_b",
      "aB",
      "c",
      "c-",
    ]);
  });

  test("a tag has one name in every variant", async () => {
    const samples = [
      { item_type: "a", itemType: [1] },
      { item_type: "b", size: 1 },
    ];
    expect(await propertiesOf(samples, { propertyNaming: "camelCase" })).toEqual([
      "item_type",
      "itemType",
      "item_type",
      "size",
    ]);
  });

  test("keys keep the samples' order, or are sorted", async () => {
    const samples = [
      { z: 1, a: 1 },
      { z: 1, m: 1, a: 1 },
    ];
    expect(await typesOf(samples)).toContain("{ z: number; m?: number; a: number; }");
    expect(await typesOf(samples, { options: { sortProperties: true } })).toContain(
      "{ a: number; m?: number; z: number; }",
    );
  });
});

test.each([
  ["myOrder", undefined, "myOrder"],
  ["my order!", undefined, "MyOrder"],
  ["class", undefined, "Class"],
  ["Date", undefined, "DateModel"],
  ["2 fast", undefined, "Model2Fast"],
  [undefined, "C:\\data\\user-profile.v2.json", "UserProfileV2"],
  [undefined, "<stdin>", "Root"],
  [undefined, undefined, "Root"],
])("the root name for %s and the file %s is %s", (given, file, name) => {
  expect(rootNameFor(given, file)).toBe(name);
});

test("enum members get distinct identifiers", () => {
  expect(enumMemberNames(["in-review", "C", "C++", "", "<=", "3d", "a b", "a_b"])).toEqual([
    "InReview",
    "C",
    "CPlusPlus",
    "Empty",
    "LessEquals",
    "_3d",
    "AB",
    "AB2",
  ]);
});
