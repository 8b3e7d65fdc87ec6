import type { Constraints, Model, Type } from "../../../src/model/model.js";
import type { Case } from "../cases.js";
import { modelCases } from "../model-cases.js";
import { date, literal, model, number, object, ref, string } from "../models.js";

/** A case of what libraries must spell in ways of their own. With `model`, the samples are only values to decode. */
export interface LibraryCase extends Case {
  readonly model?: Model;
}

const iso = "2031-07-04T08:30:00.000Z";
const at = new Date(iso);
const big = 2n ** 60n;
const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));

const limited = (type: Type, constraints: Constraints) => ({ ...type, constraints }) as Type;
const arrayOf = (item: Type): Type => ({ kind: "array", item });
const nullable = (type: Type): Type => ({ kind: "mixed", members: [type, { kind: "null" }] });
const tagged = (key: string, ids: number[], open = false): Type => ({
  kind: "tagged",
  key,
  variants: ids.map(ref),
  open,
});

const within = {
  count: 3,
  ratio: 0.5,
  code: "😀😀",
  sku: "x-A1",
  tags: ["a", "b"],
  points: [
    { x: 1, note: "a" },
    { x: 1, note: "b" },
  ],
  level: 2,
};

const common = { id: string, made_at: date, "parent_id?": nullable(string) };
const renamed = {
  id: string,
  made_at: { type: date, name: "madeAt" },
  "parent_id?": { type: nullable(string), name: "parentId" },
};
const blocks = (fields: Parameters<typeof object>[0]) =>
  model({
    Root: arrayOf(ref(1)),
    Block: tagged("type", [2, 3]),
    Text: object({ type: literal("text"), ...fields, text: string }),
    List: object({ type: literal("list"), ...fields, items: arrayOf(ref(1)) }),
  });
const blockSample = [
  { type: "text", id: "a", made_at: iso, text: "t" },
  { type: "list", id: "b", made_at: iso, parent_id: null, items: [{ type: "text", id: "c", made_at: iso, text: "" }] },
];

const restSample = { total: "two", en: { at: iso }, fr: { at: iso } };
const shapes = [
  ...times(8, (i) => ({ id: i, plays: i, since: iso })),
  ...times(8, (i) => ({ id: i, sales: i, shop: `s${i}` })),
];

const writtenOut = Object.entries(modelCases).map(([name, { accepts, ...rest }]): [string, LibraryCase] => [
  name,
  { ...rest, samples: accepts.map((wire) => JSON.stringify(wire)), both: [] },
]);

