import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { cli } from "../harness/cli.js";
import { assertCompiles, codeActions, diagnostic, hover, lenses } from "../harness/language.js";
import { networkLog, replies } from "../harness/samples.js";
import { test } from "../harness/suite.js";
import { eventually } from "../harness/until.js";

test("whole api: a network log's ticked endpoints become a folder that compiles, saved after a warning", async (editor) => {
  const { screen } = editor;
  editor.write({ "shop.har": networkLog, "src/main.ts": "" });
  await editor.revealInExplorer("shop.har");
  await screen.rightClick(screen.explorerItem("shop.har"), "Generate Model");
  await screen.pick("POST /collect");
  await screen.page.getByRole("button", { name: "OK", exact: true }).click();
  assert.match(await screen.answer("The folder for the models"), /src\/models\/shop$/);
  await screen.notified("Wrote 3 files");
  const files = readdirSync(editor.path("src/models/shop"));
  assert.deepEqual(files, ["get-issues-response.ts", "get-user-response.ts", "shared.ts"]);
  for (const file of files) {
    assert.doesNotMatch(editor.read(`src/models/shop/${file}`), /hunter2/);
    await editor.open(`src/models/shop/${file}`);
    await assertCompiles(editor);
    await editor.run("workbench.action.files.revert");
  }

  await screen.press("Wrote 3 files", "Save as Project Model");
  await screen.page
    .locator(".monaco-dialog-box", { hasText: "cookies, tokens" })
    .getByRole("button", { name: "Add to .gitignore" })
    .click();
  const [model] = JSON.parse(await editor.file("modelsmith.json", /har/)).models;
  assert.deepEqual(
    [model.out, model.options.input, editor.read(".gitignore")],
    ["src/models/shop/", "har", "/shop.har\n"],
  );
  cli(editor, "sync", "--check");

  editor.write({ "reply.json": { ...replies["me.json"], id: "1" } });
  await editor.open("reply.json");
  await editor.start("modelsmith.checkAgainstModel");
  await screen.pick("GetUserResponse");
  assert.equal((await diagnostic(editor, /\$\.id/)).on, '"1"');
});

test("whole api: a folder from the explorer gives the command line's files, and is saved with a shared one", async (editor) => {
  const { screen } = editor;
  editor.write(Object.fromEntries(Object.entries(replies).map(([name, value]) => [`api/${name}`, value])));
  await editor.revealInExplorer("api/me.json");
  await screen.rightClick(screen.explorerItem("api"), "Generate Models from Folder");
  await screen.answer("The folder for the models");
  await screen.notified("Wrote 3 files");
  cli(editor, "generate", "api", "--out", "expected/");
  const files = readdirSync(editor.path("expected"));
  assert.deepEqual(readdirSync(editor.path("models/api")), files);
  for (const file of files) assert.equal(editor.read(`models/api/${file}`), editor.read(`expected/${file}`));

  await screen.press("Wrote 3 files", "Save as Project Model");
  const { models } = JSON.parse(await editor.file("modelsmith.json", /shared/));
  assert.deepEqual(models[1], {
    name: "Me",
    samples: ["api/me.json"],
    out: "models/api/me.ts",
    shared: "models/api/shared.ts",
  });
  cli(editor, "sync", "--check");
});

test("whole api: hover, rules and check work on models that share types", async (editor) => {
  const models = [
    { name: "Issues", samples: ["issues.json"], out: "issues.ts" },
    { name: "Me", samples: ["me.json"], out: "me.ts" },
  ];
  editor.write({ ...replies, "modelsmith.json": { version: 1, shared: "shared.ts", models } });
  cli(editor, "sync");
  await editor.open("shared.ts");
  assert.deepEqual(await lenses(editor), ["Generated from 2 samples", "Rules"]);

  // Only the issues show that an avatar can be null.
  await editor.open("me.json", '"avatar_url"');
  assert.match(await hover(editor), /avatar_url: string \| null/);
  await editor.select('"login"', false);
  await codeActions(editor, "Make optional");
  await editor.file("shared.ts", /login\?: string;/);
  await eventually(() => cli(editor, "sync", "--check"));

  editor.write({ "reply.json": { id: 2, avatar_url: null, site_admin: "no" } });
  await editor.open("reply.json");
  await editor.run("modelsmith.checkAgainstModel", { name: "Me" });
  await editor.screen.notified("reply.json departs from Me in 1 place");
});

test("whole api: a name that is gone stays as an alias until the models are pruned", async (editor) => {
  const project = (rules: object) => ({
    version: 1,
    models: [{ name: "Post", samples: ["post.json"], out: "post.ts", rules }],
  });
  editor.write({
    "post.json": { author: { id: 1 } },
    "modelsmith.json": project({ "$.author": { typeName: "Writer" } }),
  });
  cli(editor, "sync");
  editor.write({ "modelsmith.json": project({ "$.author": { typeName: "Person" } }) });
  await editor.open("post.json");
  await editor.run("modelsmith.syncModels");
  assert.match(editor.read("post.ts"), /@deprecated[\s\S]*type Writer = Person/);
  await editor.run("modelsmith.pruneModels");
  assert.doesNotMatch(editor.read("post.ts"), /Writer/);
});
