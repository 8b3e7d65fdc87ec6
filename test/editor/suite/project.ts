import assert from "node:assert/strict";
import type { CompletionList } from "vscode";
import { cli } from "../harness/cli.js";
import { diagnostic, lenses } from "../harness/language.js";
import { order, orderProject } from "../harness/samples.js";
import { test } from "../harness/suite.js";
import { eventually, until } from "../harness/until.js";

test("project: saving a model records the changed settings, and writes what sync would", async (editor) => {
  const { screen } = editor;
  editor.write({ "replies/order.json": order, "src/index.ts": "" });
  await editor.configure({ "modelsmith.propertyNaming": "camelCase" });
  await editor.open("replies/order.json");
  await screen.rightClick(screen.token("order_id"), "Modelsmith", "Save as Project Model");
  await screen.answer("root type");
  assert.equal(await screen.answer("The file to generate"), "src/models/order.ts");

  const model = { name: "Order", samples: ["replies/order.json"], out: "src/models/order.ts" };
  const models = [{ ...model, options: { propertyNaming: "camelCase" } }];
  assert.deepEqual(JSON.parse(await editor.file("modelsmith.json", /Order/)), { version: 1, models });
  assert.match(editor.read("src/models/order.ts"), /orderId: number;/);
  cli(editor, "sync", "--check");
  await until("the model to open", async () => (await editor.active()).path === editor.path(model.out));
});

test("project: saving a sample or modelsmith.json regenerates, whatever the settings", async (editor) => {
  editor.write(orderProject);
  await editor.configure({ "modelsmith.propertyNaming": "PascalCase" });
  await editor.open("samples/order.json");
  await editor.replace("samples/order.json", '"vip": true', '"vip": true, "age": 40');
  await editor.save("samples/order.json");
  await editor.file("src/order.ts", /\bage: number;/);

  await editor.replace("modelsmith.json", '"version": 1,', '"version": 1, "options": { "readonly": true },');
  await editor.save("modelsmith.json");
  const good = await editor.file("src/order.ts", /readonly age: number;/);
  cli(editor, "sync", "--check");

  await editor.replace("samples/order.json", "40", "");
  await editor.save("samples/order.json");
  await editor.screen.notified(/order\.json:\d+:\d+/);
  assert.equal(editor.read("src/order.ts"), good);
});

test("project: a lens leads from the sample to the model and back", async (editor) => {
  editor.write(orderProject);
  cli(editor, "sync");
  const isAt = (name: string) => async () => (await editor.active()).path === editor.path(name);
  await editor.open("samples/order.json");
  assert.deepEqual(await lenses(editor), ["Sample of Order", "Preview", "Rules"]);
  await editor.screen.clickLens("Sample of Order", isAt("src/order.ts"));
  await editor.screen.clickLens("Generated from order.json", isAt("samples/order.json"));
  await editor.screen.clickLens("Rules", isAt("modelsmith.json"));
  assert.equal((await editor.active()).cursor[0], 6);
});

test("project: edited output is replaced only after a diff and a confirmation", async (editor) => {
  const { screen } = editor;
  editor.write(orderProject);
  cli(editor, "sync");
  const edited = `${editor.read("src/order.ts")}// Mine\n`;
  editor.write({ "src/order.ts": edited });
  await editor.replace("samples/order.json", '"vip": true', '"vip": 1');
  await editor.save("samples/order.json");
  await screen.press("order.ts was edited", "Compare");
  const diff = screen.page.locator(".monaco-diff-editor");
  await diff.waitFor();
  await screen.pick("Keep Mine");
  await diff.waitFor({ state: "hidden" });
  assert.equal(editor.read("src/order.ts"), edited);

  await editor.start("modelsmith.syncModels");
  await screen.pick("Replace");
  await editor.file("src/order.ts", /vip: number;/);
  cli(editor, "sync", "--check");
});

test("project: unsaved edits to the output, and a hand-written file, are not replaced unasked", async (editor) => {
  const { screen } = editor;
  editor.write({ ...orderProject, "user.json": { id: 1 }, "src/user.ts": "export const mine = 1;\n" });
  cli(editor, "sync");
  const generated = editor.read("src/order.ts");
  await editor.open("src/order.ts");
  await editor.replace("src/order.ts", "export interface Order", "// Mine\nexport interface Order");
  await editor.replace("samples/order.json", '"vip": true', '"vip": 1');
  await editor.save("samples/order.json");
  await screen.notified("order.ts has unsaved edits");
  assert.equal(editor.read("src/order.ts"), generated);

  const saving = editor.run("modelsmith.saveProjectModel", {
    files: [editor.path("user.json")],
    name: "User",
    out: "src/user.ts",
  });
  await screen.answer("user.ts is hand-written");
  await saving;
  assert.equal(editor.read("src/user.ts"), "export const mine = 1;\n");
  assert.equal(editor.read("modelsmith.json"), orderProject["modelsmith.json"]);
});

test("project: each folder of a workspace gets its own modelsmith.json, and no file outside it", async (editor) => {
  editor.write({ ...orderProject, "../../blog/post.json": { title: "Hello" } });
  const files = [editor.path("../../blog/post.json")];
  await editor.run("modelsmith.saveProjectModel", { files, name: "Post", out: "../post.ts" });
  await editor.screen.notified("outside the project");
  assert(!editor.exists("../../post.ts") && !editor.exists("../../blog/modelsmith.json"));

  await editor.run("modelsmith.saveProjectModel", { files, name: "Post", out: "post.ts" });
  assert.match(editor.read("../../blog/modelsmith.json"), /"samples": \["post\.json"\]/);
  assert.match(editor.read("../../blog/post.ts"), /title: string;/);
  assert.equal(editor.read("modelsmith.json"), orderProject["modelsmith.json"]);
});

test("project: modelsmith.json has completion and validation, and allows comments", async (editor) => {
  editor.write(orderProject);
  await editor.open("modelsmith.json");
  assert.equal((await editor.active()).language, "jsonc");
  await editor.replace("modelsmith.json", '"out"', '"rules": { "$.total": { "as": "nummer" } }, "out"');
  await editor.select('"nummer"', false);
  await eventually(async () => {
    const labels = await editor.host(async ({ commands, window }) => {
      const { document, selection } = window.activeTextEditor ?? {};
      const id = "vscode.executeCompletionItemProvider";
      return (await commands.executeCommand<CompletionList>(id, document?.uri, selection?.active)).items.map(
        ({ label }) => label,
      );
    });
    assert(labels.includes('"bigint"'), `Completions: ${labels}`);
  });
  assert.equal((await diagnostic(editor, /Value is not accepted/)).on, '"nummer"');

  await editor.replace("modelsmith.json", '"$.total": { "as": "nummer" }', '"$.totl": { "as": "number" }');
  await editor.replace("modelsmith.json", "samples/order.json", "samples/gone.json");
  assert.equal((await diagnostic(editor, /does not exist/)).on, '"samples/gone.json"');
  await editor.replace("modelsmith.json", "samples/gone.json", "samples/order.json");
  await editor.save("modelsmith.json");
  assert.equal((await diagnostic(editor, /match/)).on, '"$.totl"');
});
