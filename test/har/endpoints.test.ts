import { describe, expect, test } from "vitest";
import { listEndpoints } from "../../src/index.js";
import { entry, logOf } from "./support.js";

const list = (entries, include) => listEndpoints([logOf(entries)], { include });
const pathsOf = async (entries, include) => (await list(entries, include)).endpoints.map(({ path }) => path);
const rootsOf = async (entries) => (await list(entries)).endpoints.flatMap(({ roots }) => roots);
const get = (path, reply = { size: 1, rank: 2 }, more) => entry(`GET ${path}`, reply, more);

describe("paths", () => {
  test.each([
    "17",
    "3f2b8c1e-9a4d-4c7b-8e21-5d6f7a8b9c0d",
    "cus_9Ab3xK2",
    "deadbeefcafe",
    "xKqWmZpL",
    "ana%40example.com",
    "2031-05-04",
    "17.json",
  ])("%s is an id even when it is seen once", async (id) => {
    expect(await pathsOf([get(`/v2beta1/profile/${id}`)])).toEqual(["/v2beta1/profile/{id}"]);
  });

  test.each([
    ["a lone word under a collection", [get("/users/ana")], ["/users/{id}"]],
    ["a word that the reply repeats", [get("/pokemon/ditto", { name: "Ditto" })], ["/pokemon/{id}"]],
    ["three alike", ["ana", "bo", "cy"].map((name) => get(`/user/${name}`)), ["/user/{id}"]],
    ["a slug beside a number", [get("/posts/7"), get("/posts/first-post")], ["/posts/{id}"]],
    [
      "two slugs in a row",
      [get("/repos/ana/kit", { full_name: "ana/kit" }), get("/repos/ana/kit/issues", [{ number: 1 }])],
      ["/repos/{id}/{id}", "/repos/{id}/{id}/issues"],
    ],
  ])("%s is a parameter", async (_, entries, paths) => {
    expect(await pathsOf(entries)).toEqual(paths);
  });

  test.each([
    ["an action", [get("/users/1"), get("/users/me")], ["/users/me", "/users/{id}"]],
    ["words with digits", [get("/oauth2/i18n/getUserById")], ["/oauth2/i18n/getUserById"]],
    [
      "unlike things under a plural",
      [get("/settings/billing", { plan: "a", seats: 1 }), get("/settings/profile", { bio: "b", age: 2 })],
      ["/settings/billing", "/settings/profile"],
    ],
    [
      "lists of one type",
      ["followers", "friends", "mutes"].map((name) => get(`/users/1/${name}`, [{ size: 1, rank: 2 }])),
      ["/users/{id}/followers", "/users/{id}/friends", "/users/{id}/mutes"],
    ],
    [
      "resources in one envelope",
      ["cart", "order", "stock"].map((name) => get(`/api/${name}`, { data: [], total: 0 })),
      ["/api/cart", "/api/order", "/api/stock"],
    ],
    ["a custom method", [entry("POST /jobs/7:cancel", { done: true })], ["/jobs/{id}/cancel"]],
  ])("%s stays fixed", async (_, entries, paths) => {
    expect(await pathsOf(entries)).toEqual(paths);
  });
});

describe("names", () => {
  test("requests, replies and errors are apart", async () => {
    expect(
      await rootsOf([
        get("/v1/users/1"),
        get("/v1/users/2", { message: "none" }, { status: 404 }),
        get("/v1/users", []),
        entry("POST /v1/issues", { number: 1 }, { status: 201, body: { title: "a" } }),
      ]),
    ).toEqual(["PostIssuesRequest", "PostIssuesResponse", "GetUsersResponse", "GetUserResponse", "GetUserError"]);
  });

  test.each([
    [
      ["/v1/orgs/1/repos", "/v1/repos", "/v1/users/1/repos"],
      ["GetOrgRepos", "GetRepos", "GetUserRepos"],
    ],
    [
      ["/news", "/news/1"],
      ["GetNews", "GetNewsById"],
    ],
    [
      ["/v1/users", "/v2/users"],
      ["GetV1Users", "GetV2Users"],
    ],
    [
      ["/", "/v1"],
      ["GetRoot", "GetV1Root"],
    ],
  ])("earlier segments settle a clash among %j", async (paths, stems) => {
    expect(await rootsOf(paths.map((path) => get(path)))).toEqual(stems.map((stem) => `${stem}Response`));
  });

  test("the host settles what the path cannot", async () => {
    const entries = ["blog.example.com", "shop.example.com"].map((host) => get("/users", [], { host }));
    expect(await rootsOf(entries)).toEqual(["GetBlogUsersResponse", "GetShopUsersResponse"]);
  });
});

describe("GraphQL", () => {
  const post = (body, reply = { data: { a: 1 } }) => entry("POST /graphql", reply, { body });

  test.each([
    [
      "its name",
      post({ operationName: "Viewer", query: "query Viewer { me { id } }" }),
      ["ViewerRequest", "ViewerResponse"],
    ],
    [
      "its text",
      post({ query: "# note\nfragment F on U { id }\nmutation AddStar($id: ID!) { add { ...F } }" }),
      ["AddStarRequest", "AddStarResponse"],
    ],
    ["its first field", post({ query: "{ all: repos { id } }" }), ["ReposRequest", "ReposResponse"]],
    ["a persisted query", get("/graphql?operationName=Feed&extensions=%7B%7D"), ["FeedResponse"]],
    [
      "a failure with the status 200",
      post({ query: "query Feed { a }" }, { errors: [{}], data: null }),
      ["FeedRequest", "FeedError"],
    ],
    ["a search, which is none", post({ query: "red shoes" }), ["PostGraphqlRequest", "PostGraphqlResponse"]],
    [
      "a batch",
      post(
        [{ query: "query A { a }" }, { query: "query B { b }" }],
        '[{"data": {"a": 9007199254740993}}, {"errors": []}]',
      ),
      ["ARequest", "AResponse", "BRequest", "BError"],
    ],
  ])("an operation is known by %s", async (_, one, roots) => {
    expect(await rootsOf([one])).toEqual(roots);
  });
});

describe("include", () => {
  const entries = [
    get("/v1/users"),
    get("/v1/users/1"),
    get("/v1/userscripts"),
    get("/collect", { ok: true }, { host: "stats.example.net:8443" }),
    entry("POST /graphql", { data: {} }, { body: { query: "query A { a }" } }),
    entry("POST /graphql", { data: {} }, { body: { query: "query B { b }" } }),
  ];

  test.each([
    ["/v1/users", ["/v1/users", "/v1/users/{id}"]],
    ["example.net", ["/collect"]],
    ["https://api.example.com/v1/userscripts, /collect", ["/v1/userscripts", "/collect"]],
  ])("%s", async (include, paths) => {
    expect(await pathsOf(entries, include)).toEqual(paths);
  });

  test("an endpoint's own filter picks just that one", async () => {
    const { endpoints } = await list(entries);
    expect(endpoints).toHaveLength(6);
    for (const endpoint of endpoints) expect((await list(entries, endpoint.filter)).endpoints).toEqual([endpoint]);
  });

  test("a filter that matches nothing is refused with the hosts", async () => {
    await expect(list(entries, "/v9")).rejects.toThrow(/"\/v9" matches nothing.*api\.example\.com/);
  });
});
