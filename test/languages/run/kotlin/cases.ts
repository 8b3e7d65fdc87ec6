import fs from "node:fs";
import { modelCases } from "../../../emit/model-cases.js";
import { literal, model, object, ref, string } from "../../../emit/models.js";
import { sampleSets } from "../../samples.js";

const texts = (values) => values.map((value) => JSON.stringify(value));
const cookbook = fs.readFileSync(new URL("../../../../docs/cookbook.md", import.meta.url), "utf8");

/** The modules that the cookbook's `custom` rules import, as `[stem, code]`. */
export const typeScriptModules = [...cookbook.matchAll(/^```ts\n\/\/ (\w+)\.ts\n(.*?)^```/gms)].map(
  ([, ...rest]) => rest,
);

/** The same in Kotlin. */
export const percent = `class Percent(val value: Double) {
    init {
        require(value in 0.0..100.0) { "out of range" }
    }

    companion object {
        fun toJson(percent: Percent): Double = percent.value
    }
}`;

/** Each case has a request, and in `wire` more texts to try beside its samples. */
export const recipes = cookbook.split(/^### /m).flatMap((section) =>
  [...section.matchAll(/^```text\n(.*?)^```/gms)].map(([, block]) => {
    const lines = block
      .trimEnd()
      .split("\n")
      .map((line) => /^(\w+) +(.*)$/.exec(line).slice(1));
    const given = (word) => lines.flatMap(([first, text]) => (first === word ? [text] : []));
    const side = (word, index) => given(word).map((text) => text.split("  ->  ")[index]);
    const [rules, options] = ["rules", "options"].map((word) => JSON.parse(given(word)[0] ?? "{}"));
    const wire = [...side("decode", 0), ...side("both", 0), ...side("encode", 1), ...given("reject")];
    return { title: section.split("\n")[0], samples: given("sample"), rules, options, wire };
  }),
);

const awkward = [
  "$ref",
  "$".concat("{x}"),
  "a`b",
  "class",
  "in",
  "it",
  "value",
  "size",
  "to",
  "#get",
  "*/",
  "/*",
  "+1",
  "-1",
  "3d",
  "_id",
  "id",
  "Id",
  "_",
  "user_id",
  "userId",
  "isOpen",
  "open",
  "xPos",
  'say "hi"',
  "a\\b",
  "a\nb",
  "größe",
  "名前",
  "😀",
  "\u2028",
];
const awkwardObject = Object.fromEntries(awkward.map((key) => [key, key]));

const payments = [
  { type: "card", id: 1, paid_at: "2026-03-01T10:00:00Z", last4: "4242", note: null },
  { type: "card", id: 2, paid_at: "2026-03-01T11:30:00.25+02:00", last4: "1881", note: "Gift" },
  { type: "bank", id: 3, paid_at: "2026-03-02T09:15:00Z", iban: "XX00 1234" },
];

const dates = {
  local: ["isoLocal", "2031-05-04T10:30:15.5", "2031-05-04T10:30", "2031-05-04T10:30:15Z", "2031-02-30T10:30"],
  iso: [
    "iso",
    "2031-05-04T10:30:15Z",
    "2031-05-04t10:30:15z",
    "2031-05-04T10:30Z",
    "2031-05-04T24:00:00Z",
    "2031-05-04T23:59:60Z",
    "9999-12-31T23:59:59-08:00",
  ],
  jackson: [
    "yyyy-MM-dd'T'HH:mm:ss.SSSXX",
    "2031-05-04T10:30:15.250+0200",
    "2031-05-04T10:30:15.250Z",
    "2031-05-04T10:30:15.25Z",
  ],
  mail: [
    "EEE, d MMM yyyy H:mm:ss 'GMT'",
    "Sun, 4 May 2031 9:30:15 GMT",
    "Mon, 4 May 2031 9:30:15 GMT",
    "Sun, 04 may 2031 09:30:15 GMT",
  ],
  packed: ["yyyyMMddHHmmssSSS", "20310504103015250", "20310230103015250"],
  month: ["[MM#yyyy]", "[05#2031]", "[13#2031]"],
  clock: ["HH:mmX", "10:30+02", "10:30+0230", "24:00Z"],
  seconds: ["epochSeconds", 86400.5, -1, 9e12],
  millis: ["epochMillis", 86400000, 1.6],
  gson: [
    "javaTime",
    { date: { year: 2031, month: 5, day: 4 }, time: { hour: 1, minute: 2, second: 3, nano: 4000000 } },
    { date: { year: 2031, month: 2, day: 30 }, time: { hour: 1, minute: 2, second: 3, nano: 0 } },
  ],
};
const firstDates = Object.fromEntries(Object.entries(dates).map(([key, [, first]]) => [key, first]));

