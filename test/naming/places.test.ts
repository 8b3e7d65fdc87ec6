import { describe, expect, test } from "vitest";
import { inferModel } from "../../src/index.js";
import { compound } from "../../src/naming/compounds.js";
import { singular } from "../../src/naming/singular.js";
import { infer, times } from "../infer/support.js";

const namesOf = async (sample, name = "Root") => (await infer([sample], { name })).names.slice(1);
const variants = (key, ...tags) => tags.map((tag, index) => ({ [key]: tag, ["abc"[index]]: 1 }));

describe("an object that says what it is", () => {
  test.each([
    ["under a vague key", { items: [{ kind: "Pod", name: "a" }] }, ["Pod"]],
    ["without its namespace", { data: { kind: "video#playlistItem", id: "a" } }, ["PlaylistItem"]],
    ["in the singular", { data: { type: "articles", id: "a" } }, ["Article"]],
    [
      "under several keys",
      { created_by: { object: "user", id: "1" }, edited_by: { object: "user", id: "2" } },
      ["User"],
    ],
    [
      "names its union",
      { results: variants("type", "text", "image").map((one) => ({ object: "block", ...one })) },
      ["Block", "TextBlock", "ImageBlock"],
    ],
    ["lends that to its parts", { kind: "Pod", spec: { a: 1 }, status: { b: 1 } }, ["PodSpec", "PodStatus"]],
    ["yields to a good key", { owner: { object: "user", id: "1" } }, ["Owner"]],
    ["is not believed of a sort", { service: { spec: { type: "NodePort", port: 1 } } }, ["Service", "ServiceSpec"]],
    ["is not believed of a quality", { result: { type: "default", a: 1 } }, ["Result"]],
  ])("%s", async (_, sample, names) => {
    expect(await namesOf(sample)).toEqual(names);
  });
});

describe("a name suits its places", () => {
  test.each([
    [
      "no preposition is a name",
      { opened_by: { id: 1, nick: "a", bot: false }, closed_by: { id: 2, nick: "b", bot: false } },
      ["User"],
    ],
    [
      "a generic word takes its owner",
      { order: { items: [{ a: 1 }], meta: { b: 1 } } },
      ["Order", "OrderItem", "OrderMeta"],
    ],
    ["an adjective takes its owner's noun", { weather: { current: { a: 1 } } }, ["Weather", "CurrentWeather"]],
    [
      "a connection holds edges and nodes",
      { repositories: { edges: [{ cursor: "a", node: { id: 1 } }] } },
      ["RepositoryConnection", "RepositoryEdge", "Repository"],
    ],
    [
      "a dotted tag loses its namespace",
      { embeds: variants("$type", "app.feed.embed.images#view", "app.feed.embed.record#view") },
      ["Embed", "ImagesEmbed", "RecordEmbed"],
    ],
    [
      "a qualified class name is the class",
      { pets: variants("type", "com.example.Cat", "com.example.Dog") },
      ["Pet", "Cat", "Dog"],
    ],
    [
      "an event keeps its subject",
      { events: variants("type", "invoice.paid", "invoice.voided") },
      ["Event", "InvoicePaidEvent", "InvoiceVoidedEvent"],
    ],
    [
      "a tag does not repeat its noun",
      { mentions: variants("type", "user_mention", "page") },
      ["Mention", "UserMention", "PageMention"],
    ],
  ])("%s", async (_, sample, names) => {
    expect(await namesOf(sample)).toEqual(names);
  });

  test.each([
    [{ feed: [{ a: 1 }] }, ["FeedItem"]],
    [{ imageURLs: [{ a: 1 }], IPv6Ranges: [{ b: 1 }] }, ["ImageUrl", "Ipv6Range"]],
    [{ comment: { total: 1, comments: [{ a: 1 }] } }, ["CommentList", "Comment"]],
  ])("the elements in %j", async (sample, names) => {
    expect(await namesOf(sample)).toEqual(names);
  });

  test("a reference leaves the name to its target", async () => {
    const sample = { team: { id: "t" }, season: { team: { id: "t", title: "a", wins: 1, goals: 2 } } };
    expect(await namesOf(sample)).toEqual(["TeamRef", "Season", "Team"]);
  });

  test("a one-word enum takes its owner, unless it means the same everywhere", async () => {
    const rules = { "$[*].status": { as: "enum" }, "$[*].currency": { as: "enum" } };
    const { names } = await infer([[{ status: "open", currency: "EUR" }]], { name: "Orders", rules });
    expect(names).toEqual(["Orders", "Order", "OrderStatus", "Currency"]);
    expect((await infer([[{ status: "open", currency: "EUR" }]], { rules })).names).toContain("Status");
  });

  test("a part of all variants takes their union's name", async () => {
    const jobs = times(8, (index) => ({
      type: index % 2 ? "build" : "test",
      [index % 2 ? "image" : "suite"]: "a",
      meta: { tries: 1, lane: "a" },
    }));
    expect(await namesOf({ jobs })).toContain("JobMeta");
  });

  test("the number of a second download is no part of a name", async () => {
    expect(await namesOf([{ a: 1 }], "Orders2")).toEqual(["Order"]);
  });
});

