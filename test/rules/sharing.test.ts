import { expect, test } from "vitest";
import { statementsOver } from "../../bench/trees.js";
import { lookupIn, rootOf } from "../../src/model/walk.js";
import { modelOf, refusalOf } from "./support.js";

const address = (city) => ({ street: "High Street", city, zip: "1000", geo: { lat: 1.5, lng: 2.5 } });
const samples = [{ home: address("Oslo"), work: address("Moss"), post: address("Hamar") }];

/** The name of the type of each property of the root. */
async function typesUnder(rules, given = samples) {
  const model = await modelOf(given, rules);
  return rootOf(model).type.properties.map(({ type }) => lookupIn(model)(type.id).name);
}

test("without rules the places share one type", async () => {
  expect(new Set(await typesUnder({})).size).toBe(1);
});

test("a rule on one place splits off that place and nothing below it", async () => {
  const rules = { "$.work.city": { nullable: true } };
  const [home, work, post] = await typesUnder(rules);
  expect(home).toBe(post);
  expect(work).not.toBe(home);
  expect((await modelOf(samples, rules)).declarations).toHaveLength(4);
});

test.each([
  [{ "$..city": { nullable: true } }],
  [{ "$.*.city": { as: "enum" } }],
  [{ "$.*.geo.lat": { name: "y" } }],
  [{ "$.*": { group: { town: ["city", "zip"] } } }],
  [{ "$.home.city": { omit: true }, "$.work.city": { omit: true }, "$.post.city": { omit: true } }],
  [{ "$.home.city": { nullable: false } }],
  [{ "$.home": { optional: true } }],
])("places that end up equal are one type: %j", async (rules) => {
  expect(new Set(await typesUnder(rules)).size).toBe(1);
});

test("one typeName names a shared type everywhere", async () => {
  expect(await typesUnder({ "$.work": { typeName: "Site" } })).toEqual(["Site", "Site", "Site"]);
});

test("two typeNames split it, and leave the other places alone", async () => {
  const [home, work, post] = await typesUnder({ "$.home": { typeName: "House" }, "$.work": { typeName: "Office" } });
  expect([home, work]).toEqual(["House", "Office"]);
  expect(["House", "Office"]).not.toContain(post);
});

test("one typeName joins equal types that inference kept apart", async () => {
  const apart = [{ user: { id: 1, name: "a" }, tag: { id: 2, name: "b" } }];
  expect(new Set(await typesUnder({}, apart)).size).toBe(2);
  expect(await typesUnder({ "$.*": { typeName: "Named" } }, apart)).toEqual(["Named", "Named"]);
});

test("a recursive type stays one type", async () => {
  const node = (children) => ({ label: "x", size: 1, children });
  const model = await modelOf([node([node([node([])])])], { "$.children[*].label": { nullable: true } });
  expect(model.declarations).toHaveLength(1);
});

test("a rule holds at every depth of a tree that is entered through each of its variants", async () => {
  const statements = statementsOver(4);
  const { declarations } = await modelOf(statements, { "$.value": { name: "body" } });
  const holders = declarations.flatMap(({ type }) => type.properties?.filter(({ key }) => key === "value") ?? []);
  expect(holders.map(({ name }) => name)).toEqual(["body", "body", "body", "body"]);
  expect(declarations).toHaveLength((await modelOf(statements, {})).declarations.length);
});

test("a tag cannot be renamed in some variants of a union inside another", async () => {
  const rules = { "$..[?@.type=='Expr_c'].type": { name: "kind" } };
  expect(await refusalOf(statementsOver(4), rules)).toMatch(/Expr_c.*must have one name in every variant/);
});

test("a rule reaches the bottom of a model as deep as the limit allows", async () => {
  const deep = Array.from({ length: 995 }).reduce((inner, _, level) => ({ [`k${level}`]: inner }), { leaf: 1 });
  const { declarations } = await modelOf([deep], { "$..leaf": { name: "bottom" } }, { maps: "never" });
  expect(declarations.at(-1).type.properties[0].name).toBe("bottom");
});
