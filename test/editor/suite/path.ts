// The main path: from a right click to a file in the project, and on to a project model.
import assert from "node:assert/strict";
import { cli } from "../harness/cli.js";
import { assertCompiles, hover, lenses } from "../harness/language.js";
import { order, orderProject } from "../harness/samples.js";
import { test } from "../harness/suite.js";
import { eventually, until } from "../harness/until.js";

test("path: a right click, a name and Ctrl+S give a file that can be imported", async (editor) => {
  const { screen } = editor;
  editor.install("zod");
  editor.write({ "reply.json": order, "src/main.ts": 'import { parseOrder } from "./models/order";\n' });
  await editor.open("reply.json");
  await screen.rightClick(screen.token("order_id"), "Generate Model");
  await screen.prompt("Generate Model").fill("Order");
  await screen.prompt("src/models/order.ts").press("Enter");
  assert.match((await editor.generated()).text, /OrderSchema/);
  await screen.group(2).locator(".tab.active", { hasText: "order.ts" }).waitFor();
  assert(!editor.exists("src/models"));

  await screen.page.keyboard.press("ControlOrMeta+S");
  assert.equal(
    await editor.file("src/models/order.ts", /parseOrder/),
    cli(editor, "generate", "reply.json", "--name", "Order"),
  );
  await editor.open("src/main.ts");
  await assertCompiles(editor, 'export const id: number = parseOrder("").order_id;');
});

test("path: the file goes among the project's models, is named as they are, and replaces none", async (editor) => {
  editor.write({ "order.json": order, "src/api/dto/UserProfile.ts": "", "src/api/dto/OrderLine.ts": "mine" });
  const generate = async (given: object) => {
    await editor.run("modelsmith.generateModel", { files: [editor.path("order.json")], ...given });
    return (await editor.active()).path;
  };
  assert.equal(await generate({ name: "Order" }), editor.path("src/api/dto/Order.ts"));
  assert.equal(await generate({ name: "Order" }), editor.path("src/api/dto/Order.ts"));
  assert.equal(await generate({ name: "OrderLine" }), editor.path("src/api/dto/OrderLine2.ts"));
  assert.equal(
    await generate({ name: "OrderLine", options: { language: "python" } }),
    editor.path("src/models/order_line.py"),
  );
});

test("path: the sample has hovers and changes at once, and the document follows before and after it is saved", async (editor) => {
  const { screen } = editor;
  editor.write({ "order.json": order });
  await editor.open("order.json");
  await editor.run("modelsmith.generateModel", { name: "Order" });
  assert.deepEqual((await lenses(editor)).slice(-3), ["Shape...", "Codec: plain", "Save as Project Model"]);

  await editor.open("order.json", '"remark"');
  assert.match(await hover(editor), /remark: string \| null/);
  await screen.rightClick(screen.token("total"), "Change Model Here...");
  await screen.pick("Treat as a number");
  await editor.beside(/total: number;/);

  await editor.run("workbench.action.focusSecondEditorGroup");
  await editor.run("workbench.action.files.save");
  await editor.file("models/order.ts", /total: number;/);
  await screen.clickLens("Shape...", () => screen.prompt("Shape Model").isVisible());
  await screen.answer("Shape Model", "placed");
  await screen.pick("Treat as a date (yyyy-MM-dd)");
  await editor.beside(/placed: Date;/);

  // Its name and place are known, so nothing is asked.
  await screen.clickLens("Save as Project Model", async () => editor.exists("modelsmith.json"));
  const rules = { "$.total": { as: "number" }, "$.placed": { dateFormats: ["yyyy-MM-dd"] } };
  const models = [{ name: "Order", samples: ["order.json"], out: "models/order.ts", rules }];
  assert.deepEqual(JSON.parse(editor.read("modelsmith.json")).models, models);
  cli(editor, "sync", "--check");
  await screen.lens("Generated from order.json").waitFor();
});

test("path: a document with the user's edits is left alone, and a change goes to the preview", async (editor) => {
  editor.write({ "order.json": order });
  await editor.open("order.json");
  await editor.run("modelsmith.generateModel", { name: "Order" });
  await editor.run("type", { text: "// Mine\n" });
  await editor.open("order.json", '"total"');
  await editor.start("modelsmith.changeModelHere");
  await editor.screen.pick("Treat as a number");
  await editor.preview(/total: number;/);
  const texts = await editor.host(({ workspace }) =>
    workspace.textDocuments.flatMap((one) => (one.isUntitled ? one.getText() : [])),
  );
  assert.match(texts.join(), /^\/\/ Mine\n[\s\S]*total: string;/);
});

