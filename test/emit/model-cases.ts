import type { Constraints, Model, Type } from "../../src/model/model.js";
import { date, literal, model, number, object, ref, string } from "./models.js";

/** A model that is written out, with wire values that round-trip, and others that fail at a path. */
export interface ModelCase {
  readonly model: Model;
  readonly accepts: readonly unknown[];
  readonly rejects: readonly (readonly [wire: unknown, ...path: (string | number)[]])[];
  /** The body of a function of `root: Root`, which must compile. */
  readonly usage?: string;
}

const iso = "2031-07-04T08:30:00.000Z";
const nothing = { kind: "null" } as const;
const boolean = { kind: "boolean" } as const;
const unknown = { kind: "unknown" } as const;
const limited = (type: Type, constraints: Constraints) => ({ ...type, constraints }) as Type;
const listOf = (item: Type): Type => ({ kind: "array", item });
const either = (...members: Type[]): Type => ({ kind: "mixed", members });
const anyOf = (...members: Type[]): Type => ({ kind: "mixed", members, overlapping: true });
const tagged = (key: string, ids: number[], open = false): Type => ({
  kind: "tagged",
  key,
  variants: ids.map(ref),
  open,
});

const common = { id: { type: string, name: "blockId" }, made: date, "note?": string, hidden: boolean, rank: number };
const block = { id: "b", made: iso, hidden: false, rank: 1 };
const media = { url: string, size: number };
const pet = { name: string, kind: string, "born?": date, legs: either(number, nothing) };
const tom = { name: "Tom", kind: "cat", legs: 4, lives: 9 };