test.each([
  ["Shop", "Config", "ShopConfig"],
  ["SalesOrder", "OrderItem", "SalesOrderItem"],
  ["DateProperty", "Date", "PropertyDate"],
  ["SourceWithSecret", "Secret", "SourceSecret"],
  ["IssueCommentEvent", "Comment", "IssueComment"],
  ["CheckRun", "CheckSuite", "CheckRunSuite"],
  ["Tools", "ToolChoice", "ToolChoice"],
])("%s and %s give %s", (first, second, name) => {
  expect(compound(first, second)).toBe(name);
});

test("singulars are words", () => {
  const pairs = (
    "cookies:cookie movies:movie categories:category caches:cache coaches:coach niches:niche lenses:lens licenses:license " +
    "skus:sku menus:menu statuses:status status:status excuses:excuse valves:valve shelves:shelf biases:bias " +
    "analyses:analysis diagnosis:diagnosis series:series nurseries:nursery children:child indices:index apis:api"
  )
    .split(" ")
    .map((pair) => pair.split(":"));
  expect(pairs.map(([many]) => [many, singular([many])[0]])).toEqual(pairs);
});

describe("names from a schema", () => {
  const object = (properties, more) => ({ type: "object", properties, required: Object.keys(properties), ...more });
  const namesIn = async (document, input) => {
    const { model } = await inferModel({ samples: [JSON.stringify(document)], name: "Order", options: { input } });
    return model.declarations.map(({ name }) => name);
  };

  test("a title is a name, and an alternative without one is known by a key of its own", async () => {
    const [iban, card] = ["iban", "card"].map((key) =>
      object({ amount: { type: "number" }, [key]: { type: "string" } }),
    );
    const schema = object({
      buyer: object({ age: { type: "number" } }, { title: "end customer" }),
      payment: { anyOf: [iban, card] },
    });
    expect(await namesIn(schema, "json-schema")).toEqual([
      "Order",
      "EndCustomer",
      "PaymentWithIban",
      "PaymentWithCard",
    ]);
  });

  test("a reply that is called as its operation's root is that root", async () => {
    const reply = {
      description: "",
      content: { "application/json": { schema: object({ size: { type: "number" } }) } },
    };
    const get = { operationId: "getFile", responses: { 200: { $ref: "#/components/responses/GetFileResponse" } } };
    const document = {
      openapi: "3.0.3",
      paths: { "/file": { get } },
      components: { responses: { GetFileResponse: reply } },
    };
    expect(await namesIn(document, "openapi")).toEqual(["GetFileResponse"]);
  });
});
