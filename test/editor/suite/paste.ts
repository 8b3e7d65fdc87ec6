import assert from "node:assert/strict";
import type { Editor } from "../harness/editor.js";
import { assertCompiles } from "../harness/language.js";
import { order, payments } from "../harness/samples.js";
import { test } from "../harness/suite.js";
import { until } from "../harness/until.js";

function copy(editor: Editor, text: string) {
  return editor.host(({ env }, text) => env.clipboard.writeText(text), text);
}

/**
 * Desktop VS Code starts Paste As by raising a paste event. In a browser it cannot, so it reads the clipboard and pastes
 * plain text. There, this raises the event in place of that one read. All that follows is VS Code's own.
 */
async function pasteAs(editor: Editor, text: string): Promise<void> {
  await copy(editor, text);
  await editor.screen.page.evaluate((text) => {
    navigator.clipboard.readText = async () => {
      Reflect.deleteProperty(navigator.clipboard, "readText");
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      document.activeElement?.dispatchEvent(
        new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
      );
      return "";
    };
  }, text);
  await editor.start("editor.action.pasteAs");
}

function textWith(editor: Editor, part: string) {
  return until(part, async () => {
    const { text } = await editor.active();
    return text.includes(part) ? text : undefined;
  });
}

test("paste: names do not clash, a second paste shares helpers, and one undo takes it back", async (editor) => {
  const own = "export interface Customer {\n  own: true;\n}\n\nexport function asString(): void {}\n";
  editor.write({ "order.ts": own });
  await editor.open("order.ts", "own");
  await copy(editor, JSON.stringify(order));
  await editor.screen.rightClick(editor.screen.token("own"), "Paste JSON as Model");
  assert.equal(await editor.screen.answer("Paste JSON as Model"), "Order");
  const first = await textWith(editor, "decodeOrder");
  assert(first.startsWith("export interface Customer {\n  own: true;\n}\n\nexport interface Order {"));

  await editor.run("modelsmith.pasteAsModel", { name: "Order" });
  const second = await textWith(editor, "decodeOrder2");
  const helpers = (text: string) => text.match(/^function as\w+/gm);
  assert(helpers(first)?.length);
  assert.deepEqual(helpers(second), helpers(first));
  await editor.undo(first);
  await editor.run("redo");
  await textWith(editor, "decodeOrder2");
  await assertCompiles(editor);
});

test("paste: Paste As merges imports, and follows the file's indentation and line ends", async (editor) => {
  const own =
    'import { ZodError } from "zod";\r\n\r\nexport function isBad(error: unknown) {\r\n\treturn error instanceof ZodError;\r\n}\r\n';
  editor.install("zod");
  editor.write({ "payments.ts": own });
  await editor.open("payments.ts");
  await editor.run("cursorBottom");
  await pasteAs(editor, JSON.stringify(payments));
  await editor.screen.pick("Paste JSON as Model");

  const text = await textWith(editor, "PaymentsSchema");
  assert.equal(text.match(/from "zod"/g)?.length, 1);
  assert.match(text, /^import \{ ZodError, z \} from "zod";/);
  assert.match(text, /\r\n\ttype: "card";\r\n/);
  assert.doesNotMatch(text, /^ {2}/m);
  await editor.undo(own);
  await editor.run("redo");
  await textWith(editor, "PaymentsSchema");
  await assertCompiles(editor);
});

test("paste: an ordinary paste is untouched, and text that is not JSON is refused", async (editor) => {
  editor.write({ "plain.ts": "" });
  await editor.open("plain.ts");
  await copy(editor, '{"id": 1}');
  await editor.screen.group(1).locator(".view-lines").click();
  await editor.screen.page.keyboard.press("ControlOrMeta+V");
  assert.equal(await textWith(editor, "id"), '{"id": 1}');

  await copy(editor, '{"id": ');
  await editor.run("modelsmith.pasteAsModel", { name: "Broken" });
  await editor.screen.notified("The clipboard is not JSON at line 1");
  assert.equal((await editor.active()).text, '{"id": 1}');
});
