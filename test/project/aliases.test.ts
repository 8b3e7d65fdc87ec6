import { afterAll, describe, expect, test } from "vitest";
import { stamp } from "../../src/project/sync/stamp.js";
import { runtimeCodecs, scratch } from "../support/generated.js";
import { memoryFiles } from "./memory-files.js";
import { sync } from "./sync-in-memory.js";

const generated = scratch();
afterAll(() => expect(generated.compile()).toEqual([]));

/** Rules name every type, so that these tests do not follow the names that inference chooses. */
function named(names, more = {}) {
  const paths = new Set([...Object.keys(names), ...Object.keys(more)]);
  return Object.fromEntries([...paths].map((path) => [path, { typeName: names[path], ...more[path] }]));
}

function project(sample, options = { codec: "zod" }) {
  const files = memoryFiles({ "a.json": sample });
  /** Syncs, and then once more, which must find nothing to do or to say. */
  async function step(rules, model = {}, hooks = {}) {
    const entry = { name: "Order", samples: ["a.json"], out: "order.ts", rules, ...model };
    files.put("modelsmith.json", { version: 1, options, models: [entry] });
    const result = await sync(files, hooks);
    expect(result.refusals).toEqual([]);
    expect(await sync(files)).toMatchObject({ changed: {}, notes: [] });
    const code = files.text("order.ts");
    return { ...result, code, stem: generated.write(code) };
  }
  return { files, step };
}

const order = { buyer: { id: 1, name: "a" }, lines: [{ sku: "x", count: 2 }], labels: { app: "web" }, state: "paid" };

test("a renamed type and its schema stay, through later syncs, until they are pruned", async () => {
  const { step } = project(order);
  await step(named({ "$.buyer": "By" }));
  const second = await step(named({ "$.buyer": "Buyer" }));
  expect(second.notes).toEqual([expect.stringContaining("keeps By (now Buyer)")]);
  expect(second.code).toMatch(/@deprecated Use `Buyer`.*\nexport type By = Buyer;/);
  const module = await generated.load(second.stem);
  expect(module.BySchema).toBe(module.BuyerSchema);

  const third = await step(named({ "$.buyer": "Customer" }));
  expect(third.code).toMatch(/type Buyer = Customer;[\s\S]*type By = Customer;[\s\S]*const BySchema = CustomerSchema;/);
  const pruned = await step(named({ "$.buyer": "Customer" }), {}, { prune: true });
  expect(pruned.code).not.toContain("deprecated");
  expect(pruned.notes).toEqual([expect.stringMatching(/no longer exports Buyer, By, /)]);
});

test("a name that comes back is no alias any more", async () => {
  const { step } = project(order);
  for (const name of ["By", "Buyer"]) await step(named({ "$.buyer": name }));
  const { code, notes } = await step(named({ "$.buyer": "By" }));
  expect(code).not.toContain("type By =");
  expect(notes).toEqual([expect.stringContaining("keeps Buyer (now By)")]);
});

test.each(runtimeCodecs)("with %s, a type that has become a map or a string keeps a working schema", async (codec) => {
  const { step } = project(order, { codec, enumStyle: "enum" });
  await step(
    named({ "$.labels": "Labels", "$.state": "State" }, { "$.labels": { as: "object" }, "$.state": { as: "enum" } }),
  );
  const { code, stem, notes } = await step({ "$.labels": { as: "map" }, "$.state": { as: "string" } });
  expect(code).toContain("export type Labels = Record<string, string>;");
  expect(code).toContain("export type State = string;");
  expect(notes).toEqual([expect.stringMatching(/^keeps /)]);
  const module = await generated.load(stem);
  expect(module.State).toEqual({ Paid: "paid" });
  expect("LabelsSchema" in module && "StateSchema" in module).toBe(codec !== "plain");
});

test("a renamed model keeps its functions", async () => {
  const { step } = project(order);
  await step({});
  const module = await generated.load((await step({}, { name: "Purchase" })).stem);
  expect([module.decodeOrder, module.stringifyOrder]).toEqual([module.decodePurchase, module.stringifyPurchase]);
  expect(module.decodeOrder(order)).toEqual(order);
});

