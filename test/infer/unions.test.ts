import { describe, expect, test } from "vitest";
import { infer, times, typesOf } from "./support.js";

describe("tags", () => {
  test("a conventional name needs one object of each shape", async () => {
    const types = await typesOf([
      {
        shapes: [
          { kind: "circle", radius: 1 },
          { kind: "line", length: 2 },
        ],
      },
    ]);
    expect(types).toContain("type Shape = CircleShape | LineShape;");
    expect(types).toContain('interface CircleShape { kind: "circle"; radius: number; }');
  });

  test.each([
    ["a string", ["on", "off"]],
    ["a number", [4, 9]],
    ["a boolean", [true, false]],
  ])("%s under any key is found from repeats", async (_, [one, other]) => {
    const { accepts } = await infer(
      times(16, (i) =>
        i % 2
          ? { zone: "ab"[i % 3 ? 0 : 1], q: one, watts: i }
          : { zone: "ab"[i % 3 ? 0 : 1], q: other, since: `d${i}` },
      ),
    );
    expect(accepts({ zone: "a", q: one, watts: 1 })).toBe(true);
    expect(accepts({ zone: "a", q: one, since: "d" })).toBe(false);
  });

  test("the key that predicts the shape wins over a conventional one that does not", async () => {
    const { accepts } = await infer(
      times(20, (i) => ({ type: "event", what: ["tap", "view"][i % 2], ...(i % 2 ? { page: `p${i}` } : { x: i }) })),
    );
    expect(accepts({ type: "event", what: "tap", page: "p" })).toBe(false);
  });

  test("a rare variant among many records is found", async () => {
    const { accepts } = await infer(
      times(3000, (i) => (i % 500 === 7 ? { lvl: "fault", trace: `t${i}` } : { lvl: "fine", ms: i })),
    );
    expect(accepts({ lvl: "fault", ms: 1 })).toBe(false);
  });

  test("a tag decides what lies two levels down", async () => {
    const { accepts } = await infer([
      { type: "refund.created", data: { object: { id: "r", reason: "late" } } },
      { type: "payout.paid", data: { object: { id: "p", arrival: 4 } } },
    ]);
    expect(accepts({ type: "payout.paid", data: { object: { id: "r", reason: "late" } } })).toBe(false);
  });

  test("a tag decides the type of a value", async () => {
    expect(
      await typesOf([
        { type: "text", value: "a" },
        { type: "flag", value: true },
      ]),
    ).toContain('{ type: "flag"; value: boolean; }');
  });

  test("tags with one shape share a variant", async () => {
    const types = await typesOf(
      [
        { type: "up", x: 1 },
        { type: "key", code: "a" },
        { type: "down", x: 2 },
      ],
      { name: "Input" },
    );
    expect(types).toContain('interface UpOrDownInput { type: "up" | "down"; x: number; }');
  });

  test("an optional key that ignores the tag makes no union", async () => {
    const { names } = await infer(
      times(60, (i) => ({ type: "abc"[i % 3], n: i, ...(i % 5 < 2 && { memo: `m${i}` }) })),
    );
    expect(names).toEqual(["Root", "RootType"]);
  });

  test("a state that only fills in a date makes no union", async () => {
    const { accepts } = await infer(
      times(40, (i) => ({ id: i, title: `t${i}`, state: i % 2 ? "open" : "done", done_at: i % 2 ? null : `d${i}` })),
    );
    expect(accepts({ id: 1, title: "t", state: "open", done_at: "d" })).toBe(true);
  });

  test("people who happen to predict a key are no tag", async () => {
    const { accepts } = await infer(
      times(40, (i) => ({ author: i % 2 ? "ann" : "bo", text: `t${i}`, ...(i % 2 && { sig: "x y z w" }) })),
    );
    expect(accepts({ author: "cy", text: "t" })).toBe(true);
  });

  test("one object without the tag merges the variants", async () => {
    const { accepts } = await infer([
      { type: "a", x: 1 },
      { type: "b", y: 1 },
      { x: 2, y: 2 },
    ]);
    expect(accepts({ type: "c" })).toBe(true);
  });

  test("a place that showed one variant accepts the union", async () => {
    const [sms, mail] = [
      { type: "sms", number: "1" },
      { type: "mail", address: "a" },
    ];
    const { accepts } = await infer([{ all: [sms, mail], preferred: sms }]);
    expect(accepts({ all: [], preferred: mail })).toBe(true);
  });
});

describe("success or error", () => {
  test("by a flag, with nulls that the flag decides", async () => {
    const types = await typesOf(
      [
        { success: true, user: { id: 1 }, error: null },
        { success: false, user: null, error: "gone" },
      ],
      { name: "Reply" },
    );
    expect(types).toContain("interface ReplySuccess { success: true; user: User; error: null; }");
    expect(types).toContain("interface ReplyFailure { success: false; user: null; error: string; }");
  });

  test("by a status", async () => {
    const { accepts } = await infer([
      { status: "ok", rows: [1] },
      { status: "error", message: "m" },
    ]);
    expect(accepts({ status: "ok", message: "m" })).toBe(false);
  });

  test("by shape", async () => {
    const { accepts, names } = await infer([
      { id: 1, result: 5 },
      { id: 2, error: { code: 1 } },
    ]);
    expect(accepts({ id: 3 })).toBe(false);
    expect(names).toContain("RootFailure");
  });
});

describe("shapes", () => {
  test("keys that never meet tell variants apart", async () => {
    const { accepts } = await infer(
      times(18, (i) => ({ id: i, ...[{ url: `u${i}` }, { lat: i, lng: i }, { body: `b${i}` }][i % 3] })),
    );
    expect(accepts({ id: 1, lat: 1, lng: 2 })).toBe(true);
    expect(accepts({ id: 1, lat: 1 })).toBe(false);
    expect(accepts({ id: 1 })).toBe(false);
  });

  test("two keys that exclude each other in a wide record are just optional", async () => {
    const { accepts } = await infer(
      times(30, (i) => ({ a: i, b: i, c: i, d: i, e: i, ...(i % 2 ? { fax: i } : { pager: i }) })),
    );
    expect(accepts({ a: 1, b: 1, c: 1, d: 1, e: 1 })).toBe(true);
  });
});

describe("variants lend each other evidence", () => {
  const samples = [
    { type: "start", at: 1, note: null, labels: [], host: "h" },
    { type: "stop", at: 2, note: "n", labels: ["l"], code: 1, trace: "t" },
    { type: "stop", at: 3, note: "m", labels: [], code: 0 },
  ];

  test("for a value that one saw only as null or empty", async () => {
    const { accepts } = await infer(samples);
    expect(accepts({ ...samples[0], note: "n", labels: ["l"] })).toBe(true);
    expect([accepts({ ...samples[0], note: 1 }), accepts({ ...samples[0], labels: [1] })]).toEqual([false, false]);
  });

  test("but not against firm evidence", async () => {
    const { accepts } = await infer(
      times(200, (i) =>
        i % 2 ? { type: "a", x: i, note: i % 4 === 1 ? null : `n${i}` } : { type: "b", y: i, note: `n${i}` },
      ),
    );
    expect(accepts({ type: "b", y: 1, note: null })).toBe(false);
  });
});
