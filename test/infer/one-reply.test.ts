import { describe, expect, test } from "vitest";
import { inferModel } from "../../src/index.js";
import { infer, keyed, times, typesOf } from "./support.js";

const alternating = (count, one, other) => times(count, (i) => (i % 2 ? one(i) : other(i)));

describe("no union", () => {
  test.each([
    ["on a count", "retweet_count", [0, 3], 17],
    ["on a size", "size", [16, 32], 64],
    ["on a name", "name", ["HOME", "POD_IP"], "PATH"],
    ["on a media type", "content_type", ["image/png", "text/css"], "font/woff2"],
    ["on the class of an exception", "type", ["java.io.IOException", "Net::ReadError"], "KeyError"],
  ])("%s", async (_, key, [one, other], next) => {
    const { accepts } = await infer(
      alternating(
        20,
        (i) => ({ [key]: one, a: i }),
        (i) => ({ [key]: other, b: i }),
      ),
    );
    expect(accepts({ [key]: next, a: 1 })).toBe(true);
  });

  test("on a class name that was seen once, unless a serializer marked it", async () => {
    const jobs = (key) => [
      { [key]: "App.SendMail", at: 1 },
      { [key]: "App.Resize", at: 2, tries: 1, queue: "q" },
    ];
    expect((await infer(jobs("type"))).accepts({ type: "App.Purge", at: 1 })).toBe(true);
    expect((await infer(jobs("$type"))).accepts({ $type: "App.Purge", at: 1 })).toBe(false);
  });

  test("from one optional key, unless the tag names it", async () => {
    const owners = alternating(
      8,
      (n) => ({ kind: "Node", n }),
      (n) => ({ kind: "Job", n, blocks: n }),
    );
    expect((await infer(owners)).accepts({ kind: "Node", n: 1, blocks: 1 })).toBe(true);
    const blocks = [
      { type: "rule", n: 1 },
      { type: "quote", n: 2, quote: "q" },
    ];
    expect((await infer(blocks)).accepts({ type: "quote", n: 1 })).toBe(false);
  });

  test("from the same two objects in many records", async () => {
    const rules = [
      { effect: "Evict", after: 300 },
      { effect: "Avoid", weight: 1 },
    ];
    const { accepts } = await infer(times(8, (n) => ({ n, rules })));
    expect(accepts({ n: 1, rules: [{ effect: "Avoid", after: 60 }] })).toBe(true);
  });

  test("from a state that only fills in keys", async () => {
    const job = (status, more) => (i) => ({ status, id: i, at: i, step: i, ...more });
    const { accepts } = await infer(alternating(40, job("up"), job("down", { reason: "r", since: 1 })));
    expect(accepts({ status: "down", id: 1, at: 1, step: 1 })).toBe(true);
  });

  test("from two shapes that were each seen once, but from repeats of them", async () => {
    const [box, disc] = [(i) => ({ w: i, h: 2 }), (i) => ({ r: i })];
    expect(
      (
        await infer([
          { w: 1, h: 2 },
          { r: 1, at: 2 },
        ])
      ).accepts({ w: 1, r: 2 }),
    ).toBe(true);
    expect((await infer(alternating(8, box, disc))).accepts({ w: 1 })).toBe(false);
  });

  test("from keys that take turns beside common ones", async () => {
    const { accepts } = await infer(
      alternating(
        30,
        (i) => ({ n: i, value: "v" }),
        (i) => ({ n: i, source: "s" }),
      ),
    );
    expect(accepts({ n: 1 })).toBe(true);
  });

  test("from two versions of one record", async () => {
    const record = (more) => (i) => ({ ...keyed([..."abcdefgh"], () => i), ...keyed(more(i), () => i) });
    const samples = alternating(
      40,
      record((i) => ["p", "q", ...(i % 4 === 1 ? ["r", "s"] : [])]),
      record(() => ["x", "y"]),
    );
    expect((await infer(samples)).accepts(record(() => [])(1))).toBe(true);
  });

  test("into groups, where a tree hangs under one key", async () => {
    const leaf = (i) => (i % 2 ? { type: "text", chars: "c" } : { type: "line", length: i });
    const frames = times(20, (i) => ({
      type: i % 2 ? "frame" : "group",
      [i % 2 ? "clips" : "mask"]: 1,
      children: times(4, leaf),
    }));
    const { accepts } = await infer([...frames, { type: "frame", clips: 1, children: [frames[0]] }]);
    expect(accepts(leaf(1))).toBe(true);
  });
});

