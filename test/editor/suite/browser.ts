// These run the extension in VS Code's web worker extension host, which has no Node.js, and where the files are virtual.
import assert from "node:assert/strict";
import { cli } from "../harness/cli.js";
import { diagnostic, hover } from "../harness/language.js";
import { order, orderProject } from "../harness/samples.js";
import { test } from "../harness/suite.js";
import { eventually } from "../harness/until.js";

test(
  "browser: generates for the project's library, follows a rule, and saves with Ctrl+S",
  async (editor) => {
    const { screen } = editor;
    editor.install("zod");
    editor.write({ "order.json": order, "src/models/user.ts": "" });
    await editor.open("order.json");
    const isInNode = await editor.host(
      ({ extensions }) => extensions.getExtension("modelsmith.modelsmith") !== undefined,
    );
    assert.equal(isInNode, false);
    await screen.rightClick(screen.token("order_id"), "Generate Model");
    await screen.answer("Generate Model");
    assert.equal((await editor.generated()).text, cli(editor, "generate", "order.json"));
    await screen.rightClick(screen.token("total"), "Change Model Here...");
    await screen.pick("Treat as a number");
    await editor.beside(/total: number;/);
    await screen.group(2).locator(".tab.active").click();
    await screen.page.keyboard.press("ControlOrMeta+S");
    await editor.file("src/models/order.ts", /total: number;/);
  },
  "browser",
);

test(
  "browser: previews, in quicktype's languages too, and pastes",
  async (editor) => {
    editor.write({ "order.json": order, "user.ts": "" });
    await editor.open("order.json", '"remark"');
    await editor.run("modelsmith.previewModel");
    assert.match(await hover(editor), /remark: string \| null/);
    await editor.run("modelsmith.switchCodec", { options: { language: "python" } });
    assert.equal(await editor.preview(/class Order/), cli(editor, "generate", "order.json", "--language", "python"));
    await editor.open("user.ts");
    await editor.copy('{"id": 1}');
    await editor.run("modelsmith.pasteAsModel", { name: "User" });
    assert.match((await editor.active()).text, /interface User \{\s+id: number;/);
  },
  "browser",
);

test(
  "browser: saves a model as the command line would, regenerates it and checks against it",
  async (editor) => {
    editor.write({ ...orderProject, "user.json": { id: 1 }, "reply.json": { ...order, order_id: "A" } });
    await editor.open("user.json");
    await editor.run("modelsmith.saveProjectModel", { name: "User", out: "src/user.ts" });
    await editor.open("samples/order.json");
    await editor.replace("samples/order.json", '"vip": true', '"vip": 1');
    await editor.save("samples/order.json");
    await editor.file("src/order.ts", /vip: number;/);
    await eventually(() => cli(editor, "sync", "--check"));

    await editor.open("reply.json");
    await editor.run("modelsmith.checkAgainstModel", { name: "Order" });
    assert.equal((await diagnostic(editor, /order_id/)).on, '"A"');
  },
  "browser",
);
