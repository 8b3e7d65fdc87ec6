import { describe, expect, test } from "vitest";
import { modelsWriting } from "../../src/project/config/groups.js";
import { loadProject } from "../../src/project/config/project.js";
import { rootsInFolder } from "../../src/project/files/folder.js";
import { inferSavedModel } from "../../src/project/sync/engine.js";
import { secretsWarning } from "../../src/project/sync/secrets.js";
import { memoryFiles } from "./memory-files.js";
import { sync } from "./sync-in-memory.js";

const user = (avatar) => ({ id: 1, login: "a", avatar_url: avatar, site_admin: false });
const issue = { name: "Issue", samples: ["issue.json"], out: "src/issue.ts" };
const note = { name: "Note", samples: ["note.json"], out: "src/more/note.ts" };

function api(models, more = {}) {
  return memoryFiles({
    "modelsmith.json": { version: 1, shared: "src/shared.ts", models, ...more },
    "issue.json": { title: "a", user: user(null) },
    "note.json": { body: "b", user: user("b.png") },
  });
}

test("a type of two models stands once, with the evidence of both, and imports follow tsconfig.json", async () => {
  const files = api([issue, note]);
  files.put("tsconfig.json", { compilerOptions: { moduleResolution: "bundler" } });
  expect(Object.keys((await sync(files)).changed)).toEqual(["src/issue.ts", "src/more/note.ts", "src/shared.ts"]);
  expect(files.text("src/shared.ts")).toContain("avatar_url: string | null");
  expect(files.text("src/more/note.ts")).toContain('from "../shared"');

  const project = await loadProject(files, "/modelsmith.json");
  expect((await inferSavedModel(files, project, project.models[1])).own).toMatchObject([
    { index: 1, name: "Note", path: "$" },
  ]);
  expect(modelsWriting(project, "/src/shared.ts")).toEqual(project.models);
});

test("a shared file with nothing to hold is deleted", async () => {
  const files = api([issue, note], { options: { codec: "types" } });
  await sync(files);
  files.put("note.json", { body: "b" });
  expect((await sync(files)).changed["src/shared.ts"]).toBe("obsolete");
  expect(files.text("src/shared.ts")).toBeUndefined();
});

test("rules that contradict on a shared type are refused at one of them, and name both", async () => {
  const files = api(
    [issue, note].map((model, index) => ({ ...model, rules: { "$.user.login": { name: `n${index}` } } })),
  );
  const { refusals, changed } = await sync(files);
  expect(changed).toEqual({});
  expect(refusals).toMatchObject([
    { file: "/modelsmith.json", message: expect.stringMatching(/(?=.*Issue)(?=.*Note)/) },
  ]);
  expect(files.text("modelsmith.json").split("\n")[refusals[0].position.line - 1]).toContain('"name": "n');
});

test("a custom module is imported from the file that needs it", async () => {
  const custom = { from: "./lib/id.js", type: "Id", decode: "toId", encode: "fromId" };
  const files = api([issue, { ...note, rules: { "$.user.id": { custom }, "$.body": { custom } } }]);
  files.put("lib/id.ts", "");
  await sync(files);
  expect(files.text("src/shared.ts")).toContain('from "../lib/id.js"');
  expect(files.text("src/more/note.ts")).toContain('from "../../lib/id.js"');
});

test("a model with other options stands alone, with a warning unless it says so itself", async () => {
  const third = { ...issue, name: "Third", out: "third.ts", options: { readonly: true } };
  const files = api([third, issue, note]);
  expect((await sync(files)).warnings.map(({ message }) => message)).toContainEqual(
    expect.stringContaining("Third does not use the shared file, since it differs from Issue in readonly"),
  );
  expect(files.text("third.ts")).not.toContain("import");
  const { warnings } = await sync(api([{ ...third, shared: false }, issue, note]));
  expect(warnings.filter(({ code }) => code === "invalid-project")).toEqual([]);
});