test("a name whose place is gone is reported", async () => {
  const { step, files } = project(order);
  await step(named({ "$.buyer": "Buyer" }));
  files.put("a.json", { ...order, buyer: undefined });
  const { code, notes } = await step({});
  expect(code).not.toContain("Buyer");
  expect(notes).toEqual([expect.stringContaining("no longer exports Buyer (at Order.buyer), BuyerSchema")]);
});

test("a name that now means the type of another place is reported", async () => {
  const { step } = project(order);
  await step(named({ "$.buyer": "Item", "$.lines[*]": "Line" }));
  const { code, notes } = await step(named({ "$.buyer": "Buyer", "$.lines[*]": "Item" }));
  expect(code).toContain("export type Line = Item;");
  expect(notes[0]).toContain("Item now names the type of another place; the type at Order.buyer is now Buyer");
});

test("a name that keeps only some of its places is reported", async () => {
  const user = { id: 1, login: "a", email: "b" };
  const { step, files } = project({ author: user, editor: user });
  await step(named({ "$.author": "User", "$.editor": "User" }));
  files.put("a.json", { author: user, editor: { team: "a" } });
  const { notes } = await step(named({ "$.author": "User", "$.editor": "Team" }));
  expect(notes).toEqual(["User no longer names the type at Order.editor, which is now Team"]);
});

test("a place is found under another spelling or name of its property", async () => {
  const { step } = project({ paid_by: { id: 1 }, ship_to: { city: "a", zip: "b" } });
  await step(named({ "$.paid_by": "By", "$.ship_to": "To" }));
  const rules = named({ "$.paid_by": "Payer", "$.ship_to": "Address" }, { "$.ship_to": { name: "address" } });
  const { code } = await step(rules, { options: { propertyNaming: "camelCase" } });
  expect(code).toMatch(/type By = Payer;[\s\S]*type To = Address;/);
});

describe("variants", () => {
  const events = [
    { kind: "a", at: 1, one: 1, data: { x: 1 } },
    { kind: "b", at: 1, two: 2, data: { y: "" } },
  ];
  const [a, b] = ["$[?@.kind=='a']", "$[?@.kind=='b']"];
  const tagged = (names) => named(names, { "$[*]": { tag: "kind" } });

  test("are told apart by their tags, and follow the object that they are merged into", async () => {
    const { step } = project(events, { codec: "zod", declaration: "type", readonly: true });
    await step(tagged({ [a]: "One", [b]: "Two" }));
    expect((await step(tagged({ [a]: "Alpha", [b]: "Beta" }))).code).toMatch(
      /type One = Alpha;[\s\S]*type Two = Beta;/,
    );
    const { code } = await step(named({ "$[*]": "Entry" }, { "$[*]": { tag: false } }));
    for (const name of ["One", "Two", "Alpha", "Beta"]) expect(code).toContain(`export type ${name} = Entry;`);
  });

  test.each(runtimeCodecs.filter((codec) => codec !== "plain"))(
    "that split a type make its name their union, with %s",
    async (codec) => {
      const { step } = project(events, { codec });
      await step(named({ "$[*].data": "Data" }, { "$[*]": { tag: false } }));
      const { code, stem } = await step(tagged({ [`${a}.data`]: "X", [`${b}.data`]: "Y" }));
      expect(code).toContain("export type Data = X | Y;");
      const { DataSchema } = await generated.load(stem);
      expect(DataSchema).toBeDefined();
      if (codec !== "zod") return;
      expect([{ x: 1 }, { y: "" }, { x: "" }].map((data) => DataSchema.safeParse(data).success)).toEqual([
        true,
        true,
        false,
      ]);
    },
  );
});

