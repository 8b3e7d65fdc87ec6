import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { codeActions, hover } from "../harness/language.js";
import { order, orderProject } from "../harness/samples.js";
import { test } from "../harness/suite.js";
import { eventually } from "../harness/until.js";

test("settings: stand in groups, with an example for each value", async (editor) => {
  const { page } = editor.screen;
  await editor.run("workbench.action.openSettings", "@ext:modelsmith.modelsmith");
  const contents = page.locator(".settings-toc-container");
  for (const group of ["Output", "Naming", "Inference", "Decoding"]) {
    await contents.getByText(group, { exact: true }).waitFor();
  }
  // The page draws its settings again as search results come in, which closes an open list.
  await eventually(async () => {
    const oneTry = { timeout: 5000 };
    await contents.getByText("Naming", { exact: true }).click(oneTry);
    await page.locator('[data-key="modelsmith.propertyNaming"] .monaco-select-box').click(oneTry);
    await page.locator(".select-box-details-pane", { hasText: "user_id stays user_id" }).waitFor(oneTry);
  });
  await page.keyboard.press("Escape");
});

test("walkthrough: leads to a preview of the example", async (editor) => {
  const { page } = editor.screen;
  await editor.run("workbench.action.openWalkthrough", "modelsmith.modelsmith#start");
  await page.getByText("Shape it by pointing").click();
  await page.getByRole("button", { name: "Preview an Example" }).click();
  await editor.preview(/type Payment = CardPayment \| BankPayment;/);
});

test("virtual: a file that is on no disk is generated from and previewed", async (editor) => {
  const uri = "remote-api:/orders/order.json";
  await editor.host(
    async ({ Uri, window, workspace }, uri, text) => {
      workspace.registerTextDocumentContentProvider("remote-api", { provideTextDocumentContent: () => text });
      await window.showTextDocument(Uri.parse(uri));
    },
    uri,
    JSON.stringify(order),
  );
  await editor.run("modelsmith.previewModel");
  const previewed = await editor.preview(/interface Order \{/);
  await editor.run("modelsmith.generateModel", { files: [uri], name: "Order" });
  assert.equal((await editor.generated()).text, previewed);
});

test(
  "restart: a preview comes back with its unsaved rules",
  async (editor) => {
    editor.write({ "order.json": order });
    await editor.open("order.json", '"total"');
    await editor.run("modelsmith.previewModel");
    await codeActions(editor, "Treat as a number");
    await editor.screen.lens("1 unsaved rule").waitFor();
    await editor.window.reload();
    await editor.open("order.json");
    await editor.preview(/total: number;/);
  },
  "untrusted",
);

test(
  "untrusted: everything can be read, and only a command writes",
  async (editor) => {
    assert.equal(await editor.host(({ workspace }) => workspace.isTrusted), false);
    editor.write(orderProject);
    await editor.open("samples/order.json", '"total"');
    assert.match(await hover(editor), /total: string/);
    await editor.replace("samples/order.json", '"vip": true', '"vip": 1');
    await editor.save("samples/order.json");

    // Regeneration takes turns, so once this command has ended, one that the save had started would have too.
    await editor.run("modelsmith.syncModels", { name: "Other" });
    await editor.screen.notified("no saved model named Other");
    assert(!editor.exists("src/order.ts"));
    await editor.run("modelsmith.syncModels");
    assert.match(editor.read("src/order.ts"), /vip: number;/);
  },
  "untrusted",
);

test("page: the installed extension has a page of its own, with no picture or link that could be broken", async (editor) => {
  const folder = await editor.host(({ extensions }) => extensions.getExtension("modelsmith.modelsmith")?.extensionPath);
  const page = readFileSync(join(folder ?? "", "readme.md"), "utf8");
  assert.match(page, /## Your first model/);
  assert.doesNotMatch(page, /\]\(|<img|npm start/);
  const { contributes } = JSON.parse(readFileSync(join(folder ?? "", "package.json"), "utf8"));
  const titles = contributes.commands.map(({ title }: { title: string }) => title);
  const bold = [...page.matchAll(/\*\*(?:Modelsmith: )?([^*]+)\*\*/g)].map(([, words]) => words);
  assert.deepEqual(
    bold.filter((words) => !titles.includes(words)),
    ["Ctrl+S", "Cmd+S"],
  );
});
