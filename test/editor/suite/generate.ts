import assert from "node:assert/strict";
import { appendFileSync } from "node:fs";
import { cli } from "../harness/cli.js";
import { assertCompiles, codeActions } from "../harness/language.js";
import { order, payments } from "../harness/samples.js";
import { test } from "../harness/suite.js";
import { eventually, until } from "../harness/until.js";

test("generate: a right click in the installed extension gives a discriminated union that compiles", async (editor) => {
  editor.write({ "payments.json": payments });
  await editor.open("payments.json");
  await editor.screen.rightClick(editor.screen.token("paid_at"), "Generate Model");
  assert.equal(await editor.screen.answer("Generate Model"), "Payments");

  const { text, language } = await editor.generated();
  assert.equal(language, "typescript");
  assert.match(text, /export type Payment = CardPayment \| BankPayment;/);
  assert.equal(text, cli(editor, "generate", "payments.json"));
  await assertCompiles(
    editor,
    'export const narrows = (p: Payment): string => (p.type === "card" ? p.last4 : p.iban);',
  );
  assert.deepEqual(await editor.host(({ window }) => window.tabGroups.all.map(({ tabs }) => tabs.length)), [1, 1]);
  const installedAt = await editor.host(
    ({ extensions }) => extensions.getExtension("modelsmith.modelsmith")?.extensionPath,
  );
  assert.match(installedAt ?? "", /ext.modelsmith\.modelsmith-\d/);
});

test("generate: the naming and nullability settings of each folder shape its output", async (editor) => {
  editor.write({ "order.json": order, "../../blog/order.json": order });
  const generate = async (file: string) => {
    await editor.run("modelsmith.generateModel", { files: [editor.path(file)], name: "Order" });
    return (await editor.active()).text;
  };
  const before = await generate("order.json");
  assert.match(before, /order_id: number;[\s\S]*remark: string \| null;/);

  await editor.configure({ "modelsmith.propertyNaming": "camelCase", "modelsmith.nullability": "nullAsAbsent" });
  assert.match(await generate("order.json"), /orderId: number;[\s\S]*remark\?: string;/);
  assert.equal(await generate("../../blog/order.json"), before);
});