export const modelCases: Readonly<Record<string, ModelCase>> = {
  "fields that all variants share": {
    model: model({
      Root: listOf(ref(1)),
      Block: tagged("type", [2, 3, 4]),
      TextBlock: object({ type: literal("text"), ...common, text: string }),
      Divider: object({ ...common, type: literal("divider") }),
      Media: tagged("type", [5, 6]),
      Photo: object({ type: literal("photo"), ...common, ...media, taken: date }),
      Video: object({ type: literal("video"), ...common, ...media }),
      MediaBase: object({ taken: string }),
    }),
    accepts: [
      [
        { ...block, type: "text", text: "a", note: "n" },
        { ...block, type: "divider" },
        { ...block, type: "photo", url: "u", size: 1, taken: iso },
      ],
    ],
    rejects: [[[{ ...block, type: "video", url: "u", size: 1, made: 1 }], 0, "made"]],
    usage: "return root.map((block): [Date, string] => [block.made, block.type === 'text' ? block.text : '']);",
  },
  "a shared field that one variant narrows": {
    model: model({
      Root: tagged("type", [1, 2, 3]),
      Page: object({ type: literal("page"), ...common, parent: either(ref(0), nothing), size: number }),
      Table: object({ type: literal("table"), ...common, parent: either(ref(0), nothing), size: number }),
      Row: object({ type: literal("row"), ...common, parent: ref(2), size: string }),
    }),
    accepts: [{ ...block, type: "row", size: "a", parent: { ...block, type: "table", size: 1, parent: null } }],
    rejects: [[{ ...block, type: "row", size: "a", parent: null }, "parent"]],
  },
  "bases that are narrowed, or do not fit": {
    model: model({
      Root: object({ cat: ref(2), "pet?": ref(1), "odd?": ref(4), "twin?": ref(5), "dog?": ref(6) }),
      Pet: object(pet),
      Cat: object(
        { ...pet, kind: literal("cat"), legs: number, lives: number, "owner?": ref(7) },
        { bases: [ref(1), ref(3)] },
      ),
      Owned: object({ "owner?": ref(7), name: string }),
      Odd: object({ ...pet, name: number }, { bases: [ref(1)] }),
      Twin: object(pet, { bases: [ref(1)] }),
      Dog: object({ ...pet, breed: string }, { bases: [ref(1)], closed: true }),
      Owner: object({ "cat?": ref(2) }),
    }),
    accepts: [
      { cat: { ...tom, owner: { cat: tom } }, odd: { name: 1, kind: "k", legs: null } },
      { cat: tom, dog: { name: "Rex", kind: "dog", legs: 3, born: iso, breed: "pug" } },
    ],
    rejects: [
      [{ cat: { ...tom, kind: "dog" } }, "cat", "kind"],
      [{ cat: tom, dog: { ...tom, breed: "pug" } }, "dog", "lives"],
    ],
    usage: "root.pet = root.cat;\nreturn root;",
  },
  "a base whose enum is narrowed": {
    model: model({
      Root: object({ closed: ref(2), "any?": ref(1) }),
      Issue: object({ id: number, title: string, opened: date, "state?": ref(3) }),
      ClosedIssue: object({ id: number, title: string, opened: date, state: literal("closed") }, { bases: [ref(1)] }),
      State: { kind: "enum", values: ["open", "closed"], open: false },
    }),
    accepts: [{ closed: { id: 1, title: "a", opened: iso, state: "closed" } }],
    rejects: [
      [{ closed: { id: 1, title: "a", opened: iso, state: "open" } }, "closed", "state"],
      [{ closed: { id: 1, title: "a", opened: iso } }, "closed", "state"],
    ],
  },
  "typed keys beside listed ones": {
    model: model({
      Root: object(
        { total: { type: number, name: "count" }, "state?": literal("on"), "free?": ref(2) },
        { rest: either(ref(1), nothing) },
      ),
      Entry: object({ at: date, "state?": literal("on") }, { rest: string }),
      Free: object({ id: number }, { rest: unknown }),
    }),
    accepts: [
      { total: 2, en: { at: iso, more: "a" }, fr: null, free: { id: 1, any: [{}] } },
      JSON.parse(`{"total": 1, "__proto__": {"at": "${iso}"}}`),
    ],
    rejects: [
      [{ total: 1, en: { at: iso, more: 1 } }, "en", "more"],
      [{ total: 1, en: 1 }, "en"],
    ],
  },
  "tuples that go on, or are empty": {
    model: model({
      Root: object({
        "a?": { kind: "tuple", items: [string, number], rest: either(date, nothing) },
        "b?": { kind: "tuple", items: [date], rest: listOf(boolean) },
        "c?": { kind: "tuple", items: [] },
      }),
    }),
    accepts: [
      { a: ["a", 1], b: [iso], c: [] },
      { a: ["a", 1, iso, null], b: [iso, [true], []] },
    ],
    rejects: [
      [{ a: ["a"] }, "a"],
      [{ a: ["a", 1, iso, 1] }, "a", 3],
      [{ c: [1] }, "c"],
    ],
  },
  constraints: {
    model: model({
      Root: object({
        "count?": limited(number, { integer: true }),
        "age?": limited(number, { integer: true, minimum: 0, maximum: 150 }),
        "share?": either(limited(number, { exclusiveMinimum: -0.5, exclusiveMaximum: 1 }), nothing),
        "code?": limited(string, { minLength: 2, maxLength: 3 }),
        "path?": either(limited(string, { pattern: " ?^/\\p{L}+\n?$" }), boolean),
        "tags?": limited(listOf(unknown), { minItems: 1, maxItems: 3, uniqueItems: true }),
        "pair?": limited({ kind: "array", item: number, skipInvalid: true }, { maxItems: 2 }),
        "days?": limited(listOf(date), { minItems: 1 }),
      }),
    }),
    accepts: [
      { count: 1e20, age: 0, share: null, code: "😀😀😀", path: "/é", tags: [1, "1", [1]], pair: [1], days: [iso] },
      { age: 150, share: 0.99, path: true, tags: [{ a: 1, b: 2 }, { a: 2, b: 1 }, null] },
    ],
    rejects: [
      [{ count: 0.5 }, "count"],
      [{ age: -1 }, "age"],
      [{ age: 151 }, "age"],
      [{ share: -0.5 }, "share"],
      [{ share: 1 }, "share"],
      [{ code: "😀" }, "code"],
      [{ code: "abcd" }, "code"],
      [{ path: "a" }, "path"],
      [{ tags: [] }, "tags"],
      [{ tags: [1, 2, 3, 4] }, "tags"],
      [
        {
          tags: [
            { a: 1, b: [2] },
            { b: [2], a: 1 },
          ],
        },
        "tags",
      ],
      [{ pair: [1, "a", 2] }, "pair"],
      [{ days: [] }, "days"],
    ],
  },
  "literals of any scalar, and of none": {
    model: model({
      Root: object({
        "level?": literal(1, 2.5, "max", false),
        "on?": either(literal(true), string, nothing),
        "no?": literal(),
        "empty?": ref(1),
      }),
      Empty: object({}, { closed: true }),
    }),
    accepts: [
      { level: 2.5, on: true, empty: {} },
      { level: false, on: "a" },
    ],
    rejects: [
      [{ level: true }, "level"],
      [{ on: false }, "on"],
      [{ no: 1 }, "no"],
      [{ empty: { a: 1 } }, "empty", "a"],
    ],
  },
  "members that overlap": {
    model: model({
      Root: object({
        "who?": anyOf(ref(1), ref(2), ref(3), nothing),
        "when?": anyOf(date, string),
        "list?": anyOf(listOf(string), listOf(ref(2)), listOf(number)),
        "size?": anyOf(limited(number, { maximum: 0 }), limited(number, { minimum: 10 }), literal(5, "auto")),
        "mode?": anyOf(ref(4), string),
        "open?": anyOf(ref(2), unknown),
      }),
      Brief: object({ id: number }),
      Dated: object({ id: number, seen: { type: date, name: "seenAt" } }),
      Noted: object({ id: number, seen: { type: listOf(date), name: "seenAt" }, "note?": string }),
      Mode: { kind: "enum", values: ["fast", "slow"], open: false },
    }),
    accepts: [
      { who: { id: 1 }, when: iso, list: ["a"], size: 5, mode: "fast", open: { id: 1, seen: iso } },
      {
        who: { id: 1, seen: iso },
        when: "soon",
        list: [{ id: 1, seen: iso }],
        size: 10,
        open: { id: 1, seen: iso, x: 1 },
      },
      { who: { id: 1, seen: [iso] }, list: [1], size: "auto", mode: "other", open: [1] },
      { who: null, list: [] },
    ],
    rejects: [
      [{ who: { seen: iso } }, "who"],
      [{ list: [{ id: 1, seen: 1 }] }, "list"],
      [{ list: [1, "a"] }, "list"],
      [{ size: 6 }, "size"],
    ],
  },
  "objects that an array or a date would pass for": {
    model: model({
      Root: object({
        "a?": either(ref(1), listOf(date), date),
        "b?": either(ref(1), { kind: "tuple", items: [date, string] }),
        "c?": either(ref(2), listOf(date)),
        "d?": either({ kind: "map", value: date }, listOf(date), date),
        "e?": either({ kind: "map", value: unknown }, listOf(date), date),
      }),
      Loose: object({ "at?": date }),
      Sized: object({ length: number, "at?": date }),
    }),
    accepts: [
      { a: { at: iso }, b: {}, c: { length: 1, at: iso }, d: { x: iso }, e: { x: 1 } },
      { a: [iso], b: [iso, "a"], c: [iso], d: [iso], e: [iso] },
      { a: iso, d: iso, e: iso },
    ],
    rejects: [[{ c: { at: iso } }, "c", "length"]],
  },
  "one open union and one open enum among closed ones": {
    model: model({
      Root: object({ open: ref(1), closed: ref(2), loose: ref(5), strict: ref(6) }),
      Open: tagged("type", [3], true),
      Closed: tagged("type", [3, 4]),
      Card: object({ type: literal("card"), paid: date }),
      Cash: object({ type: literal("cash") }),
      Loose: { kind: "enum", values: ["a"], open: true },
      Strict: { kind: "enum", values: ["a"], open: false },
    }),
    accepts: [{ open: { type: "new", x: 1 }, closed: { type: "card", paid: iso }, loose: "b", strict: "a" }],
    rejects: [
      [{ open: { type: "card" }, closed: { type: "cash" }, loose: "a", strict: "a" }, "open", "paid"],
      [{ open: { type: "new" }, closed: { type: "new" }, loose: "a", strict: "a" }, "closed"],
      [{ open: { type: "new" }, closed: { type: "cash" }, loose: "a", strict: "b" }, "strict"],
    ],
  },
};
