import { describe, expect, test } from "vitest";
import { checkValue, generate, inferModel } from "../../src/index.js";
import { entry, logOf } from "./support.js";

const options = { input: "har", codec: "types" };
const infer = (entries, more) => inferModel({ samples: [logOf(entries)], options, ...more });
const typesOf = async (entries, more) => (await generate({ samples: [logOf(entries)], options, ...more })).code;
const user = (id, avatar = null) => ({ id, login: `u${id}`, avatar_url: avatar, site_admin: false });
const visit = [
  entry("GET /v1/users/942?key=hush", user(942, "https://example.com/a.png")),
  entry("GET /v1/users/hushpuppy", { message: "none", code: 1 }, { status: 404 }),
  entry("GET /v1/issues/1", { message: "none", code: 1 }, { status: 404 }),
  entry("POST /v1/issues", { number: 1, title: "a", user: user(1) }, { status: 201, body: { title: "a" } }),
];

test("a type of several endpoints has a name of its own and all their evidence", async () => {
  const code = await typesOf(visit);
  expect(code).toContain("export type GetUserResponse = User;");
  expect(code).toContain("export type GetUserError = ApiError;");
  expect(code).toContain("avatar_url: string | null;");
});

test("no header, cookie, query value or id reaches the result", async () => {
  const { code, model, warnings } = await generate({
    samples: [logOf(visit)],
    options: { ...options, codec: "plain" },
  });
  expect(JSON.stringify([code, model, warnings])).not.toMatch(/hush|942/i);
});

test("the order of a visit does not change the code", async () => {
  expect(await typesOf(visit.toReversed())).toBe(await typesOf(visit));
});

test("an envelope's content is named after the endpoint", async () => {
  const entries = [
    entry("GET /teams/1", { data: { size: 1 } }),
    entry("GET /plans", { data: [{ price: 1 }], total: 1 }),
  ];
  expect(await typesOf(entries)).toMatch(/data: Plan\[\];.*data: Team;/s);
});

test("a request that the server found invalid is no sample", async () => {
  const entries = [
    entry("POST /notes", { id: 1 }, { body: { text: "a" } }),
    entry("POST /notes", { message: "no" }, { status: 422, body: { text: 5 } }),
  ];
  expect(await typesOf(entries)).toContain("text: string;");
});

describe("bodies", () => {
  const base64 = (text, encoding = "utf8") => Buffer.from(text, encoding).toString("base64");
  const events = [{ data: '{"é": 1}' }, { data: "ping" }];
  test.each([
    ["base64", base64('{"é": 1}'), { encoding: "base64" }],
    [
      "base64 in Latin-1",
      base64('{"é": 1}', "latin1"),
      { encoding: "base64", mimeType: "application/json; charset=ISO-8859-1" },
    ],
    ["JSON sent as text", '{"é": 1}', { mimeType: "x-unknown" }],
    ["a guard against script tags", ')]}\',\n{"é": 1}', {}],
    ["JSON Lines", '{"é": 1}\n{"é": 2}\n', { mimeType: "application/x-ndjson" }],
    [
      "an event stream",
      ': hi\r\n\r\nevent: a\r\ndata: {"é":\r\ndata: 1}\r\n\r\ndata: [DONE]\r\n\r\ndata: {"cut',
      { mimeType: "text/event-stream" },
    ],
    ["the events that Chrome lists", "", { mimeType: "text/event-stream" }, { _eventSourceMessages: events }],
    ["a reply from Safari's cache, which has no status", '{"é": 1}', {}, { status: 0 }],
  ])("%s", async (_, text, content, more = {}) => {
    const { model, options, warnings } = await infer([entry("GET /feed", text, { content, ...more })]);
    expect(warnings).toEqual([]);
    expect(checkValue(model, { é: 3 }, options)).toEqual([]);
    expect(checkValue(model, {}, options)).toHaveLength(1);
  });

  test("what is skipped is counted by its cause", async () => {
    const { warnings } = await infer([
      entry("GET /feed", { a: 1 }),
      entry("GET /app.js", "{ run() }", { content: { mimeType: "text/javascript" } }),
      entry("GET /logo.png", "iVBOR", { content: { mimeType: "image/png", encoding: "base64" } }),
      { request: { method: "GET", url: "data:text/plain,a" }, response: { status: 200, content: {} } },
      null,
      // Firefox leaves the text out, or cuts it at a limit.
      entry("GET /large", "", { content: { size: -1, text: undefined } }),
      entry("GET /larger", '{"a": [1, 2'),
    ]);
    expect(warnings).toMatchObject([
      {
        code: "skipped-input",
        file: "visit.har",
        message: "skipped 6 replies of the log: 4 not JSON, 1 saved without the body, 1 cut short or broken",
      },
    ]);
  });
});

test("a log that streams gives what a whole one does", async () => {
  const padded = Array.from({ length: 60 }, (_, id) =>
    entry(`GET /notes/${id}`, { id, text: "x".repeat(100_000), ...(id === 59 && { pinned: true }) }),
  );
  const bytes = new TextEncoder().encode(logOf(padded).content);
  const { code } = await generate({ samples: [{ content: bytes }], options });
  expect(code).toBe(await typesOf([padded[0], padded[59]]));
});

test("other JSON, and a log without JSON, are refused with the cause", async () => {
  await expect(inferModel({ samples: [{ name: "a.json", content: "[1]" }], options })).rejects.toThrow(
    /^a\.json: this is no network log/,
  );
  await expect(infer([entry("GET /a", "", { content: { text: undefined } })])).rejects.toThrow(
    /no JSON body.*1 saved without the body/,
  );
});
