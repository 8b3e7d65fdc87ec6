// Several roots, other inputs and other languages, through the built command line.
import { expect, test } from "vitest";
import { workspace } from "./workspace.js";

const user = (avatar) => ({ id: 1, login: "a", avatar_url: avatar, site_admin: false });
const replies = {
  "api/issue.json": { title: "a", user: user(null) },
  "api/note/1.json": { body: "b", user: user("b.png") },
  "api/note/2.yaml": "body: c\nedited: true\nuser: { id: 2, login: b, avatar_url: null, site_admin: true }\n",
};
const models = [
  { name: "Issue", samples: ["api\\issue.json"], out: "web/issue.ts" },
  { name: "Note", samples: ["api\\note\\*"], out: "web/note.ts" },
];
const exchange = (path, status, reply) => ({
  request: { method: "GET", url: `https://api.example.com${path}`, headers: [] },
  response: { status, headers: [], content: { mimeType: "application/json", text: JSON.stringify(reply) } },
});
const entries = [
  exchange("/users/17", 200, user(null)),
  exchange("/users/5", 404, { message: "" }),
  exchange("/ping", 200, {}),
];
const log = { "visit.har": { log: { version: "1.2", entries } } };

test("a folder gives a file for each root, or one module, and its rules begin with a root's name", () => {
  const { run, list, read } = workspace({ ...replies, "rules.json": { "$.Issue.title": { name: "heading" } } });
  expect(run(["generate", "api", "--rules", "rules.json", "--out", "out/"]).status).toBe(0);
  expect(list("out")).toEqual(["issue.ts", "note.ts", "shared.ts"]);
  expect(read("out/issue.ts")).toContain("heading: string");
  expect(read("out/note.ts")).toContain("edited?: boolean");
  expect(run(["generate", "api"]).stdout).toMatch(/function decodeIssue\([\s\S]*function decodeNote\(/);
});

test("a pattern that the shell left is expanded", () => {
  const { run } = workspace(replies);
  const expected = run(["generate", "api/note/1.json", "api/note/2.yaml", "--name", "Note"]);
  expect(run(["generate", "api\\**\\[12].*", "--name", "Note"])).toEqual({ ...expected, status: 0 });
});

test("a network log is filtered by --include", () => {
  const { run, list } = workspace(log);
  expect(run(["generate", "visit.har", "--input", "har", "--include", "/users", "--out", "out/"]).status).toBe(0);
  expect(list("out")).toEqual(["get-user-error.ts", "get-user-response.ts", "shared.ts"]);
});

test("check takes a model that shares types, or one root of a log, and reads YAML", () => {
  const api = { name: "Api", samples: ["visit.har"], out: "api.ts", shared: false, options: { input: "har" } };
  const project = { version: 1, shared: "web/shared.ts", models: [...models, api] };
  const later = [entries[0], exchange("/users/6", 404, { message: 5 }), exchange("/health", 200, {})];
  const { run } = workspace({
    ...replies,
    ...log,
    "modelsmith.json": project,
    "later.har": { log: { entries: later } },
    "bad.yaml": "\nmessage: 5\n",
  });
  expect(run(["check", "Note", "api/note/*"])).toMatchObject({
    status: 0,
    stderr: "no departure from Note in 2 samples\n",
  });
  expect(run(["check", "GetUserError", "bad.yaml"]).stdout).toMatch(/^bad\.yaml:2:10: \$\.message: expected a string/);
  expect(run(["check", "Api", "later.har"])).toEqual({
    status: 1,
    stdout: "later.har: $.GetUserError.message: expected a string, found a number\n",
    stderr: "later.har: warning: Api has no root for GetHealthResponse\n1 departure from Api in 2 samples\n",
  });
  expect(run(["check", "Api", "bad.yaml"]).stderr).toMatch(/name one of the roots of Api: .*GetUserResponse/);
});

test("an edited file holds back all that share types with it", () => {
  const { run, read, write } = workspace({
    ...replies,
    "modelsmith.json": { version: 1, shared: "web/shared.ts", models },
  });
  run(["sync"]);
  const before = read("web/shared.ts");
  write("web/note.ts", `${read("web/note.ts")}// mine\n`);
  write("api/issue.json", { title: "a", user: { ...user(null), bio: "" } });
  expect(run(["sync"])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/note\.ts: was edited[\s\S]*unwritten too/),
  });
  expect(read("web/shared.ts")).toBe(before);
  expect(run(["sync", "--force"]).status).toBe(0);
  expect(read("web/shared.ts")).toContain("bio?: string");
});

test("--prune removes aliases, which --check alone accepts", () => {
  const { run, read, write } = workspace(replies);
  for (const typeName of ["By", "Author"]) {
    write("modelsmith.json", { version: 1, models: [{ ...models[0], rules: { "$.user": { typeName } } }] });
    run(["sync"]);
  }
  expect(read("web/issue.ts")).toContain("export type By = Author;");
  expect([run(["sync", "--check"]).status, run(["sync", "--check", "--prune"]).status]).toEqual([0, 1]);
  expect(run(["sync", "--prune"]).stderr).toContain("no longer exports By");
  expect(read("web/issue.ts")).not.toContain("By");
});

test("one project serves a TypeScript and a Kotlin client", () => {
  const home = "app/src/main/kotlin/com/example/api";
  const both = models.map((model) => ({
    ...model,
    also: [{ out: `${home}/${model.name}.kt`, shared: `${home}/Shared.kt`, options: { codec: "moshi" } }],
  }));
  const { run, read, list } = workspace({
    ...replies,
    "modelsmith.json": { version: 1, shared: "web/shared.ts", models: both },
  });
  expect(run(["sync"]).status).toBe(0);
  expect([list("web"), list(home)]).toEqual([
    ["issue.ts", "note.ts", "shared.ts"],
    ["Issue.kt", "Note.kt", "Shared.kt"],
  ]);
  expect(read(`${home}/Shared.kt`)).toMatch(
    /^\/\/ Code generated[\s\S]*\npackage com\.example\.api\n[\s\S]*val avatarUrl: String\?/,
  );
  expect(run(["sync", "--check"]).status).toBe(0);
});

const schemas = {
  "schemas/order.json": { type: "object", required: ["total"], properties: { total: { $ref: "parts/money.yaml" } } },
  "schemas/parts/money.yaml": "type: integer\nminimum: 0\n",
  "modelsmith.json": {
    version: 1,
    models: [{ name: "Order", samples: ["schemas/order.json"], out: "order.ts", options: { input: "json-schema" } }],
  },
};

test("a schema's references are read beside it, and never replaced", () => {
  const { run } = workspace({ ...schemas, "reply.json": '{"total": -1}' });
  const generate = ["generate", "schemas/order.json", "--input", "json-schema"];
  expect(run(generate).stdout).toContain("export interface Order {");
  expect(run([...generate, "--out", "schemas/parts/money.yaml"]).stderr).toContain("--out names one of the inputs");
  expect(run(["check", "Order", "reply.json"])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^reply\.json:1:11: \$\.total: /),
  });
});

test("--watch follows the files that a schema refers to, and tsconfig.json", async () => {
  const { start, write, read } = workspace(schemas);
  const watcher = start(["sync", "--watch"]);
  const soon = (value) => expect.poll(value, { timeout: 20_000 });
  await soon(() => watcher.stderr).toContain("Watching");
  write("schemas/parts/money.yaml", "type: string\n");
  await soon(() => read("order.ts")).toContain("Money = string");
  write("tsconfig.json", { compilerOptions: { noPropertyAccessFromIndexSignature: true } });
  await soon(() => read("order.ts")).toContain('json["total"]');
});
