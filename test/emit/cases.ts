import type { Options } from "../../src/options/options.js";
import type { RuleSet } from "../../src/options/rules.js";

/** One model, and what every codec must do with it. Samples that are text are JSON text. */
export interface Case {
  readonly samples: readonly unknown[];
  readonly options?: Partial<Options>;
  readonly rules?: RuleSet;
  /** Wire values with what the program holds, in both directions. Without rules, the samples round-trip too. */
  readonly both?: readonly (readonly [wire: unknown, held: unknown])[];
  readonly decodes?: readonly (readonly [wire: unknown, held: unknown])[];
  readonly encodes?: readonly (readonly [held: unknown, wire: unknown])[];
  /** Wire values that fail, with the keys that the error names. */
  readonly rejects?: readonly (readonly [wire: unknown, ...path: (string | number)[]])[];
  /** The body of a function of `root: Root`, which must compile. */
  readonly usage?: string;
}

const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));
const iso = "2031-07-04T08:30:00.000Z";
const date = new Date(iso);
const tickets = times(60, (index) => ({
  state: ["new", "on-hold-until-the-customer-answers", "resolved-without-any-change", "done"][index % 4],
}));
const events = [
  { event_kind: "opened", opened_at: iso, by: "ann" },
  { event_kind: "closed", reason_code: 4, by: "bo" },
];
const expression = {
  type: "sum",
  left: { type: "constant", value: 1, seen_at: iso },
  right: {
    type: "minus",
    of: {
      type: "sum",
      left: { type: "minus", of: { type: "constant", value: 2, seen_at: iso } },
      right: { type: "constant", value: 3, seen_at: iso },
    },
  },
};
const expressions = [expression, { type: "constant", value: 4, seen_at: iso }];
const wrongDeepDown = [
  { type: "minus", of: { type: "minus", of: { type: "constant", value: "x", seen_at: iso } } },
  "of",
  "of",
  "value",
] as const;
const everything = {
  title: "a",
  size: 1.5,
  on: true,
  seen_at: iso,
  tags: ["x"],
  rows: times(6, (index) => [`r${index}`, index, iso]),
  by_id: { 10001: { last_at: iso }, 10002: { last_at: iso } },
  either: ["a", 1, { deep_key: iso }, [iso], null, "b", [], 2, { deep_key: iso }],
  events,
  tickets,
};
const { title: _, ...untitled } = everything;
const mixture = [everything, { ...untitled, seen_at: null, either: [1] }];
const ownKeys = '{"__proto__": 1, "constructor": 2, "prototype": 3, "toString": 4, "": 5, "a\\nb": 6}';

/** The module that the `custom` cases import. */
export const moneyModule = `
export class Money {
  readonly cents: number;
  constructor(cents: number) {
    if (cents < 0) throw new RangeError("no debts");
    this.cents = cents;
  }
  static toJson(money: Money): number {
    return money.cents;
  }
}
export type Point = readonly [number, number];
export const value = (json: { x: number; y: number }): Point => [json.x, json.y];
export const root = ([x, y]: Point): { x: number; y: number } => ({ x, y });
`;