describe("small maps", () => {
  const rooms = "attic cellar porch study hall den".split(" ");

  test.each([
    ["headers", { Host: "h" }],
    ["sent", { "Content-Type": "a", "X-Trace": "b" }],
    ["matchLabels", { app: "a" }],
    ["metadata", { order: "7" }],
    ["env", { HOME: "/root", LANG: "C" }],
    ["languages", { TypeScript: 9, "Vim Script": 1 }],
    ["names", { en: "Spain", fr: "Espagne" }],
    ["quote", { USD: { price: 1 } }],
    ["errors", { email: ["is taken"] }],
    ["latest", { AAPL: { price: 1 }, MSFT: { price: 2 } }],
    ["rooms", keyed(rooms, () => ({ area: 1 }))],
    ["files", { notes: { filename: "notes" } }],
    ["properties", { city: { type: "string" } }],
    ["contexts", { os: { type: "os", build: 1 }, app: { type: "app", pid: 1 }, gpu: { type: "gpu", ram: 1 } }],
  ])("%s: %j", async (key, value) => {
    const { accepts } = await infer([{ [key]: value }]);
    expect(accepts({ [key]: { other: Object.values(value)[0] } })).toBe(true);
    expect(accepts({ [key]: { other: true } })).toBe(false);
  });

  test.each([
    ["settings", { theme: "dark", unit: "cm" }],
    ["metadata", { name: "a", namespace: "b" }],
    ["response_metadata", { next: "a" }],
    ["annotations", { bold: true, font: "f" }],
    ["links", keyed(rooms, () => ({ href: "h" }))],
    ["covers", keyed(["small", "medium", "large", "xl", "xxl", "tiny"], () => ({ url: "u" }))],
    ["fields", { Name: "a", "Due Date": "b" }],
    ["properties", { name: "a", mag: 1 }],
  ])("but not %s: %j", async (key, value) => {
    expect((await infer([{ [key]: value }])).accepts({ [key]: {} })).toBe(false);
  });

  test.each([
    ["nothing but keys", { spec: { image: {}, ports: { http: {}, tls: {} } }, meta: { labels: { app: {} } } }, {}],
    ["files", { "a.md": 3, src: { "b.ts": 1, lib: { "c.ts": 2, "d.ts": 4 } } }, 1],
  ])("a subtree of %s is one recursive map", async (_, tree, leaf) => {
    const { accepts, names } = await infer([{ n: 1, tree }]);
    expect(names).toHaveLength(2);
    expect(accepts({ n: 1, tree: { a: { b: { c: { d: { e: leaf } } } } } })).toBe(true);
    expect(accepts({ n: 1, tree: { a: { b: "text" } } })).toBe(false);
  });
});

describe("fixed keys beside dynamic ones", () => {
  const result = (...ids) => ({ ids, ...keyed(ids, (_, stock) => ({ stock })) });

  test("keep their own type, and the others get one", async () => {
    const { accepts } = await infer([result("4100", "4107")]);
    expect(accepts(result("9"))).toBe(true);
    expect(accepts({ ids: [], 9: { stock: "3" } })).toBe(false);
    expect(accepts({ 9: { stock: 3 } })).toBe(false);
  });

  test("may be codes", async () => {
    const { accepts } = await infer([{ total: 2, en: { hits: 1 }, fr: { hits: 2 } }]);
    expect(accepts({ total: 1, pl: { hits: 1 } })).toBe(true);
  });

  test("are not numbered fields", async () => {
    const { accepts } = await infer([{ id: 1, thumb_160: "a", thumb_360: "b", thumb_720: "c" }]);
    expect(accepts({ id: 1 })).toBe(false);
  });
});

describe("a key that was always there is optional", () => {
  test("where the only value of a type names it", async () => {
    const { accepts } = await infer([{ method: { type: "card", card: { last4: "1" } } }]);
    expect(accepts({ method: { type: "bank" } })).toBe(true);
    expect(accepts({ method: { type: "card", card: {} } })).toBe(false);
  });

  test("where the only value of a reason names it, one level down", async () => {
    const { accepts } = await infer([{ end_reason: "transfer", call: { secs: 1, transfer: { to: "t" } } }]);
    expect(accepts({ end_reason: "hangup", call: { secs: 1 } })).toBe(true);
  });

  test("where it is a flag that is only true, in an API that leaves out what is false", async () => {
    const layers = [
      { n: 1, locked: true },
      { n: 2, hidden: true },
    ];
    expect((await infer([{ layers, view: { zoom: 1, grid: true } }])).accepts({ layers, view: { zoom: 1 } })).toBe(
      true,
    );
    const plain = [
      { n: 1, locked: true },
      { n: 2, locked: false, hidden: true },
    ];
    expect((await infer([{ plain, view: { zoom: 1, grid: true } }])).accepts({ plain, view: { zoom: 1 } })).toBe(false);
  });
});

