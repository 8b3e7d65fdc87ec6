import { expect, test } from "vitest";
import { checkValue } from "../../src/check/check.js";
import { explain } from "../../src/check/explain.js";
import { inferModel } from "../../src/generate.js";

const user = (n) => ({
  id: n,
  login: `user${n}`,
  avatar_url: `https://example.com/${n}`,
  plan: `plan-${n}`,
  age: `${n}`,
  role: n % 2 ? "admin" : "guest",
});
const times = (make) => Array.from({ length: 30 }, (_, n) => JSON.stringify(make(n)));
const issues = times((n) => ({ title: `Issue ${n}`, open: true, user: user(n) }));
const commits = times((n) => ({ sha: `c0ffee${n}`, files: n, author: user(n + 30) }));

async function infer(ofIssue, ofCommit, commitSamples = commits) {
  const roots = [
    { name: "Issue", samples: issues, rules: ofIssue },
    { name: "Commit", samples: commitSamples, rules: ofCommit },
  ];
  const { model, options, warnings } = await inferModel({ roots });
  const commit = JSON.parse(commits[0]);
  const users = model.declarations.filter(({ type }) => type.properties?.some(({ key }) => key === "login"));
  return {
    users,
    warnings,
    atAuthor: (key) => explain(model, commit, ["author", key], 1),
    takes: (change) =>
      checkValue(model, { ...commit, author: { ...commit.author, ...change } }, options, 1).length === 0,
  };
}

test("a rule on a shared type holds for all its users, and the type stays one", async () => {
  const { users, atAuthor } = await infer(
    { "$.user.login": { name: "handle" }, "$.user": { typeName: "Account" } },
    { "$.author.age": { as: "number" } },
  );
  expect(users.map(({ name }) => name)).toEqual(["Account"]);
  expect(atAuthor("login").property.name).toBe("handle");
  expect(atAuthor("age").type.kind).toBe("fromText");
});

test("so does a rule that inference follows while it reads", async () => {
  const { users, takes } = await infer({ "$.user.plan": { as: "enum" }, "$.user.login": { aliases: ["nick"] } }, {});
  expect(users).toHaveLength(1);
  expect(
    [{ plan: "plan-1" }, { plan: "plan-59" }, { plan: "new" }, { login: undefined, nick: "a" }].map(takes),
  ).toEqual([true, true, false, true]);
});

test("and one that a filter leads to", async () => {
  const pets = Array.from({ length: 12 }, (_, n) =>
    n % 2 ? { kind: "cat", coat: `c${n}`, lives: n } : { kind: "dog", coat: `d${n}`, walks: n },
  );
  const roots = [
    { name: "Home", samples: [JSON.stringify({ pets })], rules: { "$.pets[?@.kind=='cat'].coat": { as: "enum" } } },
    { name: "Shop", samples: [JSON.stringify({ open: true, pets })] },
  ];
  const { model, options } = await inferModel({ roots });
  const departures = (pet) => checkValue(model, { open: true, pets: [{ ...pet, coat: "new" }] }, options, 1).length;
  expect(pets.slice(0, 2).map(departures)).toEqual([0, 1]);
  expect(model.declarations.filter(({ type }) => type.kind === "tagged")).toHaveLength(1);
});

test("a rule on the key that holds a shared type is about that key alone", async () => {
  const { users, atAuthor } = await infer({ "$.user": { nullable: true, name: "by", aliases: ["reporter"] } }, {});
  expect(users).toHaveLength(1);
  expect(atAuthor("login").rulePath).toBe("$.author.login");
});

test("the members that two roots add to a shared enum add up", async () => {
  const { users, takes } = await infer({ "$.user.role": { values: ["owner"] } }, { "$.author.role": { open: true } });
  expect([users.length, takes({ role: "any" })]).toEqual([1, true]);
});

test.each([
  [{ "$.user.login": { name: "a" } }, { "$.author.login": { name: "b" } }],
  [{ "$..login": { name: "a" } }, { "$.author.login": { name: "b" } }],
  [{ "$.user": { typeName: "A" } }, { "$.author": { typeName: "B" } }],
  [{ "$.user.plan": { as: "enum" } }, { "$.author.plan": { as: "string" } }],
  [{ "$.user.plan": { values: ["a"] } }, { "$.author.plan": { brand: "Plan" } }],
  [{ "$.user.role": { open: true } }, { "$.author.role": { open: false } }],
])("%j and %j are refused, naming both", async (one, other) => {
  const { message } = await infer(one, other).catch((error) => error);
  expect(message).toContain(`${Object.keys(one)} of Issue`);
  expect(message).toContain(`${Object.keys(other)} of Commit`);
});

test("a rule that all roots have gives way to a narrower one in any of them", async () => {
  const all = { "$..login": { name: "a" } };
  const { atAuthor } = await infer({ ...all, "$.user.login": { name: "b" } }, all);
  expect(atAuthor("login").property.name).toBe("b");
});

test("one root's rule that rejects another's sample warns at that sample", async () => {
  const odd = { name: "odd.json", content: commits[0].replace('"age":"30"', '"age":"old"') };
  const { warnings } = await infer({ "$.user.age": { as: "number" } }, {}, [...commits, odd]);
  expect(warnings.filter(({ code }) => code === "rejected-sample")).toMatchObject([
    { file: "odd.json", root: 0, rulePath: "$.user.age" },
  ]);
});