test("path: on a saved sample it uses the saved rules, and says that a setting does not apply", async (editor) => {
  const project = orderProject["modelsmith.json"].replace('"out"', '"rules": { "$.total": { "as": "number" } }, "out"');
  editor.write({ ...orderProject, "modelsmith.json": project });
  await editor.configure({ "modelsmith.propertyNaming": "camelCase" });
  await editor.open("samples/order.json");
  await editor.screen.rightClick(editor.screen.token("order_id"), "Generate Model");
  await editor.beside(/order_id: number;\s+total: number;/);
  assert.equal((await editor.active()).path, editor.path("src/order.ts"));
  await editor.screen.press("the setting modelsmith.propertyNaming does not apply", "Apply to Order");
  await editor.file("src/order.ts", /orderId: number;/);

  await editor.run("modelsmith.generateModelAs", {
    files: [editor.path("samples/order.json")],
    name: "Order",
    options: { codec: "moshi" },
  });
  assert.match((await editor.generated()).text, /val total: Double/);
});

test("path: a second model of a saved sample imports the user's own type from where it stands", async (editor) => {
  const custom = { from: "./src/money.js", type: "Money", decode: "toMoney", encode: "fromMoney" };
  const rules = JSON.stringify({ "$.total": { custom } });
  const project = orderProject["modelsmith.json"].replace('"out"', `"rules": ${rules}, "out"`);
  editor.write({ ...orderProject, "modelsmith.json": project, "src/money.ts": "" });
  await editor.open("samples/order.json");
  await editor.run("modelsmith.generateModelAs", {
    files: [editor.path("samples/order.json")],
    name: "Receipt",
    options: { codec: "plain" },
  });
  const { text, path } = await editor.generated();
  assert.match(path, /src\/receipt\.ts$/);
  assert.match(text, /from "\.\/money\.js"/);
});

test("path: a folder's menu makes a model there from the clipboard, which can be shaped and kept", async (editor) => {
  const { screen } = editor;
  editor.write({ "api/index.ts": "" });
  await editor.copy(JSON.stringify(order));
  await editor.revealInExplorer("api/index.ts");
  await screen.rightClick(screen.explorerItem("api"), "New Model from Clipboard");
  await screen.answer("Generate Model", "Order");
  await until("the document", async () => (await editor.active()).path === editor.path("api/order.ts"));

  await screen.clickLens("Shape...", () => screen.prompt("Shape Model").isVisible());
  await screen.answer("Shape Model", "total");
  await screen.pick("Treat as a number");
  await screen.clickLens("Save as Project Model", () => screen.prompt("Where to keep this JSON").isVisible());
  assert.equal(await screen.answer("Where to keep this JSON"), "samples/order.json");
  await editor.file("modelsmith.json", /"out": "api\/order\.ts"/);
  assert.match(editor.read("api/order.ts"), /total: number;/);
  cli(editor, "sync", "--check");
});

test("path: bad JSON is reported before a name is asked for", async (editor) => {
  editor.write({ "bad.json": '{"a": 1,\n "b": ]}', "a.ts": "" });
  await editor.open("bad.json");
  // Each of these would never end if it showed a prompt.
  await editor.run("modelsmith.generateModel");
  await editor.run("modelsmith.saveProjectModel");
  await editor.screen.notified("bad.json:2:7");
  await editor.open("a.ts");
  await editor.copy('{"id": ');
  await editor.run("modelsmith.pasteAsModel");
  await editor.screen.notified("The clipboard is not JSON at line 1");
});

test("path: the preview follows a selection, through edits around it and inside it", async (editor) => {
  editor.write({ "script.py": "print(1)\nuser_profile = {'id': '7', 'admin': True}\nprint(2)\n" });
  await editor.open("script.py");
  await editor.select("{'id': '7', 'admin': True}");
  await editor.run("modelsmith.previewModel");
  await editor.preview(/interface UserProfile \{\s+id: string;\s+admin: boolean;/);
  await editor.replace("script.py", "print(1)", "import os\nprint(100)");
  await editor.replace("script.py", "True", "[1, 2]");
  await editor.preview(/admin: number\[\];/);

  await editor.select("'id'", false);
  assert.match(await hover(editor), /id: string/);
  await editor.start("modelsmith.changeModelHere");
  await editor.screen.pick("Treat as a number");
  await editor.preview(/id: number;/);
});

test("path: the code is for the project's library version and tsconfig.json, as the command line's is", async (editor) => {
  const compilerOptions = { noPropertyAccessFromIndexSignature: true, lib: ["es2020"] };
  editor.write({ "order.json": order, "tsconfig.json": { compilerOptions } });
  const generate = async () => {
    await editor.run("modelsmith.generateModel", { files: [editor.path("order.json")], name: "Order" });
    return (await editor.active()).text;
  };
  assert.match(await generate(), /json\["total"\]/);
  assert.equal(await generate(), cli(editor, "generate", "order.json"));
  await editor.configure({ "modelsmith.keyAccess": "dot" });
  assert.match(await generate(), /json\.total/);

  editor.write({ "package.json": { dependencies: { zod: "3.23.0" } } });
  await eventually(async () =>
    assert.equal(await generate(), cli(editor, "generate", "order.json", "--key-access", "dot")),
  );
});
