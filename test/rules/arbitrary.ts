import fc from "fast-check";
import { explain } from "../../src/check/explain.js";
import { isObject, keyStep } from "../../src/model/json.js";

const address = (city) => ({ street: `1 ${city} Road`, city, zip_code: "1000", geo: { lat: 1.5, lng: 2.5 } });
const leaf = (label) => ({ label, weight: 1, meta: { by: "a" }, children: [] });
const literal = (value) => ({ op: "literal", value });

/** Sets of samples that between them have each kind of type that inference makes. */
export const sampleSets = [
  [
    { id: 1, total: "9.5", at: "2031-05-04T10:00:00Z", paid: "true", note: null, tags: ["a"], extra: null },
    { id: 2, total: "3", at: "2031-05-05T10:00:00Z", paid: "false", note: "x", tags: [], coupon: { code: "A" } },
  ],
  [{ billing: address("Oslo"), shipping: address("Bern"), lines: [{ sku: "a", price: { amount: 1, ccy: "EUR" } }] }],
  [
    [
      { type: "card", id: 1, data: { last4: "4242", limits: [1] }, fee: null },
      { type: "bank", id: 2, data: { iban: "XX00" }, fee: 2, memo: "m" },
    ],
  ],
  [
    { ok: true, result: { rows: [{ id: 1, seen: 1900000000 }], next: null } },
    { ok: false, error: { code: 4, text: "no" } },
  ],
  [{ ...leaf("root"), children: [{ ...leaf("a"), children: [leaf("b")] }, leaf("c")] }],
  [{ op: "add", left: { op: "add", left: literal(1), right: literal(2) }, right: literal(3) }, literal(4)],
  [
    {
      stock: { 101: { count: 1, bins: ["a"] }, 202: { count: 2, bins: [] }, 303: { count: 0, bins: ["b"] } },
      none: {},
    },
  ],
  [
    {
      body: '{"a":1,"list":[{"b":"2"}]}',
      pairs: [
        ["a", 1],
        ["b", 2],
        ["c", 3],
      ],
      either: [1, "x", { a: 1 }, null],
    },
  ],
  [Array.from({ length: 24 }, (_, n) => (n % 2 ? { circle: { r: n }, id: n } : { box: { w: n }, id: n, z: 1 }))],
];

/** Every place in a value, with what it holds. */
export function placesIn(value, path = []) {
  const parts = Array.isArray(value) ? [...value.entries()] : isObject(value) ? Object.entries(value) : [];
  return [{ path, value }, ...parts.flatMap(([step, part]) => placesIn(part, [...path, step]))];
}

/** The source of the module that the `custom` rules here import. */
export const boxSource = `export class Box {
  constructor(readonly held: unknown) {}
  static open<Wire>(box: Box): Wire {
    return box.held as Wire;
  }
}`;

/** Rules that suit a value more often than not, so that most combinations get past validation. */
function rulesFor(value) {
  const one = (rule, ...values) => fc.constantFrom(...values).map((chosen) => ({ [rule]: chosen }));
  const keys = isObject(value) ? Object.keys(value) : [];
  const anywhere = [
    ...["nullable", "optional", "writeNull"].map((rule) => one(rule, true, false)),
    ...["default", "onNull", "onMismatch"].map((rule) => one(rule, value, value, value, null)),
    one("name", "renamed", "id", "odd name"),
    one("typeName", "Named", "Other"),
    one("aliases", ["alias"], ["id"]),
    one("only", "decode", "encode"),
    fc.oneof(one("omit", true), one("since", 2), one("until", 2), one("as", "unknown")),
    one("custom", { from: "./box.js", type: "Box", decode: "new Box", encode: "Box.open" }),
  ];
  const dates = one(
    "dateFormats",
    ["iso", "epochSeconds"],
    ["epochMillis", "dd/MM/yyyy", "iso"],
    ["javaTime", "isoLocal"],
  );
  const scalar = [
    one("brand", "Mark", "Id"),
    dates,
    one("as", "string", "number", "boolean", "bigint", "date", "enum"),
  ];
  const text = [
    one("values", ["more"]),
    one("open", true, false),
    one("enumFallback", "other"),
    ...(/^\{/.test(String(value)) ? [one("as", "json")] : []),
  ];
  const array = [one("skipInvalid", true), one("pick", "first", "last", 1), one("omitEmpty", true), one("as", "tuple")];
  const object =
    keys.length === 0
      ? [one("omitEmpty", true)]
      : [
          one("flatten", true),
          one("open", true, false),
          one("as", "map", "object"),
          one("tag", false, keys[0]),
          one("unwrap", ...keys.map((key) => [key])),
          fc.subarray(keys, { minLength: 1 }).map((some) => ({ group: { bundle: some } })),
        ];
  const own = Array.isArray(value)
    ? array
    : isObject(value)
      ? object
      : typeof value === "string"
        ? [...scalar, ...text]
        : scalar;
  const rule = fc.oneof(fc.oneof(...anywhere), fc.oneof(...own));
  return fc.array(rule, { minLength: 1, maxLength: 3 }).map((rules) => Object.assign({}, ...rules));
}

/** One path with its rules. The path is the one that `explain` gives for a place, or a wider one. */
export function arbitraryEntry(model, samples, root = 0) {
  const places = samples.flatMap((sample) =>
    placesIn(sample).flatMap(({ path, value }) => {
      const rulePath = explain(model, sample, path, root)?.rulePath;
      const key = path.at(-1);
      const wider =
        typeof key === "string" ? [`$..${keyStep(key).replace(/^\./, "")}`, rulePath?.replace(/\.\w+$/, ".*")] : [];
      return rulePath === undefined ? [] : [{ paths: [rulePath, rulePath, rulePath, ...wider], value }];
    }),
  );
  return fc.constantFrom(...places).chain(({ paths, value }) => fc.tuple(fc.constantFrom(...paths), rulesFor(value)));
}

export const arbitraryOptions = fc.record(
  {
    propertyNaming: fc.constantFrom("preserve", "camelCase"),
    nullability: fc.constantFrom("infer", "infer", "nullish", "nullAsAbsent"),
    unknownKeys: fc.constantFrom("strip", "keep", "reject"),
    unknownVariants: fc.constantFrom("reject", "keep"),
    unknownEnumValues: fc.constantFrom("reject", "keep"),
    enumStyle: fc.constantFrom("union", "const", "enum"),
    readonly: fc.boolean(),
    apiVersion: fc.constantFrom(1, 2),
  },
  { requiredKeys: [] },
);

const strays = [
  undefined,
  null,
  7,
  1.5,
  true,
  "",
  "12",
  "false",
  "more",
  "2031-02-30T00:00:00Z",
  "04/05/2031",
  [],
  {},
  [null],
];

/** A sample with one place replaced or removed, or with one key added. */
export function arbitraryDeparture(samples) {
  const places = samples.flatMap((sample) => placesIn(sample).map(({ path }) => ({ sample, path })));
  const key = fc.constantFrom(undefined, undefined, undefined, "alias", "stray");
  return fc
    .tuple(fc.constantFrom(...places), fc.constantFrom(...strays), key)
    .map(([{ sample, path }, stray, added]) => {
      const holder = { root: structuredClone(sample) };
      const steps = ["root", ...path];
      const parent = steps.slice(0, -1).reduce((value, step) => value[step], holder);
      parent[added !== undefined && isObject(parent) ? added : steps.at(-1)] = stray;
      return JSON.parse(JSON.stringify(holder.root ?? null));
    });
}