test("generate: files selected in the explorer are several samples", async (editor) => {
  const { screen } = editor;
  editor.write({ "first.json": { id: 1, coupon: "TEN" }, "second.json": { id: 2 } });
  await editor.revealInExplorer("first.json");
  await eventually(async () => {
    await screen.explorerItem("first.json").click();
    await screen.explorerItem("second.json").click({ modifiers: ["ControlOrMeta"] });
    assert.equal(await screen.page.locator(".explorer-folders-view .monaco-list-row.selected").count(), 2);
  });
  await screen.rightClick(screen.explorerItem("second.json"), "Generate Model");
  await screen.answer("Generate Model", "Cart");
  assert.match((await editor.generated()).text, /interface Cart \{\s+id: number;\s+coupon\?: string;/);
});

test("generate: the palette reads a selection in any language, named after its variable", async (editor) => {
  editor.write({ "script.py": "print(1)\nuser_profile = {'id': 1, 'admin': True}\n" });
  await editor.open("script.py");
  await editor.select("{'id': 1, 'admin': True}");
  await editor.run("workbench.action.quickOpen", ">Modelsmith: Generate Model");
  await editor.screen.pick("Modelsmith: Generate Model");
  assert.equal(await editor.screen.answer("Generate Model"), "UserProfile");
  assert.match((await editor.generated()).text, /interface UserProfile \{\s+id: number;\s+admin: boolean;/);
});

test("generate: a code action takes the object under the cursor, named after its key", async (editor) => {
  editor.write({ "order.json": order });
  await editor.open("order.json", '"sku"');
  assert((await codeActions(editor, "Generate Model from this object")).includes("Generate Model from this file"));
  assert.equal(await editor.screen.answer("Generate Model"), "Line");
  const { text } = await editor.generated();
  assert.match(text, /interface Line \{\s+sku: string;/);
  assert.doesNotMatch(text, /customer/);
});

test("generate: reads JSON Lines, comments, untitled text and text in an argument", async (editor) => {
  editor.write({ "log.jsonl": '{"a":1}\n{"a":2,"b":true}\n', "conf.jsonc": '// Ports\n{ "port": 80, }' });
  const generated = async (given = {}) => {
    await editor.run("modelsmith.generateModel", { name: "Thing", ...given });
    return (await editor.active()).text;
  };
  await editor.open("log.jsonl");
  assert.match(await generated(), /b\?: boolean;/);
  await editor.open("conf.jsonc");
  await editor.select("port");
  assert.match(await generated(), /port: number;/);
  await editor.openUntitled('{ "draft": "yes" }', "plaintext");
  assert.match(await generated(), /draft: string;/);
  const given = { text: '{"a_b":"1"}', options: { propertyNaming: "camelCase" }, rules: { "$.a_b": { as: "number" } } };
  assert.match(await generated(given), /aB: number;/);
});

test("generate: bad JSON in a selection gets its cause, and a button to its place in the file", async (editor) => {
  editor.write({ "notes.md": 'Intro\n\nThe reply {"a": 1, "b": ]} is bad.\n' });
  await editor.open("notes.md");
  await editor.select('{"a": 1, "b": ]}');
  await editor.run("modelsmith.generateModel", { name: "Reply" });
  await editor.closeAll();
  await editor.screen.press(/notes\.md:3:25: .*value/, "Go to Error");
  const { path, cursor } = await editor.active();
  assert.deepEqual([path, cursor], [editor.path("notes.md"), [3, 25]]);
});

test("generate: a key in a message cannot become a link", async (editor) => {
  await editor.run("modelsmith.generateModel", { name: "Odd", text: '{"[x](command:noop)": null}' });
  const message = await editor.screen.notification("command:noop");
  assert.equal(await message.locator(".notification-list-item-message a").count(), 0);
});

test("generate: long work shows progress, leaves the editor free, and stops on Cancel", async (editor) => {
  // One file named many times is minutes of work without gigabytes on the disk.
  editor.write({ "big.jsonl": "", "small.json": { id: 1 } });
  appendFileSync(editor.path("big.jsonl"), `${JSON.stringify(order)}\n`.repeat(50_000));
  const files = Array.from({ length: 3000 }, () => editor.path("big.jsonl"));
  const running = editor.host(async ({ commands }, files) => {
    return String(await commands.executeCommand("modelsmith.generateModel", { files, name: "Big" }));
  }, files);
  await editor.screen.notified("Generating Big");
  await editor.run("modelsmith.generateModel", { files: [editor.path("small.json")], name: "Small" });
  assert.match((await editor.active()).text, /interface Small/);

  // A cancelled command ends only when its worker has.
  await editor.screen.press("Generating Big", "Cancel");
  assert.equal(await running, "undefined");
});

test("generate as: picks a codec, and says how to install a library that is missing", async (editor) => {
  editor.write({ "order.json": order, "pnpm-lock.yaml": "" });
  await editor.open("order.json");
  await editor.screen.rightClick(editor.screen.token("order_id"), "Modelsmith", "Generate Model As...");
  await editor.screen.pick("zod");
  await editor.screen.answer("Generate Model");
  assert.match((await editor.generated()).text, /OrderSchema/);
  await editor.screen.press("pnpm add zod@4", "Copy Command");
  await until(
    "the command",
    async () => (await editor.host(({ env }) => env.clipboard.readText())) === "pnpm add zod@4",
  );
});

test("generate as: picks another language", async (editor) => {
  editor.write({ "order.json": order });
  await editor.open("order.json");
  await editor.start("modelsmith.generateModelAs", { name: "Order" });
  await editor.screen.answer("Generate Model As", "Python");
  const { text, language } = await editor.generated();
  assert.equal(language, "python");
  assert.match(text, /class Order\b/);
});

test("generate as: a Kotlin codec writes into the project's package", async (editor) => {
  editor.write({ "order.json": order, "src/main/kotlin/com/example/Main.kt": "" });
  await editor.open("order.json");
  await editor.start("modelsmith.generateModelAs", { name: "Order" });
  await editor.screen.answer("Generate Model As", "kotlinx");
  const { text, path } = await editor.generated();
  assert.equal(path, editor.path("src/main/kotlin/com/example/model/Order.kt"));
  assert.match(text, /^package com\.example\.model$[\s\S]*data class Order\(/m);
});
