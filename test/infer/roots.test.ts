import { expect, test } from "vitest";
import { checkValue } from "../../src/check/check.js";
import { inferModel } from "../../src/index.js";
import { rootsOf } from "../../src/model/walk.js";
import { times } from "./support.js";

/** Infers one model from a sample for each root. */
async function inferAll(samples) {
  const names = Object.keys(samples);
  const roots = names.map((name) => ({ name, samples: [JSON.stringify(samples[name])] }));
  const { model, options, warnings, forecast } = await inferModel({ roots });
  const accepts = (name, value) => {
    const root = rootsOf(model)[names.indexOf(name)];
    const declarations = [root, ...model.declarations.filter((other) => other !== root)];
    return checkValue({ declarations }, value, options).length === 0;
  };
  for (const name of names) expect(accepts(name, samples[name])).toBe(true);
  return {
    accepts,
    warnings,
    forecast,
    objects: model.declarations.filter(({ type }) => type.kind === "object").length,
  };
}

const user = (avatar) => ({ id: 1, login: "l", avatar });
const page = (...data) => ({ has_more: false, total: 1, data });

test("a null that one root shows is known to the others", async () => {
  const { accepts, objects } = await inferAll({
    Issue: { title: "t", user: user(null) },
    Comment: { body: "b", author: user("a") },
  });
  expect(objects).toBe(3);
  expect(accepts("Comment", { body: "b", author: user(null) })).toBe(true);
  expect(accepts("Issue", { title: "t", user: user(5) })).toBe(false);
});

test("a root's name finds the same thing elsewhere, also inside an envelope", async () => {
  const tag = (name) => ({ id: 1, name });
  const { accepts } = await inferAll({
    GetTagResponse: tag("a"),
    GetTagsResponse: page(tag("b")),
    Post: { text: "t", tags: [tag(null)] },
  });
  expect(accepts("GetTagResponse", tag(null))).toBe(true);
  expect(accepts("GetTagsResponse", page(tag(null)))).toBe(true);
});

test("equal envelopes keep their own items, be they generic or unseen", async () => {
  const { accepts } = await inferAll({
    Teams: page({ id: 1, name: "a" }),
    Tags: page({ id: 1, name: null }),
    Users: page(user("a")),
    Orders: page(),
  });
  expect(accepts("Teams", page({ id: 1, name: null }))).toBe(false);
  expect(accepts("Users", page({ id: 1, name: "a" }))).toBe(false);
  expect(accepts("Orders", page({ sum: 1 }))).toBe(true);
});

test("the body of a request does not loosen the thing that it makes", async () => {
  const draft = { title: "t", body: "b", locked: false };
  const { accepts } = await inferAll({ PostIssuesRequest: draft, PostIssuesResponse: { id: 1, ...draft } });
  expect(accepts("PostIssuesResponse", draft)).toBe(false);
});

test("a summary does not loosen the full record", async () => {
  const summary = {
    id: 1,
    login: "l",
    avatar: "a",
    url: "u",
    admin: false,
    site: "s",
    gravatar: "g",
    feed: "f",
    stars: "s",
    orgs: "o",
  };
  const { accepts } = await inferAll({
    User: { ...summary, bio: "b", repos: 1, gists: 1, since: 1, blog: "b", city: "c" },
    Issue: { n: 1, user: summary },
  });
  expect(accepts("User", summary)).toBe(false);
});

test("the errors of all endpoints are one type", async () => {
  const { objects } = await inferAll({ GetUserError: { message: "a" }, GetIssueError: { message: "b" } });
  expect(objects).toBe(1);
});

test("variants that different roots show make one union where they meet", async () => {
  const [card, bank] = [
    { type: "card", last4: "1" },
    { type: "bank", iban: "2" },
  ];
  const { accepts, forecast } = await inferAll({ Order: { n: 1, payment: card }, Wallet: { payments: [card, bank] } });
  expect(accepts("Order", { n: 1, payment: bank })).toBe(true);
  expect(forecast).toMatchObject([{ root: 0, path: "$.payment" }]);
});

test("a shared type is found behind any number of other roots", async () => {
  const letters = (i) => [...String(i)].map((digit) => "abcdefghij"[digit]).join("");
  const others = times(60, (i) => [`Other${i}`, { [`own${letters(i)}`]: 1, user: { [`k${letters(i)}`]: 1 } }]);
  const { accepts } = await inferAll({
    ...Object.fromEntries(others),
    First: { a: 1, user: user(null) },
    Last: { b: 1, user: user("a") },
  });
  expect(accepts("Last", { b: 1, user: user(null) })).toBe(true);
});

test("each root is warned of its own unknowns", async () => {
  const { warnings } = await inferAll({ One: { a: 1 }, Two: { b: null } });
  expect(warnings).toMatchObject([{ code: "unknown-type", paths: ["$.b"], root: 1 }]);
});
