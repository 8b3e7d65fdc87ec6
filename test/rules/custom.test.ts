import { describe, expect, test } from "vitest";
import { scratch } from "../support/generated.js";
import { request, written } from "./support.js";

const folder = scratch();
const { Span } = await folder.load(
  folder.write(
    `interface Wire { start_at: string; day_count: number }
export class Span {
  readonly wire: Wire;
  constructor(wire: Wire) {
    if (wire.day_count < 1) throw new RangeError("a span lasts at least a day");
    this.wire = wire;
  }
  static toJson(span: Span): Wire {
    return span.wire;
  }
}`,
    "span",
  ),
);
folder.write(
  `export type Span = string[];
export const split = (text: string): Span => text.split(",");
export const join = (parts: Span): string => parts.join(",");`,
  "csv",
);

const span = { from: "./span.js", type: "Span", decode: "new Span", encode: "Span.toJson" };
const csv = { from: "./csv.js", type: "Span", decode: "split", encode: "join" };
const wire = { start_at: "2031-05-04T00:00:00Z", day_count: 2 };

describe.each(["plain", "zod"])("custom with %s", (codec) => {
  const build = () =>
    folder.build(
      request(
        [{ spans: [wire, null], raw_tags: "a,b" }],
        { "$.spans[*]": { custom: span }, "$.raw_tags": { custom: csv, default: "none" } },
        { codec, propertyNaming: "camelCase" },
      ),
    );

  test("is given the wire value, with nothing renamed or converted, and never null", async () => {
    const { module } = await build();
    const root = module.decodeRoot({ spans: [wire, null] });
    expect(root).toEqual({ spans: [new Span(wire), null], rawTags: ["none"] });
    expect(root.spans[0]).toBeInstanceOf(Span);
    expect(written(module, root)).toEqual({ spans: [wire, null], raw_tags: "none" });
  });

  test("adds the path to what the constructor throws", async () => {
    const { module } = await build();
    const decode = () => module.decodeRoot({ spans: [null, { ...wire, day_count: 0 }] });
    expect(decode).toThrow("a span lasts at least a day");
    expect(decode).toThrow(/spans\W+1/);
  });

  test("validates the wire value first", async () => {
    const { module } = await build();
    expect(() => module.decodeRoot({ spans: [{ ...wire, day_count: "0" }] })).toThrow("day_count");
  });

  test("lets onMismatch and skipInvalid cover what it throws", async () => {
    const rules = { "$..span": { custom: span }, "$.span": { onMismatch: wire }, "$.list": { skipInvalid: true } };
    const { module } = await folder.build(request([{ span: wire, list: [{ span: wire }] }], rules, { codec }));
    const bad = { ...wire, day_count: 0 };
    expect(module.decodeRoot({ span: bad, list: [{ span: bad }] })).toEqual({ span: new Span(wire), list: [] });
  });

  folder.compileAfterAll();
});
