import assert from "node:assert/strict";
import { cli } from "../harness/cli.js";
import { codeActions, diagnostic, diagnostics } from "../harness/language.js";
import { order, orderProject } from "../harness/samples.js";
import { test } from "../harness/suite.js";
import { eventually, until } from "../harness/until.js";

/** Three variants in five objects, two of them seen once. */
const events = {
  events: [
    { type: "click", x: 1, y: 2 },
    { type: "click", x: 3, y: 4 },
    { type: "click", x: 5, y: 6 },
    { type: "key", code: "a", repeat: false },
    { type: "scroll", top: 10, smooth: true },
  ],
};

test("warnings: a field seen only as null is marked, and Set Type mends it", async (editor) => {
  const { screen } = editor;
  editor.write({ "user.json": { id: 1, bio: null, tags: [] } });
  await editor.open("user.json");
  await editor.run("modelsmith.generateModel", { name: "User" });
  await screen.press("$.bio was only seen as null", "Set Type...");
  await screen.pick("string");
  await editor.beside(/bio: string \| null;/);

  await editor.open("user.json", '"tags"');
  await eventually(async () =>
    assert.deepEqual(
      (await diagnostics(editor, "all")).map(({ on }) => on),
      ['"tags"'],
    ),
  );
  await editor.start("modelsmith.changeModelHere");
  await screen.pick("Set type...");
  await screen.pick("number");
  await editor.beside(/tags: number\[\];/);
  await eventually(async () => assert.deepEqual(await diagnostics(editor, "all"), []));
});

test("warnings: the forecast leads to its place, and its fix opens the union", async (editor) => {
  const { screen } = editor;
  editor.write({ "feed.json": events });
  await editor.open("feed.json");
  await editor.run("modelsmith.previewModel");
  const before = await editor.preview(/ClickEvent/);
  await screen.clickLens("1 warning", () => screen.listItem("Accept Other Variants").isVisible());
  assert.deepEqual((await editor.active()).cursor, [3, 5]);
  await screen.pick("Accept Other Variants");
  await screen.lens("1 unsaved rule").waitFor();
  await screen.lens("1 warning").waitFor({ state: "hidden" });
  assert.notEqual(await editor.preview(/ClickEvent/), before);
});

test("warnings: those of a saved model are on its entry, with their fixes", async (editor) => {
  const models = [{ name: "Feed", samples: ["feed.json"], out: "feed.ts" }];
  editor.write({ "feed.json": events, "modelsmith.json": { version: 1, models } });
  await editor.open("modelsmith.json", '"name"');
  await editor.run("modelsmith.syncModels");
  await eventually(() => codeActions(editor, "Accept Other Variants at $.events[*]"));
  await editor.file("modelsmith.json", /"\$\.events\[\*\]": \{ "open": true \}/);
  await eventually(() => cli(editor, "sync", "--check"));
});

test("warnings: an old library is named briefly, with the way to its line and to a fix", async (editor) => {
  editor.write({ "order.json": order, "package.json": { dependencies: { zod: "3.10.0" } } });
  await editor.open("order.json");
  await editor.run("modelsmith.generateModel", { name: "Order", options: { codec: "zod" } });
  const message = await editor.screen.notification("zod 3.10.0");
  assert((await message.locator(".notification-list-item-message").innerText()).length < 140);
  assert.deepEqual(await message.locator(".monaco-button").allInnerTexts(), ["Upgrade", "Copy Command", "Show"]);
  await editor.screen.press("zod 3.10.0", "Show");
  await eventually(async () => {
    const { path, cursor } = await editor.active();
    assert.deepEqual([path, cursor[0]], [editor.path("package.json"), 3]);
  });

  await editor.screen.clickLens("1 warning", () => editor.screen.listItem("Use No Library").isVisible());
  await editor.screen.pick("Use No Library");
  await editor.beside(/^export interface Order/);
});

test("warnings: they do not pile up, and the status bar has those that are held back", async (editor) => {
  const { screen } = editor;
  for (const name of ["a", "b", "c"]) {
    editor.write({ [`${name}.json`]: { [`${name}1`]: null, [`${name}2`]: null } });
    await editor.run("modelsmith.generateModel", { files: [editor.path(`${name}.json`)], name: "Thing" });
  }
  await screen.notification("$.a1 was only seen as null");
  // TypeScript may show its own progress beside ours.
  const ours = screen.page.locator(".notifications-center .notification-list-item", { hasText: "only seen as null" });
  assert.equal(await ours.count(), 1);
  await editor.run("notifications.hideList");
  await screen.page.locator(".statusbar-item", { hasText: "Modelsmith: 2 warnings" }).click();
  await screen.pick("$.c2 was only seen as null, so its type is unknown");
  await screen.listItem("Set Type...").waitFor();
  assert.equal((await editor.active()).path, editor.path("c.json"));
  await screen.page.keyboard.press("Escape");
});

test("warnings: a fix after a paste changes the pasted code", async (editor) => {
  editor.write({ "user.ts": "export const mine = 1;\n" });
  await editor.open("user.ts");
  await editor.run("modelsmith.pasteAsModel", { name: "User", text: '{"id": 1, "bio": null}' });
  await editor.screen.press("$.bio was only seen as null", "Set Type...");
  await editor.screen.pick("string");
  const { text } = await until("the new code", async () => {
    const active = await editor.active();
    return active.text.includes("bio: string | null") ? active : undefined;
  });
  assert.equal(text.match(/interface User|const mine/g)?.length, 2);
});

test("warnings: a reply that a rule rejects keeps its mark as a sample, and is offered what helps", async (editor) => {
  const { screen } = editor;
  const project = orderProject["modelsmith.json"].replace('"out"', '"rules": { "$.total": { "as": "number" } }, "out"');
  editor.write({ ...orderProject, "modelsmith.json": project, "reply.json": { ...order, total: "n/a" } });
  await editor.open("reply.json");
  await editor.run("modelsmith.checkAgainstModel");
  await editor.select('"n/a"', false);
  await codeActions(editor, "Add this reply as a sample of Order");
  await screen.notified("the rules of Order still reject $.total");
  assert.equal((await diagnostic(editor, /\$\.total/)).on, '"n/a"');
  await editor.run("notifications.clearAll");
  await editor.run("modelsmith.syncModels");
  await screen.notified(/n\/a/);

  await editor.select('"n/a"', false);
  const titles = await codeActions(editor, "Change Order to accept this...");
  assert(!titles.includes("Add this reply as a sample of Order"));
  await screen.listItem('Remove the rule "as"').waitFor();
  assert.equal(await screen.page.locator(".quick-input-list .label-name:visible").count(), 2);
  await screen.pick("Add a fallback for invalid values...");
  assert.equal(await screen.answer("Add a fallback"), "0");
  await editor.file("modelsmith.json", /"onMismatch": 0/);
  await eventually(async () => assert.deepEqual(await diagnostics(editor), []));
});