/** What the cookbook does not show: each kind of type, each option, and rules upon rules. */
export const shapes = [
  ...Object.entries(sampleSets).map(([title, samples]) => ({ title, samples: texts(samples) })),
  { title: "a union that annotations cover", samples: texts([payments]) },
  {
    title: "a union that annotations cover, in a class that they do not",
    samples: texts([{ total: "1.5", payments }]),
    rules: { "$.total": { as: "number" } },
  },
  {
    title: "classes that annotations cover, around one that they do not",
    samples: texts([
      {
        id: 1,
        state: "on",
        tags: ["a"],
        stock: { a: 1.5 },
        extra: null,
        blobs: [],
        at: "2026-03-01T10:00:00Z",
        retries: 2,
        lines: [{ price: "1.5", item: { item_id: 1, sizes: [[1.5]] } }],
      },
    ]),
    rules: {
      "$.state": { as: "enum" },
      "$.stock": { as: "map" },
      "$.retries": { default: 3 },
      "$.lines[*].price": { as: "number" },
    },
  },
  {
    title: "keys and values that look like code",
    samples: texts([{ plain: awkwardObject, adapted: { ...awkwardObject, "": "1" }, members: awkward }]),
    options: { maps: "never" },
    rules: {
      "$.members[*]": { as: "enum" },
      "$.adapted.it": { optional: true },
      "$.adapted.size": { values: [""], enumFallback: "$other" },
    },
  },
  {
    title: "a union by shape, a string or an object, and numbers of both sizes",
    samples: [
      ...Array(6).fill(
        '{"result": {"data": {"id": 1}, "took": 2.5}, "owner": "ada", "n": 1.5, "big": 123456789012345678901234567890}',
      ),
      ...Array(6).fill(
        '{"result": {"error": "gone", "code": 4}, "owner": {"name": "Ada"}, "n": 9007199254740993, "big": 1}',
      ),
      '{"result": {"error": "gone", "code": 4}, "owner": null, "n": 2, "big": -9007199254740993}',
    ],
    wire: ['{"result": {"data": {"id": 1}, "took": 2.5, "code": 4}, "owner": null, "n": 2, "big": 1}'],
  },
  {
    title: "tags that are numbers or booleans",
    samples: texts([
      {
        a: [
          { op: 1, x: "a" },
          { op: 2, y: true },
        ],
        b: [{ ok: true, value: "v" }, { ok: false }],
        c: [
          { type: "a", x: "1" },
          { type: "b", x: "2" },
          { type: "c", y: true },
        ],
      },
    ]),
    rules: { "$.a[*]": { tag: "op", open: true }, "$.b[*]": { tag: "ok" }, "$.c[*]": { tag: "type" } },
    wire: ['{"a": [{"op": 2.0, "y": true}, {"op": 3, "z": null}], "b": [], "c": []}'],
  },
  ...["keep", "reject"].map((unknownKeys) => ({
    title: `unknownKeys: ${unknownKeys}`,
    samples: texts([{ sku: "A", amount: 1.5, ccy: "EUR", trace: "t", events: payments.slice(1) }]),
    options: { unknownKeys },
    rules: { $: { group: { price: ["amount", "ccy"] } }, "$.trace": { omit: true }, "$.events[*]": { tag: "type" } },
  })),
  ...["nullish", "nullAsAbsent"].map((nullability) => ({
    title: `nullability: ${nullability}`,
    samples: texts([
      { a: "x", b: { id: 1 }, c: null, d: [1.5] },
      { a: null, c: null, d: null },
    ]),
    options: { nullability },
  })),
  {
    title: "every format of date",
    samples: texts([firstDates]),
    rules: Object.fromEntries(Object.entries(dates).map(([key, [format]]) => [`$.${key}`, { dateFormats: [format] }])),
    wire: texts(
      Object.entries(dates).flatMap(([key, [, ...values]]) => values.map((value) => ({ ...firstDates, [key]: value }))),
    ),
  },
  {
    title: "rules upon rules",
    samples: texts([
      {
        a: { b: [{ n: "1" }, { n: "2" }] },
        when: "2031-05-04",
        ids: ["x", null],
        doc: '[{"n":1}]',
        opt: [1.5],
        both: ["a"],
        any: null,
        inner: { deep: { x: true }, y: "1" },
        list: ["a", "b"],
      },
    ]),
    rules: {
      "$.a": { unwrap: ["b"], pick: "last", nullable: true, aliases: ["z"], default: { b: [{ n: "9" }] } },
      "$.a.b[*].n": { as: "number", brand: "Amount", onMismatch: "0" },
      "$.when": { dateFormats: ["yyyy-MM-dd"], optional: true, writeNull: true },
      "$.ids[*]": { brand: "Id" },
      "$.doc": { as: "json", skipInvalid: true },
      "$.opt": { optional: true, nullable: true, omitEmpty: true },
      "$.both": { nullable: true, omitEmpty: true },
      "$.any": { writeNull: false },
      "$.inner": { flatten: true },
      "$.inner.deep": { flatten: true },
      "$.list": { pick: 1 },
    },
  },
  { title: "a root that is a list of timestamps", samples: ['["2026-03-01T10:00:00Z", null]'] },
  {
    title: "a root that is a map of itself",
    samples: ['{"a": {"b": {"c": {}}}}'],
    rules: { $: { as: "map" }, "$..*": { as: "map" } },
  },
  { title: "a root that is a number or null", samples: ["1.5", "null"] },
];

const steps = ["created", "started", "paused", "resumed", "finished"].map((step) => `response.output.${step}`);

const ownModels = {
  "several tags to one variant, and a variant with none but its tag": {
    model: model({
      Root: { kind: "array", item: ref(1) },
      Event: { kind: "tagged", key: "type", variants: [ref(2), ref(3), ref(4)], open: false },
      Step: object({ type: literal(...steps), at: string }),
      Coded: object({ type: literal(1, 2), at: string }),
      Done: object({ type: literal("done") }),
    }),
    accepts: [[{ type: steps[4], at: "x" }, { type: 2, at: "y" }, { type: "done" }]],
    rejects: [[[{ type: "response.output" }]]],
  },
};

/** Models that only a schema leads to. Where it has an integer Kotlin has a `Long`, which 1e20 is too large for. */
export const models = Object.entries({ ...modelCases, ...ownModels }).map(([title, { model, accepts, rejects }]) => ({
  title,
  model,
  samples: texts(accepts).map((text) => text.replace(String(1e20), "1e15")),
  wire: texts(rejects.map(([wire]) => wire)),
}));
