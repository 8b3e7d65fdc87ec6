import assert from "node:assert/strict";
import { codeActions, hover } from "../harness/language.js";
import { order, orderProject } from "../harness/samples.js";
import { test } from "../harness/suite.js";
import { until } from "../harness/until.js";

test("preview: follows edits and settings, and keeps the last good result while the JSON is broken", async (editor) => {
  const { screen } = editor;
  editor.write({ "order.json": order });
  await editor.open("order.json");
  await screen.rightClick(screen.token("order_id"), "Modelsmith", "Preview Model");
  await editor.preview(/order_id: number;/);
  assert.equal((await editor.active()).path, editor.path("order.json"));

  await editor.replace("order.json", '"order_id": 7', '"order_id": "A7"');
  await editor.preview(/order_id: string;/);
  await editor.configure({ "modelsmith.propertyNaming": "camelCase" });
  const good = await editor.preview(/orderId: string;/);

  await editor.replace("order.json", '"A7"', "");
  await screen.lens(/Last good result\. order\.json:2:\d+/).waitFor();
  assert.equal(await editor.preview(/./), good);
  await editor.replace("order.json", '"order_id": ', '"order_id": true');
  await editor.preview(/orderId: boolean;/);
  await screen.lens("Last good result").waitFor({ state: "hidden" });
});

test("preview: its buttons switch the codec, copy and save", async (editor) => {
  const { screen } = editor;
  editor.write({ "order.json": order });
  await editor.open("order.json");
  await editor.run("modelsmith.previewModel");
  await screen.clickLens("Codec: plain", () => screen.listItem("zod").isVisible());
  await screen.pick("zod");
  const text = await editor.preview(/from "zod"/);
  await screen.lens("1 warning").waitFor();

  await screen.group(2).locator(".tab.active").click();
  await screen.titleButton("Copy Preview").click();
  await until("the copy", async () => (await editor.host(({ env }) => env.clipboard.readText())) === text);

  await screen.titleButton("Save as Project Model").click();
  await screen.answer("root type");
  await screen.answer("The file to generate");
  await editor.file("modelsmith.json", /"codec": "zod"/);
  assert(editor.read("models/order.ts").endsWith(text));
});

test("preview: of a saved model follows its rules, and records another codec only when saved", async (editor) => {
  editor.write(orderProject);
  await editor.open("samples/order.json");
  await editor.run("modelsmith.previewModel");
  await editor.preview(/total: string;/);
  await editor.replace("modelsmith.json", '"out"', '"rules": { "$.total": { "as": "number" } }, "out"');
  await editor.preview(/total: number;/);

  await editor.replace("modelsmith.json", '"version": 1,', '"version": 1');
  await editor.screen.lens(/Last good result\. modelsmith\.json:3/).waitFor();
  await editor.replace("modelsmith.json", '"version": 1', '"version": 1,');
  await editor.save("modelsmith.json");
  await editor.file("src/order.ts", /total: number;/);

  await editor.run("modelsmith.switchCodec", { options: { codec: "zod" } });
  const text = await editor.preview(/from "zod"/);
  assert.doesNotMatch(editor.read("modelsmith.json"), /zod/);
  await editor.run("modelsmith.saveProjectModel");
  assert.match(editor.read("modelsmith.json"), /"options": \{ "codec": "zod" \}/);
  assert.equal(editor.read("src/order.ts"), text);
});

test("preview: holds the rules of untitled JSON until it is saved with its sample", async (editor) => {
  const { screen } = editor;
  await editor.openUntitled(JSON.stringify(order, null, 2), "json");
  await editor.run("modelsmith.previewModel");
  await editor.select('"total"', false);
  await codeActions(editor, "Treat as a number");
  await editor.preview(/total: number;/);
  await editor.select('"status"', false);
  await codeActions(editor, "Make nullable");
  await editor.preview(/status: string \| null;/);

  await screen.clickLens("2 unsaved rules", () => screen.listItem("nullable: true").isVisible());
  await screen.pick("nullable: true");
  await screen.page.getByRole("button", { name: "OK", exact: true }).click();
  await editor.preview(/status: string;/);

  await editor.start("modelsmith.saveProjectModel", { project: editor.path("modelsmith.json") });
  await screen.answer("root type", "Order");
  assert.equal(await screen.answer("Where to keep this JSON"), "samples/order.json");
  await screen.answer("The file to generate");
  await editor.file("modelsmith.json", /"rules": \{\s+"\$\.total": \{ "as": "number" \}\s+\}/);
  assert.deepEqual(JSON.parse(editor.read("samples/order.json")), order);
  assert.match(editor.read("models/order.ts"), /total: number;/);
});

test("hover: shows the type of a key and its evidence, in a previewed or saved sample", async (editor) => {
  const { screen } = editor;
  editor.write({ ...orderProject, "loose.json": order });
  await editor.open("samples/order.json", '"remark"');
  await screen.showHover("null in 1 of 2");
  assert.match(await hover(editor), /remark: string \| null/);

  await editor.open("loose.json", '"remark"');
  assert.equal(await hover(editor), "");
  await editor.run("modelsmith.previewModel");
  assert.match(await hover(editor), /remark: string \| null/);
  await editor.run("workbench.action.closeEditorsInOtherGroups");
  await until("the hover to end with the preview", async () => (await hover(editor)) === "");
});

test("hover: text from a sample stays text", async (editor) => {
  const key = "[x](command:noop) **b** https://example.com ```";
  editor.write({
    "odd.json": {
      items: [
        { [key]: "one", a: 1, b: 2 },
        { [key]: "two", c: "", d: true },
      ],
    },
  });
  await editor.open("odd.json", '"items"');
  await editor.run("modelsmith.previewModel", { rules: { "$.items[*]": { tag: key } } });
  await editor.select('"[x]', false);
  const shown = await editor.screen.showHover("**b**");
  assert.equal(await shown.locator(".hover-contents :is(a, strong)").count(), 0);
});

test("preview: follows untitled JSON into the file that it is saved as", async (editor) => {
  // An untitled document that has a path is saved there, with no file dialog.
  await editor.host(
    async ({ Position, Uri, window }, path, text) => {
      const untitled = await window.showTextDocument(Uri.file(path).with({ scheme: "untitled" }));
      await untitled.edit((edit) => edit.insert(new Position(0, 0), text));
    },
    editor.path("order.json"),
    JSON.stringify(order),
  );
  await editor.run("modelsmith.previewModel", { rules: { "$.total": { as: "number" } } });
  await editor.run("workbench.action.files.save");
  await editor.replace("order.json", "order_id", "number");
  await editor.preview(/number: number;\s+total: number;/);
});
