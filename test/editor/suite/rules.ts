import assert from "node:assert/strict";
import { cli } from "../harness/cli.js";
import { codeActions, diagnostics, hover, lenses } from "../harness/language.js";
import { order, orderProject, payments } from "../harness/samples.js";
import { test } from "../harness/suite.js";

test("rules: a right click writes a rule as one undoable edit that keeps comments", async (editor) => {
  const { screen } = editor;
  editor.write(orderProject);
  await editor.open("samples/order.json");
  await screen.rightClick(screen.token("total"), "Change Model Here...");
  await screen.pick("Treat as a number");
  const written = await editor.file("modelsmith.json", /"\$\.total"/);
  const rules = ', // Committed.\n      "rules": {\n        "$.total": { "as": "number" }\n      }';
  assert.equal(
    written,
    orderProject["modelsmith.json"].replace(" // Committed.", () => rules),
  );
  await editor.file("src/order.ts", /total: number;/);
  cli(editor, "sync", "--check");

  await editor.open("modelsmith.json");
  await editor.undo(orderProject["modelsmith.json"]);
});

test("rules: each action changes the model as its title says", async (editor) => {
  const reply = {
    meta: { page: 1 },
    data: {
      ...order,
      stock: { north: 1, south: 2 },
      pets: [
        { of: "cat", age: 1 },
        { of: "dog", age: 2 },
      ],
    },
  };
  editor.write({ "reply.json": reply });
  await editor.open("reply.json");
  await editor.run("modelsmith.previewModel");
  const steps: [key: string, title: string, expected: RegExp, answer?: [prompt: string, text: string]][] = [
    ["order_id", "Make nullable", /order_id: number \| null;/],
    ["order_id", "Rename property...", /\bid: number \| null;/, ["Rename property", "id"]],
    ["vip", "Make optional", /vip\?: boolean;/],
    ["vip", "Add a default for when it is absent...", /vip: boolean;/, ["Add a default", "false"]],
    ["remark", "Add a fallback for null...", /remark: string;/, ["Add a fallback", '"none"']],
    ["status", "Treat as an enum", /= "open";/],
    ["status", "Add a fallback for unknown values...", /"open" \| "other"/, ["Add a fallback", "other"]],
    ["placed", "Treat as a date (yyyy-MM-dd)", /placed: Date;/],
    ["stock", "Treat as a map", /stock: Record<string, number>;/],
    ["customer", "Rename type Customer...", /customer: Buyer;/, ["Rename type", "Buyer"]],
    ["of", "Discriminate by this key", /of: "cat"/],
    ["total", "Omit from the model", /^(?![\s\S]*total: string)/],
    ["total", 'Remove the rule "omit"', /total: string;/],
    ["data", "Unwrap to here", /^(?![\s\S]*meta: \w*Meta)/],
  ];
  for (const [key, title, expected, answer] of steps) {
    assert.doesNotMatch(await editor.preview(/./), expected);
    await editor.select(`"${key}"`, false);
    await codeActions(editor, title);
    if (answer) await editor.screen.answer(...answer);
    await editor.preview(expected);
  }

  await editor.select('"lines"', false);
  await codeActions(editor, "Skip invalid elements");
  await editor.screen.lens("12 unsaved rules").waitFor();
  assert(!editor.exists("modelsmith.json"));
  await editor.run("modelsmith.saveProjectModel", { name: "Reply", out: "reply.ts" });
  assert.match(editor.read("modelsmith.json"), /"\$\.data\.lines": \{ "skipInvalid": true \}/);
});

test("rules: a key that several variants have is changed in one or in all", async (editor) => {
  editor.write({ "payments.json": payments });
  await editor.open("payments.json", '"id"');
  await editor.run("modelsmith.previewModel");
  await codeActions(editor, "Make optional");
  await editor.screen.pick("Only in CardPayment");
  await editor.preview(
    /interface CardPayment [^{]*\{[^}]*id\?: number;[\s\S]*interface BankPayment [^{]*\{[^}]*id: number;/,
  );
  await editor.select('"paid_at"', false);
  await codeActions(editor, "Treat as a string");
  await editor.screen.pick("In every variant");
  await editor.preview(/^(?![\s\S]*paid_at: Date)/);
});

test("rules: one that would be refused is not written", async (editor) => {
  editor.write(orderProject);
  await editor.open("samples/order.json", '"customer"');
  await codeActions(editor, "Rename type Customer...");
  await editor.screen.answer("Rename type", "not a name");
  await editor.screen.notified(/Nothing was changed: .*not a valid type name/);
  assert.equal(editor.read("modelsmith.json"), orderProject["modelsmith.json"]);
});

test("quiet: other JSON gets no hover, lens, diagnostic or rule, and no cursor move lights the bulb", async (editor) => {
  const { screen } = editor;
  editor.write({ ...orderProject, "other.json": order });
  await editor.open("other.json", '"total"');
  assert.deepEqual([await hover(editor), await lenses(editor), await diagnostics(editor)], ["", [], []]);
  assert(!(await codeActions(editor)).includes("Make nullable"));
  await screen.openMenu(screen.token("total"), "Generate Model");
  assert.equal(await screen.menuItem("Change Model Here...").count(), 0);
  await screen.page.keyboard.press("Escape");

  // The bulb lights for any action at all. One planted action shows when VS Code has asked, and what it was given.
  await editor.open("samples/order.json", '"total"');
  assert((await codeActions(editor)).includes("Make nullable"));
  await editor.host(({ CodeAction, languages }) => {
    const planted = languages.registerCodeActionsProvider("json", {
      provideCodeActions: (document, { start }) =>
        document.lineAt(start).text.includes("vip") ? [new CodeAction("Planted")] : [],
    });
    Object.assign(globalThis, { planted });
  });
  await editor.select('"vip"', false);
  await screen.clickBulb("Planted");
  assert.equal(await screen.action("Make nullable").count(), 0);
  assert.equal(await screen.action("Generate Model").count(), 0);
  await screen.page.keyboard.press("Escape");
  await editor.host(() => Reflect.get(globalThis, "planted").dispose());
});

test("rules: Change Model Here lists its changes whatever the cursor does meanwhile, and says why it cannot", async (editor) => {
  editor.write({ "order.json": order });
  await editor.open("order.json", '"total"');
  await editor.host(async ({ commands }) => {
    void commands.executeCommand("modelsmith.changeModelHere");
    for (let step = 0; step < 5; step++) await commands.executeCommand("cursorDown");
  });
  await editor.screen.pick("Treat as a number");
  await editor.preview(/total: number;/);

  await editor.replace("order.json", '"open"', "");
  await editor.run("modelsmith.changeModelHere");
  await editor.screen.notified(/order\.json:4:\d+/);
});
