import assert from "node:assert/strict";
import { cli } from "../harness/cli.js";
import type { Editor } from "../harness/editor.js";
import { codeActions, diagnostics } from "../harness/language.js";
import { order, orderProject } from "../harness/samples.js";
import { test } from "../harness/suite.js";
import { eventually } from "../harness/until.js";

const reply = {
  ...order,
  order_id: "A-7",
  customer: { full_name: "Other Customer" },
  lines: [{ sku: 5, quantity: 1, remark: null }],
};

function underlines(editor: Editor, expected: string[]) {
  return eventually(async () =>
    assert.deepEqual(
      (await diagnostics(editor)).map(({ on }) => on),
      expected,
    ),
  );
}

test("check: diagnostics sit on the values that depart, and a quick fix adds the reply as a sample", async (editor) => {
  const { screen } = editor;
  editor.write({ ...orderProject, "reply.json": reply });
  await editor.open("reply.json");
  await screen.rightClick(screen.token("order_id"), "Modelsmith", "Check Against Model");
  await screen.notified("reply.json departs from Order in 3 places");
  await underlines(editor, ['"A-7"', "{", "5"]);
  assert.match((await diagnostics(editor))[2]?.message ?? "", /^\$\.lines\[0\]\.sku: expected a string/);

  await editor.replace("reply.json", '"sku": 5', '"sku": "C-3"');
  await underlines(editor, ['"A-7"', "{"]);

  await editor.select('"A-7"', false);
  await screen.showQuickFixes("Add this reply as a sample of Order");
  await screen.pickAction("Add this reply as a sample of Order");
  await editor.file("modelsmith.json", /"samples": \["samples\/order\.json", "reply\.json"\]/);
  await editor.file("src/order.ts", /vip\?: boolean;/);
  await underlines(editor, []);
  cli(editor, "sync", "--check");
});

test("check: an untitled reply is checked against the chosen model, and kept beside its samples", async (editor) => {
  const { screen } = editor;
  const models = [
    { name: "User", samples: ["user.json"], out: "user.ts" },
    { name: "Order", samples: ["replies/*.json"], out: "order.ts" },
  ];
  editor.write({ "user.json": { id: 1 }, "replies/order.json": order, "modelsmith.json": { version: 1, models } });
  await editor.openUntitled(JSON.stringify(reply), "json");
  await editor.start("modelsmith.checkAgainstModel", { project: editor.path("modelsmith.json") });
  await screen.pick("Order");
  await underlines(editor, ['"A-7"', '{"full_name":"Other Customer"}', "5"]);

  await editor.select('"A-7"', false);
  await codeActions(editor, "Add this reply as a sample of Order");
  assert.equal(await screen.answer("Where to keep this JSON"), "replies/order-2.json");
  await editor.file("order.ts", /vip\?: boolean;/);
  assert.deepEqual(JSON.parse(editor.read("modelsmith.json")).models, models);
});

test("check: a reply that fits is said to, and checking can be stopped", async (editor) => {
  editor.write({ ...orderProject, "reply.json": { ...order, order_id: 8 } });
  await editor.open("reply.json");
  await editor.run("modelsmith.checkAgainstModel", { name: "Order" });
  await editor.screen.notified("reply.json fits Order");
  await editor.replace("reply.json", "8", "null");
  await underlines(editor, ["null"]);
  await editor.run("modelsmith.stopChecking");
  await underlines(editor, []);
});