export const libraryCases: Readonly<Record<string, LibraryCase>> = {
  ...Object.fromEntries(writtenOut),
  "limits from a schema": {
    model: model({
      Root: object({
        count: limited(number, { integer: true, minimum: 0, exclusiveMaximum: 10 }),
        ratio: limited(number, { exclusiveMinimum: 0, maximum: 1 }),
        code: limited(string, { minLength: 2, maxLength: 2 }),
        sku: limited(string, { minLength: 1, pattern: String.raw`\p{Lu}\d$` }),
        tags: limited(arrayOf(string), { minItems: 1, maxItems: 3, uniqueItems: true }),
        points: limited(arrayOf(ref(1)), { uniqueItems: true }),
        level: nullable(literal(1, 2, "top", true)),
        "none?": limited(number, { minimum: 2, maximum: 1 }),
      }),
      Point: object({ x: number }),
    }),
    samples: [within],
    decodes: [
      [
        { ...within, code: "e\u0301" },
        { ...within, code: "e\u0301", points: [{ x: 1 }, { x: 1 }] },
      ],
    ],
    rejects: Object.entries({
      count: [-1, 10, 1.5],
      ratio: [0, 1.5],
      code: ["😀", "abc"],
      sku: ["a1", "A1 "],
      tags: [[], ["a", "a"], ["a", "b", "c", "d"]],
      points: [[{ x: 1 }, { x: 1 }]],
      level: [3, "1", false],
      none: [1],
    }).flatMap(([key, values]) => values.map((value) => [{ ...within, [key]: value }, key] as const)),
  },
  "one closed object, and one with typed other keys": {
    model: model({
      Root: object({ closed: ref(1), texts: ref(2), renamed: ref(3) }),
      Closed: object({ a: number, "at?": date }, { closed: true }),
      Texts: object({ total: string }, { rest: ref(4) }),
      Renamed: object({ the_total: { type: number, name: "theTotal" } }, { rest: nullable(date) }),
      Text: object({ at: date }),
    }),
    samples: [{ closed: { a: 1, at: iso }, texts: restSample, renamed: { the_total: 1, x: iso, y: null } }],
    both: [
      [
        { closed: { a: 1 }, texts: { ...restSample, ["__proto__"]: { at: iso } }, renamed: { the_total: 1, x: iso } },
        {
          closed: { a: 1 },
          texts: { total: "two", en: { at }, fr: { at }, ["__proto__"]: { at } },
          renamed: { theTotal: 1, x: at },
        },
      ],
    ],
    rejects: [
      [{ closed: { a: 1, b: 1 }, texts: restSample, renamed: { the_total: 1 } }, "closed", "b"],
      [{ closed: { a: 1 }, texts: { ...restSample, de: { at: 1 } }, renamed: { the_total: 1 } }, "texts", "de", "at"],
    ],
  },
  "a variant with typed other keys": {
    model: model({
      Root: tagged("type", [1, 2]),
      Counts: object({ type: literal("counts") }, { rest: number }),
      Stamp: object({ type: literal("stamp"), at: date }, { closed: true }),
    }),
    samples: [
      { type: "counts", a: 1 },
      { type: "stamp", at: iso },
    ],
    both: [
      [
        { type: "counts", a: 1 },
        { type: "counts", a: 1 },
      ],
    ],
    rejects: [[{ type: "counts", a: "1" }, "a"]],
  },
  "variants that extend a base": { model: blocks(common), samples: [blockSample], both: [] },
  "renamed variants that extend a base": { model: blocks(renamed), samples: [blockSample], both: [] },
  "variants that extend a base and keep other keys": {
    model: blocks(renamed),
    options: { unknownKeys: "keep" },
    samples: [blockSample],
    both: [],
  },
  "variants that extend a base and reject other keys": {
    model: blocks(common),
    options: { unknownKeys: "reject" },
    samples: [blockSample],
    both: [],
  },
  "objects and strings that overlap": {
    model: model({
      Root: object({
        contact: { kind: "mixed", overlapping: true, members: [ref(1), ref(2)] },
        code: {
          kind: "mixed",
          overlapping: true,
          members: [limited(string, { maxLength: 2 }), limited(string, { pattern: "^x" }), number],
        },
      }),
      Name: object({ name: string }),
      Person: object({ name: string, born: date }),
    }),
    samples: [
      { contact: { name: "a", born: iso }, code: "xyz" },
      { contact: { name: "a" }, code: "ab" },
    ],
    both: [
      [
        { contact: { name: "a", born: iso }, code: 1 },
        { contact: { name: "a", born: at }, code: 1 },
      ],
    ],
    rejects: [[{ contact: { name: "a" }, code: "abc" }, "code"]],
  },
  "one open union, of one variant": {
    model: model({ Root: tagged("type", [1], true), Only: object({ type: literal("a.b", "c"), at: date }) }),
    samples: [{ type: "a.b", at: iso }],
    both: [
      [
        { type: "a-b", at: 1 },
        { type: "unknown", json: { type: "a-b", at: 1 } },
      ],
    ],
    rejects: [[{ type: "c", at: 1 }, "at"]],
  },
  "a union by shape whose keys stay": {
    samples: [shapes],
    rejects: [[[{ id: 1, plays: 1, since: iso, shop: "s" }], 0]],
  },
  "a union by shape that keeps other keys": { samples: [shapes], options: { unknownKeys: "keep" } },
  "a big integer under a key that elsewhere holds a number": {
    samples: ['{"id": 9007199254740993, "user": {"id": 1, "age": 2}, "note": null, "price": "1"}'],
    rules: { "$.price": { as: "number" } },
    decodes: [
      [
        { id: big, user: { id: big, age: big }, note: [big], price: big },
        { id: big, user: { id: 2 ** 60, age: 2 ** 60 }, note: [big], price: 2 ** 60 },
      ],
    ],
  },
  "kept keys that a library would drop": {
    samples: [{ at: iso }],
    options: { unknownKeys: "keep" },
    both: [
      [
        JSON.parse(`{"at": "${iso}", "__proto__": 1, "__proto__~": 2, "constructor": 3}`),
        { at, ["__proto__"]: 1, "__proto__~": 2, constructor: 3 },
      ],
    ],
  },
  "a map beside a key that a library would drop, and one inside text": {
    samples: ['{"inner": {"__proto__": 1}, "counts": {"10001": 1, "10002": 2}, "doc": "{}"}'],
    rules: { "$.doc": { as: "json" } },
    decodes: [
      [
        JSON.parse('{"inner": {"__proto__": 1}, "counts": {"__proto__": 2}, "doc": "{\\"__proto__\\": 3}"}'),
        { inner: { ["__proto__"]: 1 }, counts: { ["__proto__"]: 2 }, doc: { ["__proto__"]: 3 } },
      ],
    ],
  },
  "substitutes of every kind": {
    samples: [
      {
        state: "on",
        plan: "free",
        tags: ["a"],
        at: iso,
        seen: iso,
        owner: { since: iso },
        id: "u",
        old: iso,
        first: [iso],
      },
    ],
    options: { enumStyle: "enum", readonly: true },
    rules: {
      "$.state": { as: "enum", values: ["off"], default: "off" },
      "$.plan": { enumFallback: "other", onNull: "free" },
      "$.tags": { default: [], onMismatch: ["bad"] },
      "$.at": { default: iso },
      "$.seen": { onMismatch: iso },
      "$.owner": { onNull: { since: iso } },
      "$.id": { brand: "UserId", default: "nobody" },
      "$.old": { aliases: ["older", "oldest"], optional: true },
      "$.first": { pick: "first" },
    },
    decodes: [
      [
        { plan: null, seen: 1, owner: null, oldest: iso, first: [iso, 1] },
        { state: "off", plan: "free", tags: [], at, seen: at, owner: { since: at }, id: "nobody", old: at, first: at },
      ],
    ],
  },
  "a renamed object with a rule on writing, inside another": {
    samples: [
      { the_user: { user_id: 1, made_at: iso }, the_shop: { open_at: iso }, by_id: { 10001: iso, 10002: iso } },
    ],
    options: { propertyNaming: "camelCase" },
    rules: { "$.the_user.user_id": { only: "decode" } },
    encodes: [
      [
        { theUser: { userId: 1, madeAt: at }, theShop: { openAt: at }, byId: { ["__proto__"]: at } },
        { the_user: { made_at: iso }, the_shop: { open_at: iso }, by_id: { ["__proto__"]: iso } },
      ],
    ],
  },
  "a date beside an object that requires nothing": {
    samples: [[iso, { the_size: 1 }, {}, 1, null, iso]],
    options: { propertyNaming: "camelCase" },
  },
};