test("a further output has its model's rules under its own, and a problem is placed where its rule stands", async () => {
  const also = [{ out: "issue.schema.json", options: { codec: "json-schema" }, rules: { "$.gone": { omit: true } } }];
  const files = api([{ ...issue, rules: { "$.title": { optional: true }, "$.lost": { omit: true } }, also }, note]);
  const { warnings } = await sync(files);
  expect(files.text("src/issue.ts")).toContain("title?: string");
  expect(JSON.parse(files.text("issue.schema.json")).required).toEqual(["user"]);
  const lines = warnings
    .filter(({ rulePath }) => rulePath)
    .map(({ position }) => files.text("modelsmith.json").split("\n")[position.line - 1].trim());
  expect(lines.sort()).toEqual(['"$.gone": {', '"$.lost": {', '"$.lost": {']);
});

describe("a network log", () => {
  const exchange = (path, reply) => ({
    request: { method: "GET", url: `https://api.example.com${path}`, headers: [] },
    response: { status: 200, headers: [], content: { mimeType: "application/json", text: JSON.stringify(reply) } },
  });
  const log = (...entries) => ({ log: { version: "1.2", entries } });
  const [me, teams] = [exchange("/me", user(null)), exchange("/teams", [{ slug: "a" }])];

  test("fills a folder, warns of its secrets when it changes, and takes the files of lost endpoints with it", async () => {
    const files = api([{ name: "Api", samples: ["visit.har"], out: "api/", options: { input: "har" } }]);
    files.put("visit.har", log(me, teams));
    files.put("api/index.ts", "// mine");
    const secrets = ({ warnings }) => warnings.filter(({ code }) => code === "secrets").map(({ file }) => file);
    expect(secrets(await sync(files))).toEqual(["/visit.har"]);
    expect(secrets(await sync(files))).toEqual([]);
    files.put("visit.har", log(me));
    expect((await sync(files)).changed["api/get-teams-response.ts"]).toBe("obsolete");
    expect(files.names().filter((name) => name.startsWith("api/"))).toEqual([
      "api/get-me-response.ts",
      "api/index.ts",
      "api/shared.ts",
    ]);
  });

  test.each([
    ["*.har", false],
    ["logs/", false],
    ["/app/**/v?sit.har", false],
    ["*.har\r\n!visit.har", true],
    ["logs\n!visit.har", false],
    ["/logs\nvisit.har/\n# *.har", true],
  ])("under the .gitignore %j is warned of: %s", async (ignored, isWarned) => {
    const files = memoryFiles({ ".gitignore": "*", "repo/.git/HEAD": "", "repo/.gitignore": ignored });
    expect((await secretsWarning(files, "/repo/app/logs/visit.har")) !== undefined).toBe(isWarned);
  });
});

test("in a folder, each file and each subfolder is a root", async () => {
  const names = [
    "b.yaml",
    "a.json",
    "v1.users/1.json",
    "v1.users/old/2.jsonl",
    ".hidden.json",
    "package.json",
    "README.md",
  ];
  const files = memoryFiles(Object.fromEntries(names.map((name) => [`[api]/${name}`, "{}"])));
  const warnings = [];
  expect(await rootsInFolder(files, "/[api]", {}, ({ message }) => warnings.push(message))).toEqual([
    { files: ["/[api]/a.json"] },
    { files: ["/[api]/b.yaml"] },
    { name: "V1Users", files: ["/[api]/v1.users/1.json", "/[api]/v1.users/old/2.jsonl"] },
  ]);
  expect(warnings).toEqual([expect.stringMatching(/^skipped README\.md:/)]);
});

test("two Kotlin models that stand alone in one package are warned of a class that both declare", async () => {
  const rules = { "$.user": { typeName: "User" } };
  const models = [issue, note].map((model) => ({
    ...model,
    rules,
    out: `${model.name}.kt`,
    options: { codec: "gson" },
  }));
  const clashes = async (more) =>
    (await sync(api(models, more))).warnings.filter(({ message }) => message.includes("both declare User"));
  expect([(await clashes({})).length, (await clashes({ shared: "Shared.kt" })).length]).toEqual([1, 0]);
});