export const cases: Readonly<Record<string, Case>> = {
  "scalars, null and absence": {
    samples: [
      { n: 1, s: "a", b: true, maybe: null, note: null, extra: "x" },
      { n: 2, s: "b", b: false, maybe: 1, note: null },
    ],
    decodes: [
      [
        { n: 1, s: "", b: true, maybe: 2, note: [1], other: 1 },
        { n: 1, s: "", b: true, maybe: 2, note: [1] },
      ],
    ],
    rejects: [
      [[]],
      [null],
      [{ n: "1", s: "a", b: true, maybe: 1, note: 1 }, "n"],
      [{ n: 1, s: "a", b: true, note: 1 }, "maybe"],
    ],
  },
  "an object that requires nothing": {
    samples: [{ a: 1, at: iso }],
    options: { nullability: "allOptional" },
    both: [[{}, {}]],
    encodes: [[{ a: undefined, at: date }, { at: iso }]],
    rejects: [[[]], ["a"]],
  },
  "a scalar for a root": { samples: ['"text"'], rejects: [[1]] },
  "a date or null for a root": {
    samples: [JSON.stringify(iso), "null"],
    both: [
      [iso, date],
      [null, null],
    ],
  },
  "every kind of type": {
    samples: mixture,
    rejects: [
      [{ ...everything, rows: [["a", 1, iso, 4]] }, "rows", 0],
      [{ ...everything, rows: [["a", 1]] }, "rows", 0],
      [{ ...everything, by_id: [] }, "by_id"],
      [{ ...everything, by_id: { key: { last_at: 1 } } }, "by_id", "key", "last_at"],
      [{ ...everything, either: [1, { deep_key: false }] }, "either", 1, "deep_key"],
      [{ ...everything, events: [events[0], { ...events[1], reason_code: "4" }] }, "events", 1, "reason_code"],
      [{ ...everything, events: [{ event_kind: "merged", by: "x" }] }, "events", 0],
      [{ ...everything, tickets: [{ state: "other" }] }, "tickets", 0, "state"],
    ],
  },
  "every kind, renamed and read-only": {
    samples: mixture,
    options: { propertyNaming: "camelCase", readonly: true, enumStyle: "enum", declaration: "type" },
    usage:
      "// @ts-expect-error\nroot.tags.push('a');\n// @ts-expect-error\nroot.size = 1;\nreturn root.events.map((e): Date | number => (e.eventKind === 'opened' ? e.openedAt : e.reasonCode));",
  },
  "every kind, keeping what is unknown": {
    samples: mixture,
    options: {
      propertyNaming: "PascalCase",
      unknownKeys: "keep",
      unknownEnumValues: "keep",
      unknownVariants: "keep",
      enumStyle: "const",
    },
  },
  "every kind, strictly": {
    samples: mixture,
    options: { unknownKeys: "reject", nullability: "nullish", unknownEnumValues: "keep", enumStyle: "enum" },
    rejects: [
      [{ ...everything, surplus: 1 }, "surplus"],
      [{ ...everything, events: [{ ...events[0], surplus: 1 }] }, "events", 0, "surplus"],
    ],
  },
  "a long tuple": {
    samples: [times(8, (index) => [index, "a", true, iso, index / 2, "b", { n: index }])],
    rejects: [[[[1, "a", true, iso, 1, "b", { n: "1" }]], 0, 6, "n"]],
  },
  timestamps: {
    samples: [{ at: iso }],
    decodes: [
      [{ at: "2031-07-04T10:30:00+02:00" }, { at: date }],
      [{ at: "2031-07-04t08:30:00z" }, { at: date }],
      [{ at: "2031-07-04T08:30:00.0123456789Z" }, { at: new Date(+date + 12) }],
      [{ at: "2032-02-29T00:00:00.123456Z" }, { at: new Date("2032-02-29T00:00:00.123Z") }],
    ],
    rejects: [
      "2031-02-29T08:30:00Z",
      "2031-04-31T08:30:00Z",
      "2031-07-04T24:00:00Z",
      "2031-07-04T23:59:60Z",
      "2031-07-04T08:30Z",
      "2031-07-04T08:30:00",
      "2031-13-04T08:30:00Z",
      "2031-07-04T08:30:00+02:60",
      "9999-12-31T23:59:59-08:00",
      "0000-01-01T00:00:00+01:00",
      "2031-07-04T08:30:00+24:00",
      "2031-07-04",
      5,
    ].map((at) => [{ at }, "at"]),
  },
  "big integers": {
    samples: ['{"id": 9007199254740993, "count": 1, "sizes": [0.5, 18446744073709551615], "name": "a"}'],
    both: [
      [
        { id: 2n ** 70n, count: 1, sizes: [1, 2n ** 60n], name: "" },
        { id: 2n ** 70n, count: 1, sizes: [1, 2n ** 60n], name: "" },
      ],
    ],
    decodes: [
      [
        { id: 7, count: 2n ** 60n, sizes: [], name: "" },
        { id: 7n, count: 2 ** 60, sizes: [], name: "" },
      ],
    ],
    rejects: [
      [{ id: 0.5, count: 1, sizes: [], name: "" }, "id"],
      [{ id: 2 ** 53, count: 1, sizes: [], name: "" }, "parseRoot"],
    ],
  },
  "a renamed tag": {
    samples: [events],
    options: { propertyNaming: "camelCase" },
    both: [
      [
        events,
        [
          { eventKind: "opened", openedAt: date, by: "ann" },
          { eventKind: "closed", reasonCode: 4, by: "bo" },
        ],
      ],
    ],
    rejects: [[[events[0], { ...events[0], opened_at: "soon" }], 1, "opened_at"]],
  },
  "tags that are numbers and booleans": {
    samples: [
      {
        replies: [
          { ok: true, data: 1 },
          { ok: false, error: "x" },
        ],
        frames: times(24, (i) => (i % 3 ? { op: i % 3, beat: i } : { op: -7, session: `s${i}` })),
      },
    ],
    rejects: [[{ replies: [{ ok: true, error: "x" }], frames: [] }, "replies", 0]],
  },
  "constants beside a tag": {
    samples: [
      times(40, (index) => ({
        object_type: "event",
        ...(index % 2 ? { event_kind: "opened", opened_at: iso } : { event_kind: "closed", reason_code: index }),
        place: index % 3 ? { type: "Point", at_level: index } : null,
      })),
    ],
    options: { propertyNaming: "camelCase", nullability: "allOptional" },
  },
  "unknown variants": {
    samples: [events],
    options: { unknownVariants: "keep" },
    both: [[[{ event_kind: "merged", into: 1 }], [{ event_kind: "unknown", json: { event_kind: "merged", into: 1 } }]]],
    rejects: [
      [[{ event_kind: "closed", by: "x" }], 0, "reason_code"],
      [[{ by: "x" }], 0, "event_kind"],
    ],
    usage: "return root.map((event): number => (event.event_kind === 'closed' ? event.reason_code : 0));",
  },
  "a union by shape": {
    samples: [[...times(8, (i) => ({ arc_size: i, drawn: iso })), ...times(8, (i) => ({ side_a: i, side_b: i }))]],
    options: { propertyNaming: "camelCase" },
    rejects: [
      [[{}], 0],
      [[{ arc_size: "x", drawn: iso }], 0, "arc_size"],
      [[{ arc_size: 1, drawn: iso, side_a: 1, side_b: 1 }], 0],
      [[{ arc_size: 1, drawn: iso, side_b: 1 }], 0],
    ],
  },
  "a recursive object": {
    samples: [{ name: "a", made: iso, kids: [{ name: "b", made: iso, kids: [{ name: "c", made: iso, kids: [] }] }] }],
    rejects: [
      [
        { name: "a", made: iso, kids: [{ name: "b", made: iso, kids: [{ name: 1, made: iso, kids: [] }] }] },
        "kids",
        0,
        "kids",
        0,
        "name",
      ],
    ],
  },
  "a recursive union": { samples: expressions, rejects: [wrongDeepDown] },
  "a recursive union, renamed": {
    samples: expressions,
    options: { propertyNaming: "PascalCase", readonly: true },
    rejects: [wrongDeepDown],
  },
  "a recursive union that is open": {
    samples: expressions,
    options: { unknownVariants: "keep" },
    rejects: [wrongDeepDown],
  },
  "null as absence": {
    samples: [
      { a: 1, at: iso, b: 1 },
      { a: null, at: null, b: 1 },
    ],
    options: { nullability: "nullAsAbsent" },
    rules: {},
    decodes: [[{ a: null, at: null, b: 1 }, { b: 1 }]],
    both: [
      [{ b: 1 }, { b: 1 }],
      [
        { a: 0, at: iso, b: 1 },
        { a: 0, at: date, b: 1 },
      ],
    ],
  },
  "kept keys never pose as a property": {
    samples: [{ user_id: 1, n: 1 }, { n: 2 }],
    options: { unknownKeys: "keep", propertyNaming: "camelCase" },
    both: [
      [
        { user_id: 1, n: 1, new_key: [1] },
        { userId: 1, n: 1, new_key: [1] },
      ],
    ],
    decodes: [[{ n: 1, userId: "posing" }, { n: 1 }]],
  },
  "awkward keys": {
    samples: [
      String.raw`{"": 1, "it's": {"1st": true}, "a\"b": 2, "*/": 3, "${"$"}{x}": 4, "a\nb\u2028": 5, "鍵": 6, "new": 7, "+": 8, "...": 9, "[k]": 1, "a?": 2, "\\": 3, "length": 4, "prototype": 5, "7": 6}`,
    ],
    rules: { $: { as: "object" } },
    both: [],
  },
  "inherited keys": {
    samples: [
      `{"id": 1, "__proto__": {"admin": true}, "constructor": "${iso}", "toString": null, "valueOf": 1}`,
      '{"id": 2, "valueOf": 2}',
      '{"id": 3, "toString": "a", "valueOf": 3}',
    ],
    rejects: [[{ id: 1 }, "valueOf"]],
  },
  "names that become inherited": {
    samples: [{ id: 1, to_string: iso }, { id: 2 }],
    options: { propertyNaming: "camelCase" },
  },
  "any key in a map": {
    samples: [{ counts: { 10001: 1, 10002: 2 }, days: { 10001: iso, 10002: iso }, free: {} }],
    both: [
      [
        { counts: JSON.parse(ownKeys), days: JSON.parse(`{"__proto__": "${iso}"}`), free: JSON.parse(ownKeys) },
        { counts: JSON.parse(ownKeys), days: { ["__proto__"]: date }, free: JSON.parse(ownKeys) },
      ],
    ],
    rejects: [
      [{ counts: JSON.parse('{"__proto__": "x"}'), days: {}, free: {} }, "counts", "__proto__"],
      [{ counts: { "a\nb": "x" }, days: {}, free: {} }, "counts"],
      [{ counts: {}, days: {}, free: [] }, "free"],
    ],
  },
  "types named like what the module uses": {
    samples: [
      {
        a: { at: iso },
        b: { m: { 10001: 1, 10002: 2 } },
        c: { c: 1 },
        d: { d: [1] },
        e: { e: 1 },
        f: { f: 1 },
        g: { g: iso },
        h: { h: iso },
        i: { i: iso },
        j: { j: iso },
      },
    ],
    rules: Object.fromEntries(
      ["Schema", "Type", "Value", "Key", "Decoder", "DecodeError", "Fail", "Z", "Json", "Class"].map(
        (typeName, index) => [`$.${"abcdefghij"[index]}`, { typeName }],
      ),
    ),
    both: [],
  },
  "awkward enum members": {
    samples: [["it's", 'say "a"', "a|b", "", "__proto__", "1", "a\\b\n"].map((mark) => ({ mark, kind: "toString" }))],
    rules: { "$[*].mark": { as: "enum" }, "$[*].kind": { as: "enum", values: ["b"] } },
    both: [],
    rejects: [
      [[{ mark: "valueOf", kind: "b" }], 0, "mark"],
      [[{ mark: "1", kind: "valueOf" }], 0, "kind"],
    ],
  },
  aliases: {
    samples: [
      { mail: "a", n: 1 },
      { e_mail: "b", n: 1 },
    ],
    options: { unknownKeys: "reject" },
    rules: { "$.mail": { name: "email", aliases: ["e_mail"] } },
    decodes: [
      [
        { e_mail: "b", n: 1 },
        { email: "b", n: 1 },
      ],
      [
        { mail: "a", e_mail: 5, n: 1 },
        { email: "a", n: 1 },
      ],
    ],
    both: [
      [
        { mail: "a", n: 1 },
        { email: "a", n: 1 },
      ],
    ],
    rejects: [
      [{ n: 1 }, "mail"],
      [{ mail: "a", n: 1, surplus: 1 }, "surplus"],
    ],
  },
  "values in text": {
    samples: [{ n: "1.5", on: "true", id: "12", doc: `{"at":"${iso}"}` }],
    rules: { "$.n": { as: "number" }, "$.on": { as: "boolean" }, "$.id": { as: "bigint" }, "$.doc": { as: "json" } },
    both: [
      [
        { n: "-2", on: "false", id: "9007199254740993", doc: `{"at":"${iso}"}` },
        { n: -2, on: false, id: 9007199254740993n, doc: { at: date } },
      ],
    ],
    decodes: [
      [
        { n: 2, on: true, id: 3, doc: `{"at":"${iso}"}` },
        { n: 2, on: true, id: 3n, doc: { at: date } },
      ],
    ],
    rejects: [
      [{ n: " ", on: true, id: 1, doc: "{}" }, "n"],
      [{ n: 1, on: true, id: 1, doc: "{" }, "doc"],
      [{ n: 1, on: true, id: 1, doc: '{"at":1}' }, "doc", "at"],
    ],
  },
  "date formats": {
    samples: [{ a: iso, b: iso, c: iso, d: iso, e: iso }],
    rules: {
      "$.a": { dateFormats: ["epochSeconds", "iso"] },
      "$.b": { dateFormats: ["isoLocal", "iso"] },
      "$.c": { dateFormats: ["javaTime", "iso"] },
      "$.d": { dateFormats: ["dd.MM.yyyy HH:mm", "iso"] },
      "$.e": { dateFormats: ["epochMillis", "iso"] },
    },
    both: [
      [
        {
          a: +date / 1000,
          b: iso.slice(0, -1),
          c: { date: { year: 2031, month: 7, day: 4 }, time: { hour: 8, minute: 30, second: 0, nano: 0 } },
          d: "04.07.2031 08:30",
          e: +date,
        },
        { a: date, b: date, c: date, d: date, e: date },
      ],
    ],
    rejects: [
      [{ a: iso, b: iso, c: iso, d: "31.04.2031 08:30", e: iso }, "d"],
      [{ a: 1e300, b: iso, c: iso, d: iso, e: iso }, "a"],
    ],
  },
  fallbacks: {
    samples: [{ a: 1, b: 1, c: 1, plan: "free", list: [{ id: 1 }] }],
    rules: {
      "$.a": { default: 5 },
      "$.b": { onNull: -1 },
      "$.c": { onMismatch: 0 },
      "$.plan": { enumFallback: "other" },
      "$.list": { skipInvalid: true },
    },
    decodes: [
      [
        { b: null, c: [], plan: "gold", list: [{ id: 1 }, 2, {}, { id: 3, x: 1 }] },
        { a: 5, b: -1, c: 0, plan: "other", list: [{ id: 1 }, { id: 3 }] },
      ],
    ],
    rejects: [
      [{ a: null, b: 1, c: 1, plan: "", list: [] }, "a"],
      [{ b: 1, plan: "", list: [] }, "c"],
      [{ b: 1, c: 1, plan: 1, list: [] }, "plan"],
    ],
  },
  "defaults that convert": {
    samples: [
      { at: iso, owner: { since: iso }, n: 1 },
      { at: null, owner: { since: iso }, n: 1 },
    ],
    options: { nullability: "nullAsAbsent" },
    rules: { "$.at": { default: iso }, "$.owner": { default: { since: iso } } },
    decodes: [
      [
        { at: null, n: 1 },
        { at: date, owner: { since: date }, n: 1 },
      ],
    ],
  },
  envelopes: {
    samples: [{ reply: { last: { rows: [{ at: iso }] }, second: [1, 2] }, status: 200 }],
    rules: {
      $: { unwrap: ["reply"] },
      "$.reply.last": { unwrap: ["rows"], pick: "last" },
      "$.reply.second": { pick: 1 },
    },
    both: [[{ reply: { last: { rows: [{ at: iso }] }, second: [2, 2] } }, { last: { at: date }, second: 2 }]],
    decodes: [
      [
        { reply: { last: { rows: [0, { at: iso }] }, second: ["x", 2, 3] }, status: 1 },
        { last: { at: date }, second: 2 },
      ],
    ],
    rejects: [
      [{ reply: { last: { rows: [0, { at: 1 }] }, second: [1, 2] } }, "reply", "last", "rows", 1, "at"],
      [{ reply: { last: { rows: [{ at: iso }] }, second: [1] } }, "reply", "second"],
    ],
  },
  "groups and flattening": {
    samples: [
      [
        { kind: "bus", from: iso, to: iso, data: { seats: 1, deck: 2 } },
        { kind: "bus", from: iso, data: { seats: 1 } },
        { kind: "boat", from: iso, data: { built: iso } },
      ],
    ],
    rules: {
      "$[*]": { tag: "kind" },
      "$[?@.kind=='bus']": { group: { span: ["from", "to"] } },
      "$[*].data": { flatten: true },
    },
    both: [
      [
        [
          { kind: "bus", from: iso, data: { seats: 3 } },
          { kind: "boat", from: iso, data: { built: iso } },
        ],
        [
          { kind: "bus", span: { from: date }, seats: 3 },
          { kind: "boat", from: date, built: date },
        ],
      ],
    ],
  },
  "a rule for one variant of an open union": {
    samples: [events],
    options: { unknownVariants: "keep" },
    rules: { "$[?@.event_kind=='closed']": { group: { about: ["by", "reason_code"] } } },
    both: [
      [
        events,
        [
          { event_kind: "opened", opened_at: date, by: "ann" },
          { event_kind: "closed", about: { reason_code: 4, by: "bo" } },
        ],
      ],
    ],
  },
  "one-way fields": {
    samples: [{ id: 1, secret: iso, debug: 1, n: 1 }],
    options: { unknownKeys: "reject" },
    rules: { "$.id": { only: "decode" }, "$.secret": { only: "encode" }, "$.debug": { omit: true } },
    decodes: [
      [
        { id: 1, secret: 5, debug: 1, n: 1 },
        { id: 1, n: 1 },
      ],
    ],
    encodes: [
      [
        { id: 1, secret: date, n: 1 },
        { secret: iso, n: 1 },
      ],
      [{ id: 1, n: 1 }, { n: 1 }],
    ],
    rejects: [[{ n: 1 }, "id"]],
  },
  "null and empty on the way out": {
    samples: [
      { a: iso, b: iso, c: [1], d: 1 },
      { b: null, c: [] },
    ],
    rules: {
      "$.a": { writeNull: true },
      "$.b": { writeNull: false },
      "$.c": { omitEmpty: true },
      "$.d": { writeNull: true },
    },
    encodes: [
      [
        { b: null, c: [] },
        { a: null, d: null },
      ],
      [
        { a: date, b: date, c: [1], d: 0 },
        { a: iso, b: iso, c: [1], d: 0 },
      ],
    ],
  },
  brands: {
    samples: [{ user_id: "u", friend: { user_id: "v", age: "3" } }],
    rules: { "$..user_id": { brand: "UserId" }, "$.friend.age": { as: "number", brand: "Years" } },
    both: [
      [
        { user_id: "u", friend: { user_id: "v", age: "3" } },
        { user_id: "u", friend: { user_id: "v", age: 3 } },
      ],
    ],
    usage: "root.user_id = root.friend.user_id;\n// @ts-expect-error\nroot.user_id = 'plain';\nreturn root;",
  },
  "the user's own conversions": {
    samples: [{ prices: [1, null], place: { x: 1, y: 2 } }],
    rules: {
      "$.prices[*]": { custom: { from: "./money.js", type: "Money", decode: "new Money", encode: "Money.toJson" } },
      "$.place": { custom: { from: "./money.js", type: "Point", decode: "value", encode: "root" } },
    },
    both: [
      [
        { prices: [5, null], place: { x: 1, y: 2 } },
        { prices: [{ cents: 5 }, null], place: [1, 2] },
      ],
    ],
    rejects: [
      [{ prices: [1, -1], place: { x: 1, y: 2 } }, "prices", 1],
      [{ prices: [], place: { x: 1 } }, "place", "y"],
    ],
  },
};