test("a file of the first release tells the places, whatever its comments and keys hold", async () => {
  const { step, files } = project({ "a}b": { id: 1 }, byId: { 101: { n: 1 }, 202: { n: 2 } } }, { codec: "types" });
  const old = `export interface Order {
  /** A } or { */
  readonly "a}b"?: Old | null;
  readonly byId: Readonly<
    Record<string, readonly [number, Lost][] | Entry>
  >;
}

export type Old = {
  id: number;
};

export interface Entry {
  n: number;
}

export interface Lost {
  m: number;
}
`;
  files.put("order.ts", (await stamp(old, { codec: "types", language: "typescript" })).replaceAll("\n", "\r\n"));
  const { code, notes } = await step(named({ "$['a}b']": "New", "$.byId.*": "Count" }, { "$.byId": { as: "map" } }));
  expect(code).toMatch(/type Old = New;\r\n[\s\S]*type Entry = Count;\r\n$/);
  expect(notes[0]).toContain("Lost (at Order.byId[key][][1])");
});

test("under isolatedDeclarations a value's alias has its type", async () => {
  const { step, files } = project(order);
  files.put("tsconfig.json", { compilerOptions: { isolatedDeclarations: true } });
  await step(named({ "$.buyer": "By" }));
  expect((await step(named({ "$.buyer": "Buyer" }))).code).toContain(
    "const BySchema: typeof BuyerSchema = BuyerSchema;",
  );
});

test("models that begin and cease to share types keep their exports", async () => {
  const user = { id: 1, login: "a", avatar_url: "b", site_admin: false };
  const files = memoryFiles({ "issue.json": { title: "a", user }, "note.json": { body: "b", user } });
  async function step(prefix, shared, names) {
    const models = ["issue", "note"].map((stem, index) => ({
      name: stem,
      samples: [`${stem}.json`],
      out: `${stem}.ts`,
      rules: named({ "$.user": names[index] }),
    }));
    files.put("modelsmith.json", { version: 1, shared, options: { codec: "zod" }, models });
    expect((await sync(files)).refusals).toEqual([]);
    expect(await sync(files)).toMatchObject({ changed: {}, notes: [] });
    const code = (stem) => files.text(`${stem}.ts`)?.replaceAll("./shared.js", `./${prefix}-shared.js`) ?? "";
    for (const stem of ["shared", "issue", "note"]) generated.write(code(stem), `${prefix}-${stem}`);
    return Promise.all(["shared", "issue", "note"].map((stem) => generated.load(`${prefix}-${stem}`)));
  }
  await step("alone", undefined, ["Reporter", "Author"]);
  const [shared, issue, note] = await step("together", "shared.ts", ["User", "User"]);
  expect([issue.ReporterSchema, note.AuthorSchema]).toEqual([shared.UserSchema, shared.UserSchema]);
  const renamed = await step("renamed", "shared.ts", ["Account", "Account"]);
  for (const module of renamed) expect(module.UserSchema).toBe(renamed[0].AccountSchema);
  const [, apart] = await step("apart", undefined, ["Person", "Person"]);
  for (const name of ["Reporter", "User", "Account"]) expect(apart[`${name}Schema`]).toBe(apart.PersonSchema);
});

test.each(["moshi", "kotlinx", "jackson", "gson"])("with %s, Kotlin keeps its names too", async (codec) => {
  const events = ["a", "b"].map((kind) => ({ kind, by: { id: 1 }, labels: { app: "" }, data: kind === "a" ? 1 : "" }));
  const files = memoryFiles({ "a.json": events });
  async function step(name, [a, b, by], labels) {
    const names = { "$[?@.kind=='a']": a, "$[?@.kind=='b']": b, "$[*].by": by };
    const rules = named(names, { "$[*]": { tag: "kind" }, "$[*].labels": labels });
    files.put("modelsmith.json", {
      version: 1,
      models: [{ name, samples: ["a.json"], out: "A.kt", options: { codec }, rules }],
    });
    expect((await sync(files)).refusals).toEqual([]);
    expect(await sync(files)).toMatchObject({ changed: {}, notes: [] });
    return files.text("A.kt");
  }
  await step("Log", ["One", "Two", "By"], { as: "object", typeName: "Labels" });
  const code = await step("Events", ["Alpha", "Beta", "Actor"], { as: "map" });
  for (const alias of ["Log = Events", "One = Alpha", "Two = Beta", "By = Actor", "Labels = Map<String, String>"]) {
    expect(code).toContain(`removes this.")\ntypealias ${alias}\n`);
  }
  expect(code).toContain("fun parseLog(text: String): Events = parseEvents(text)\n");
});
