const at = new Date("2031-05-04T08:30:00Z");
const pets = [
  { kind: "cat", age: 3, info: { lives: 9 } },
  { kind: "dog", age: 5, info: { breed: "pug" }, walks: 2 },
];
const node = (label, children = []) => ({ label, size: "1", children });
const tree = node("a", [node("b", [node("c")]), node("d")]);
const place = (city) => ({ street: "High Street", city, zip: "1000", country: "Norway" });

/**
 * What each rule does, alone and with others. `both` and `decodes` hold pairs of a wire value and the program's value,
 * which is the same unless given. `encodes` has them the other way round. `usage` must compile.
 */
export const examples = {
  "name, with any text": {
    samples: [{ a: 1, b: 2 }],
    rules: { "$.a": { name: "b" }, "$.b": { name: "it's */ a" } },
    both: [
      [
        { a: 1, b: 2 },
        { b: 1, "it's */ a": 2 },
      ],
    ],
  },
  "name makes propertyNaming give way": {
    samples: [{ user_id: 1, owner: 2 }],
    options: { propertyNaming: "camelCase" },
    rules: { "$.owner": { name: "owner_id" } },
    both: [
      [
        { user_id: 1, owner: 2 },
        { userId: 1, owner_id: 2 },
      ],
    ],
  },
  "aliases are read in order, after the own key": {
    samples: [{ old: 1 }],
    options: { unknownKeys: "reject" },
    rules: { "$.now": { aliases: ["old", "older"] } },
    decodes: [
      [{ older: 3, old: 2 }, { now: 2 }],
      [{ old: 2, now: 1 }, { now: 1 }],
    ],
    encodes: [[{ now: 1 }, { now: 1 }]],
    rejects: [{}, { old: "x" }],
  },
  "typeName declares an inline type, and looks through null": {
    samples: [
      { ids: [1], owner: { id: 1 }, key: 1 },
      { ids: [], owner: null, key: "a" },
    ],
    rules: { "$.ids": { typeName: "Ids" }, "$.owner": { typeName: "Person" }, "$.key": { typeName: "Lookup" } },
    both: [[{ ids: [2], owner: null, key: "b" }]],
    usage:
      "const ids: M.Ids = [1];\nconst key: M.Lookup = root.key;\nconst person: M.Person = root.owner ?? { id: 1 };\nreturn [ids, key, person.id];",
  },
  "typeName on the root keeps the functions": {
    samples: [{ a: 1 }],
    rules: { $: { typeName: "Reply" } },
    both: [[{ a: 2 }]],
    usage: "const reply: M.Reply = root;\nreturn reply.a;",
  },
  "nullable and optional overrule the samples either way": {
    samples: [
      { a: 1, b: 1, c: 1, d: 1 },
      { a: 1, b: 1, c: null },
    ],
    rules: {
      "$.a": { nullable: true },
      "$.b": { optional: true },
      "$.c": { nullable: false },
      "$.d": { optional: false },
    },
    both: [[{ a: null, c: 1, d: 1 }]],
    rejects: [
      { c: 1, d: 1 },
      { a: 1, b: null, c: 1, d: 1 },
      { a: 1, c: null, d: 1 },
      { a: 1, c: 1 },
    ],
  },
  "nullable on elements, map values and the root": {
    samples: [{ list: [1], map: { a: 1 } }],
    rules: {
      $: { nullable: true },
      "$.list[*]": { nullable: true },
      "$.map": { as: "map" },
      "$.map.*": { nullable: true },
    },
    both: [[null], [{ list: [null], map: { z: null } }]],
    rejects: [{ list: null, map: {} }],
  },
  "nullable overrules nullAsAbsent": {
    samples: [
      { a: 1, b: 1 },
      { a: null, b: null },
    ],
    options: { nullability: "nullAsAbsent" },
    rules: { "$.a": { nullable: true } },
    decodes: [[{ a: null, b: null }, { a: null }]],
  },
  "as string undoes an enum and a date": {
    samples: Array.from({ length: 40 }, (_, n) => ({ status: n % 2 ? "open" : "shut", at: at.toISOString() })),
    rules: { "$.*": { as: "string" } },
    both: [[{ status: "ajar", at: "soon" }]],
  },
  "as object undoes a map": {
    samples: [{ 101: 1, 202: 2, 303: 3 }],
    rules: { $: { as: "object" }, "$['202']": { optional: true } },
    both: [[{ 101: 1, 303: 3 }]],
    rejects: [{ 404: 1 }],
  },
  "as tuple, with a rule on one position": {
    samples: [{ point: ["1", "2"] }],
    rules: { "$.point": { as: "tuple" }, "$.point[1]": { as: "number" } },
    both: [[{ point: ["3", "4"] }, { point: ["3", 4] }]],
    rejects: [{ point: ["3"] }, { point: ["3", "4", "5"] }],
  },
  "as unknown passes anything": {
    samples: [{ a: { b: 1 } }],
    rules: { "$.a": { as: "unknown" } },
    both: [[{ a: [null] }]],
  },
  "as number reads both forms where the samples have text, and no text elsewhere": {
    samples: [
      { a: "1", b: 1 },
      { a: 2, b: 2 },
    ],
    rules: { "$.*": { as: "number" } },
    both: [
      [
        { a: "-0.5", b: 1 },
        { a: -0.5, b: 1 },
      ],
    ],
    decodes: [[{ a: 3, b: 1 }]],
    rejects: [
      { a: " ", b: 1 },
      { a: "0x10", b: 1 },
      { a: "1e999", b: 1 },
      { a: 1, b: "1" },
    ],
  },
  "as gives a type to what the samples leave open": {
    samples: [{ a: null, list: [], nulls: [null], state: null }],
    rules: {
      "$.a": { as: "bigint" },
      "$.list[*]": { as: "string" },
      "$.nulls[*]": { as: "boolean" },
      "$.state": { values: ["on"] },
    },
    decodes: [
      [
        { a: 1, list: ["x"], nulls: [null, true], state: "on" },
        { a: 1n, list: ["x"], nulls: [null, true], state: "on" },
      ],
    ],
    rejects: [
      { a: null, list: [null], nulls: [], state: null },
      { a: null, list: [], nulls: [], state: "off" },
    ],
  },
  "as date writes what the samples show": {
    samples: [{ day: "2031-01-02", time: 1900000000 }],
    rules: { "$.*": { as: "date" } },
    both: [
      [
        { day: "2031-05-04", time: at / 1000 },
        { day: new Date("2031-05-04"), time: at },
      ],
    ],
    rejects: [{ day: "2031-13-01", time: 0 }],
  },
  "dateFormats makes one date of several kinds of value": {
    samples: [{ at: 1900000000000 }, { at: "2031-01-02T03:04" }, { at: null }],
    rules: { "$.at": { dateFormats: ["yyyy-MM-dd'T'HH:mm", "epochMillis", "javaTime", "iso"] } },
    both: [[{ at: "2031-05-04T08:30" }, { at }], [{ at: null }]],
    decodes: [
      at.getTime(),
      "2031-05-04T10:30:00+02:00",
      { date: { year: 2031, month: 5, day: 4 }, time: { hour: 8, minute: 30, second: 0, nano: 0 } },
    ].map((wire) => [{ at: wire }, { at }]),
    rejects: [{ at: "2031-05-04T24:00" }, { at: true }, { at: {} }, { at: 1e17 }, { at: "2031-05-04T10:30Z" }],
  },
  "as json, around an envelope or inside one": {
    samples: [{ a: '{"data":"1"}', b: { data: "[1]" } }],
    rules: { "$.*": { as: "json", unwrap: ["data"] } },
    both: [
      [
        { a: '{"data":"2"}', b: { data: "[2]" } },
        { a: "2", b: [2] },
      ],
    ],
  },
  "enums with one typeName join their members": {
    samples: [{ from: "EUR", fee: { to: "GBP" } }],
    rules: {
      "$.from": { as: "enum", typeName: "Currency", default: "GBP" },
      "$..to": { as: "enum", typeName: "Currency" },
    },
    decodes: [[{ fee: { to: "EUR" } }, { from: "GBP", fee: { to: "EUR" } }]],
    rejects: [{ fee: { to: "USD" } }],
  },
  "what the root unwraps to may be given the name of the model": {
    samples: [{ data: { id: 1 } }],
    rules: { $: { unwrap: ["data"], typeName: "Root" } },
    both: [[{ data: { id: 2 } }, { id: 2 }]],
  },
  "enumFallback is for strings only": {
    samples: [{ list: ["x"] }],
    rules: { "$.list[*]": { enumFallback: "other" } },
    decodes: [[{ list: ["x", "y", "constructor"] }, { list: ["x", "other", "other"] }]],
    rejects: [{ list: [null] }],
  },
  "tag with numbers, and a filter on it": {
    samples: [
      { v: 1, x: 1 },
      { v: 2, x: 1, y: 2 },
    ],
    rules: { $: { tag: "v" }, "$[?@.v==2].x": { name: "left" } },
    both: [
      [{ v: 1, x: 5 }],
      [
        { v: 2, x: 5, y: 6 },
        { v: 2, left: 5, y: 6 },
      ],
    ],
    rejects: [
      { v: 2, x: 1 },
      { v: "1", x: 1 },
    ],
  },
  "tag false merges": {
    samples: [pets],
    rules: { "$[*]": { tag: false } },
    both: [[[{ kind: "eel", age: 1, info: {} }]]],
  },
  "a filter on a union in a property, and among the values of a map": {
    samples: pets.map((pet) => ({ best: pet, all: { x: pet } })),
    rules: {
      '$.best[?(@.kind=="cat")].age': { name: "years" },
      "$.all": { as: "map" },
      "$.all[?@.kind=='dog'].walks": { omit: true },
    },
    decodes: [
      [
        { best: pets[0], all: { y: pets[0], z: pets[1] } },
        {
          best: { kind: "cat", years: 3, info: { lives: 9 } },
          all: { y: pets[0], z: { kind: "dog", age: 5, info: { breed: "pug" } } },
        },
      ],
    ],
  },
  "a filter on a boolean tag names its variant": {
    samples: [
      { ok: true, value: 1 },
      { ok: false, error: "x" },
    ],
    rules: { "$[?@.ok==false]": { typeName: "Failure" }, "$.ok": { name: "success" } },
    both: [
      [
        { ok: false, error: "y" },
        { success: false, error: "y" },
      ],
    ],
    usage: "const failure: M.Failure | undefined = root.success ? undefined : root;\nreturn failure?.error;",
  },
  "default, onNull and onMismatch each cover their own case": {
    samples: [{ a: 1 }],
    rules: { "$.a": { default: 1, onNull: 2, onMismatch: 3 } },
    decodes: [[{}, { a: 1 }], [{ a: null }, { a: 2 }], [{ a: [] }, { a: 3 }], [{ a: 4 }]],
    usage: "const a: number = root.a;\nreturn a;",
  },
  "a fallback gives the type where the samples show only null": {
    samples: [{ a: null, b: null }],
    rules: { "$.a": { onNull: 0 }, "$.b": { default: "" } },
    decodes: [[{ a: null }, { a: 0, b: "" }], [{ a: 1, b: null }]],
    rejects: [{ a: "1" }, { a: 1, b: 1 }],
  },
  "aliases in one variant": {
    samples: [[...pets, { kind: "dog", years: 1, info: { breed: "pug" }, walks: 1 }]],
    rules: { "$[?@.kind=='dog'].age": { aliases: ["years"] } },
    decodes: [[[{ kind: "dog", years: 5, info: { breed: "pug" }, walks: 2 }], [pets[1]]]],
    rejects: [[{ kind: "cat", years: 3, info: { lives: 9 } }]],
  },
  "a filter on a key selects a variant that is told apart by shape": {
    samples: [Array.from({ length: 30 }, (_, n) => (n % 2 ? { id: n, circle: { r: n } } : { id: n, box: { w: n } }))],
    rules: { "$[?@.circle].id": { name: "serial" }, "$[*].box": { name: "square" } },
    both: [
      [
        [
          { id: 1, circle: { r: 1 } },
          { id: 2, box: { w: 1 } },
        ],
        [
          { serial: 1, circle: { r: 1 } },
          { id: 2, square: { w: 1 } },
        ],
      ],
    ],
  },
  "onMismatch does not cover absence": {
    samples: [{ a: 1 }],
    rules: { "$.a": { onMismatch: 0 } },
    decodes: [[{ a: null }, { a: 0 }]],
    rejects: [{}],
  },
  "a fallback goes through the other rules": {
    samples: [{ at: "2030-01-01T00:00:00Z", box: { n: "1", m: 1 } }],
    rules: {
      "$.at": { default: at.toISOString() },
      "$.box": { onNull: { n: "7" } },
      "$.box.n": { as: "number", name: "count" },
      "$.box.m": { default: 0 },
    },
    decodes: [[{ box: null }, { at, box: { count: 7, m: 0 } }]],
  },
  "unwrap and pick take the rules for a value inside": {
    samples: [{ total: { rows: ["1", "2"], page: 1 } }, { total: null }],
    rules: { "$.total": { unwrap: ["rows"], pick: 1, as: "number", default: { rows: ["0", "0"] } } },
    both: [[{ total: { rows: ["5", "5"] } }, { total: 5 }], [{ total: null }]],
    decodes: [
      [{ total: { rows: ["x", "6"] } }, { total: 6 }],
      [{}, { total: 0 }],
    ],
    rejects: [{ total: { rows: ["1"] } }, { total: {} }],
  },
  "envelopes of two paths compose": {
    samples: [{ data: { edges: [{ node: { id: 1 } }] } }],
    rules: { $: { unwrap: ["data", "edges"], skipInvalid: true }, "$.data.edges[*]": { unwrap: ["node"] } },
    both: [[{ data: { edges: [{ node: { id: 2 } }] } }, [{ id: 2 }]]],
    decodes: [[{ data: { edges: [{ id: 2 }] } }, []]],
  },
  "group in a union takes the keys that each variant has": {
    samples: [pets],
    rules: { "$[*]": { group: { stats: ["age", "walks"] } }, "$[*].info": { flatten: true } },
    both: [
      [
        pets,
        [
          { kind: "cat", stats: { age: 3 }, lives: 9 },
          { kind: "dog", stats: { age: 5, walks: 2 }, breed: "pug" },
        ],
      ],
    ],
  },
  "a group may have the name of one of its keys": {
    samples: [{ amount: 1, ccy: "EUR" }],
    options: { unknownKeys: "reject" },
    rules: { $: { group: { amount: ["amount", "ccy"] } } },
    both: [[{ amount: 2, ccy: "GBP" }, { amount: { amount: 2, ccy: "GBP" } }]],
    rejects: [{ amount: 2, ccy: "GBP", more: 1 }],
  },
  "flatten twice, with a clash renamed": {
    samples: [{ id: 1, a: { id: 2, b: { c: 3 } } }],
    rules: { "$.a": { flatten: true }, "$.a.b": { flatten: true }, "$.a.id": { name: "innerId" } },
    both: [
      [
        { id: 1, a: { id: 2, b: { c: 3 } } },
        { id: 1, innerId: 2, c: 3 },
      ],
    ],
  },
  "an omitted key is neither unknown nor kept": {
    samples: [{ a: 1, b: 1 }],
    options: { unknownKeys: "keep" },
    rules: { "$.b": { omit: true } },
    decodes: [
      [
        { a: 1, b: "x", c: 1 },
        { a: 1, c: 1 },
      ],
    ],
  },
  "since and until without a version are optional": {
    samples: [{ old: 1, next: 1 }],
    rules: { "$.old": { until: 2 }, "$.next": { since: 2 } },
    both: [[{ old: 1 }], [{ next: 1 }]],
  },
  "since includes its version and until does not": {
    samples: [{ a: 1, b: 1, c: 1, d: 1 }],
    options: { apiVersion: 2 },
    rules: { "$.a": { since: 2 }, "$.b": { until: 2 }, "$.c": { since: 2.5 }, "$.d": { since: 1, until: 3 } },
    decodes: [
      [
        { a: 1, b: 1, c: 1, d: 1 },
        { a: 1, d: 1 },
      ],
    ],
    rejects: [{ a: 1 }],
  },
  "only encode is optional, and only decode is required": {
    samples: [{ id: 1, pin: "1" }],
    rules: { "$.id": { only: "decode" }, "$.pin": { only: "encode" } },
    decodes: [[{ id: 1, pin: false }, { id: 1 }]],
    encodes: [[{ id: 1 }, {}]],
    rejects: [{ pin: "1" }],
  },
  "writeNull reads what it writes": {
    samples: [
      { a: 1, b: 1, c: 1 },
      { b: null, c: 1 },
    ],
    rules: { "$.a": { writeNull: true }, "$.b": { writeNull: false }, "$.c": { writeNull: true } },
    both: [
      [
        { a: null, c: null },
        { b: null, c: null },
      ],
    ],
  },
  "omitEmpty comes back empty, also through an envelope": {
    samples: [{ list: [1], map: { a: 1 }, page: { rows: [1] }, maybe: [1] }],
    rules: {
      "$.*": { omitEmpty: true },
      "$.map": { as: "map" },
      "$.page": { unwrap: ["rows"] },
      "$.maybe": { optional: true },
    },
    both: [[{}, { list: [], map: {}, page: [] }]],
    encodes: [
      [
        { list: [1], map: {}, page: [2], maybe: [] },
        { list: [1], page: { rows: [2] } },
      ],
    ],
  },
  "brands differ from each other, and the narrower path wins": {
    samples: [{ id: 1, owner: { id: 2 }, parts: [{ id: 3 }] }],
    rules: { "$..id": { brand: "Id" }, "$.owner.id": { brand: "UserId" } },
    both: [[{ id: 4, owner: { id: 5 }, parts: [] }]],
    usage:
      "root.parts.push({ id: root.id });\n// @ts-expect-error\nroot.id = root.owner.id;\n// @ts-expect-error\nroot.id = 1;\nreturn root.id + 1;",
  },
  "a rule does not leak through a shared type": {
    samples: [{ billing: place("Oslo"), shipping: place("Bergen") }],
    rules: { "$.billing.zip": { as: "number" } },
    both: [
      [
        { billing: place("Moss"), shipping: place("Moss") },
        { billing: { ...place("Moss"), zip: 1000 }, shipping: place("Moss") },
      ],
    ],
  },
  "a rule on a recursive type holds at every depth": {
    samples: [tree],
    rules: {
      $: { group: { about: ["label", "size"] } },
      "$.children[*].size": { as: "number" },
      "$.children": { omitEmpty: true, skipInvalid: true },
    },
    both: [
      [
        { label: "x", size: "2", children: [{ label: "y", size: "3", children: [{ label: "z", size: "4" }] }] },
        {
          about: { label: "x", size: 2 },
          children: [{ about: { label: "y", size: 3 }, children: [{ about: { label: "z", size: 4 }, children: [] }] }],
        },
      ],
    ],
  },
  "a rule that inference carries out holds at every depth too": {
    samples: [tree],
    rules: { "$.label": { as: "enum", aliases: ["title"] } },
    decodes: [[node("d", [node("a", [{ title: "b", size: "1", children: [] }])]), node("d", [node("a", [node("b")])])]],
    rejects: [node("a", [node("b", [node("c", [node("z")])])])],
  },
  "two places of one recursive type stay apart": {
    samples: [{ left: tree, right: tree }],
    rules: { "$.left.size": { omit: true } },
    decodes: [
      [
        { left: node("x", [node("y")]), right: node("x", [node("y")]) },
        { left: { label: "x", children: [{ label: "y", children: [] }] }, right: node("x", [node("y")]) },
      ],
    ],
  },
  "unwrap can leave a type that is made of itself": {
    samples: [tree],
    rules: { "$.children[*]": { unwrap: ["children"] } },
    decodes: [[tree, node("a", [[[]], []])]],
  },
  "keys from samples stay text": {
    samples: [JSON.parse('{"__proto__":1,"a.b":1,"it\'s":1}')],
    rules: { "$.__proto__": { name: "proto" }, "$['a.b']": { default: 2 }, "$['it\\'s']": { omit: true } },
    decodes: [[JSON.parse('{"__proto__":5}'), { proto: 5, "a.b": 2 }]],
    rejects: [{}],
  },
};