describe("values", () => {
  test.each([
    ["lang", ["en", "es"]],
    ["country_code", ["NO", "SE"]],
    ["background_color", ["sand", "moss"]],
    ["shown_in", ["en", "de"]],
    ["ink", ["black", "red"]],
    ["served_as", ["image/png", "text/css"]],
    ["at", ["Europe/Oslo", "Asia/Tokyo"]],
  ])("%s stays open", async (key, values) => {
    expect((await infer(times(60, (i) => ({ [key]: values[i % 2] })))).accepts({ [key]: "new" })).toBe(true);
  });

  test("the class that a reference points to stays open", async () => {
    const { accepts } = await infer(times(40, (i) => ({ kind: ["Job", "Node"][i % 2], name: `n${i}`, uid: `u${i}` })));
    expect(accepts({ kind: "Pod", name: "n", uid: "u" })).toBe(true);
  });

  test("a cursor stays text", async () => {
    const { accepts } = await infer([{ next_cursor: "2026-01-01T10:00:00Z" }]);
    expect(accepts({ next_cursor: "abc" })).toBe(true);
  });

  test("the type of a JSON Schema has all seven members", async () => {
    const schema = (type) => ({ input: { type, properties: {}, required: [] } });
    const { accepts } = await infer([schema("object")]);
    expect([accepts(schema("integer")), accepts(schema("table"))]).toEqual([true, false]);
  });

  test("variants have one set under one key", async () => {
    const samples = times(90, (i) => ({
      type: "abc"[i % 3],
      [`own${i % 3}`]: i,
      align: i % 3 ? ["in", "out"][i % 2] : "mid",
    }));
    const { accepts } = await infer(samples);
    expect(accepts({ type: "b", own1: 1, align: "mid" })).toBe(true);
    expect(accepts({ type: "a", own0: 1, align: "up" })).toBe(false);
  });

  test("a number that was written with a fraction is no integer", async () => {
    const request = { samples: ['{"count": 2.0, "index": 2}'], options: { language: "python" } };
    const [{ type }] = (await inferModel(request)).model.declarations;
    expect(type.properties.map((property) => property.type.whole)).toEqual([undefined, true]);
  });
});

describe("one entity, or two", () => {
  test("a reference is not its target", async () => {
    const [post, pointer] = [
      { uri: "a", cid: "b", text: "t", likes: 1 },
      { uri: "a", cid: "b" },
    ];
    const { accepts } = await infer([{ reply: { root: post }, record: { reply: { root: pointer } } }]);
    expect(accepts({ reply: { root: pointer }, record: { reply: { root: pointer } } })).toBe(false);
  });

  const list = (...data) => ({ object: "list", has_more: false, data });
  const [card, plan] = [
    { object: "card", last4: "1" },
    { object: "plan", interval: "month" },
  ];

  test("tagged envelopes keep their own items", async () => {
    const { accepts } = await infer([{ cards: list(card), plans: list(plan) }]);
    expect(accepts({ cards: list(plan), plans: list(plan) })).toBe(false);
  });

  test("an empty envelope takes no other's items, not even its ancestor's", async () => {
    const { accepts } = await infer([{ cards: list({ ...card, refunds: list() }), plans: list() }]);
    expect(accepts({ cards: list({ ...card, refunds: list({ amount: 1 }) }), plans: list(plan) })).toBe(true);
  });

  test("envelopes around the same thing are one", async () => {
    const { names } = await infer([{ saved: list(card), expired: list(card) }]);
    expect(names).toHaveLength(3);
  });

  test("one key holds one union, however often a holder showed one variant", async () => {
    const [text, link] = [
      { type: "text", chars: "c" },
      { type: "link", url: "u" },
    ];
    const page = (heading) => ({ heading: { level: 1, spans: heading }, quote: { by: "b", spans: [text, link] } });
    expect((await infer([page(times(30, () => text))])).accepts(page([link]))).toBe(true);
  });

  test("lone variants under one key are one union, if each names its own key", async () => {
    const [page, block] = [
      { type: "page", page: "a" },
      { type: "block", block: 1 },
    ];
    const { accepts } = await infer([{ quote: { by: "b", parent: page }, row: { cells: 1, parent: block } }]);
    expect(accepts({ quote: { by: "b", parent: block }, row: { cells: 1, parent: page } })).toBe(true);
    expect(accepts({ quote: { by: "b", parent: { type: "page" } }, row: { cells: 1, parent: page } })).toBe(false);
  });

  test("sizes of one picture are one", async () => {
    expect(await typesOf([{ small: { url: "a" }, large: { url: "b" } }])).toMatch(/small: (\w+); large: \1;/);
  });
});
