import assert from "node:assert/strict";
import type { Editor } from "../harness/editor.js";
import { assertCompiles } from "../harness/language.js";
import { order, payments } from "../harness/samples.js";
import { test } from "../harness/suite.js";
import { until } from "../harness/until.js";

/**
 * Desktop VS Code starts Paste As by raising a paste event. In a browser it cannot, so it reads the clipboard and pastes
 * plain text. There, this raises the event in place of that one read. All that follows is VS Code's own.
 */
async function pasteAs(editor: Editor, text: string): Promise<void> {
  await editor.copy(text);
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
  await editor.copy(JSON.stringify(order));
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
  assert.match(text, /^import \{ ZodError \} from "zod";\r\nimport \* as z from "zod";/);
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
  await editor.copy('{"id": 1}');
  await editor.screen.group(1).locator(".view-lines").click();
  await editor.screen.page.keyboard.press("ControlOrMeta+V");
  assert.equal(await textWith(editor, "id"), '{"id": 1}');

  await editor.copy('{"id": ');
  await editor.run("modelsmith.pasteAsModel", { name: "Broken" });
  await editor.screen.notified("The clipboard is not JSON at line 1");
  assert.equal((await editor.active()).text, '{"id": 1}');
});

test("paste: the globals that a file uses keep their meaning", async (editor) => {
  const own =
    "export function onReply(event: Event, reply: Response) {\n  return <p>{event.type + reply.statusText}</p>;\n}\n";
  editor.write({ "feed.tsx": own, "tsconfig.json": { compilerOptions: { jsx: "preserve", target: "es2022" } } });
  await editor.open("feed.tsx");
  await editor.copy('{"response": {"code": 200}, "events": [{"at": 1}]}');
  await editor.run("modelsmith.pasteAsModel", { name: "Feed" });
  assert.doesNotMatch(await textWith(editor, "decodeFeed"), /interface (Event|Response)\b/);
  await assertCompiles(editor);
});

test("paste: a second one from inside a function goes after the first, and reuses its types", async (editor) => {
  editor.write({ "api.ts": "export function load() {\n  return 1;\n}\n" });
  const paste = async (name: string, json: object) => {
    await editor.open("api.ts", "return 1");
    await editor.run("modelsmith.pasteAsModel", {
      name,
      text: JSON.stringify(json),
      rules: { "$.owner": { typeName: "Owner" } },
    });
    return textWith(editor, `decode${name}`);
  };
  const owner = { login: "a", id: 1 };
  const first = await paste("Repo", { owner, topics: ["x"], archived: false });
  const second = await paste("Issue", { owner, title: "Bug" });
  assert(second.startsWith(first));
  assert.deepEqual(second.match(/interface \w+/g), ["interface Repo", "interface Owner", "interface Issue"]);
  await assertCompiles(editor);
});

test("paste: the script block of a Vue, Svelte or Astro component gets TypeScript", async (editor) => {
  const components = {
    "Card.vue": [
      "<template><p>Hi</p></template>\n\n<script setup>\nconst a = 1;\n</script>\n",
      /<script setup lang="ts">\nconst a = 1;\n\ninterface User \{[\s\S]*\}\n<\/script>/,
    ],
    "Card.svelte": [
      '<script lang="ts">\n\tlet a = 1;\n</script>\n\n<p>Hi</p>\n',
      /\tlet a = 1;\n\n\tinterface User \{\n\t\tid: number;[\s\S]*\}\n<\/script>/,
    ],
    "Card.astro": ["<p>Hi</p>\n", /^---\ninterface User \{[\s\S]*\}\n---\n\n<p>Hi/],
  } as const;
  await editor.copy('{"id": 1}');
  for (const [name, [own, expected]] of Object.entries(components)) {
    editor.write({ [name]: own });
    await editor.open(name);
    await editor.screen.rightClick(editor.screen.token("Hi"), "Paste JSON as Model");
    await editor.screen.answer("Paste JSON as Model", "User");
    assert.match(await textWith(editor, "decodeUser"), expected);
  }
});

test("paste: JavaScript, Python and Go get their own language", async (editor) => {
  const files = {
    "app.js": ['import os from "os";\n', /^import os from "os";\n\nexport const \{ userToJson, toUser \} = /],
    "app.py": [
      "import os\n\nprint(os.name)\n",
      /^import os\nfrom dataclasses import dataclass\n[\s\S]*class User:[\s\S]*print\(os\.name\)/,
    ],
    "app.go": [
      'package shop\n\nimport "encoding/json"\n',
      /^package shop\n\nimport "encoding\/json"\n\nfunc UnmarshalUser/,
    ],
  } as const;
  for (const [name, [own, expected]] of Object.entries(files)) {
    editor.write({ [name]: own });
    await editor.open(name);
    await editor.run("modelsmith.pasteAsModel", { name: "User", text: '{"id": 1}' });
    assert.match((await editor.active()).text, expected);
  }
});

test("paste: a .kt file gets the Kotlin codec of its build, or the one that is chosen", async (editor) => {
  const own = "package com.example\n\nfun main() {}\n";
  editor.write({
    "app/build.gradle.kts": 'dependencies { implementation("com.squareup.moshi:moshi:1.15.2") }',
    "app/Main.kt": own,
    "Other.kt": own,
  });
  await editor.copy('{"user_id": 1}');
  await editor.open("app/Main.kt");
  await editor.screen.rightClick(editor.screen.token("main"), "Paste JSON as Model");
  await editor.screen.answer("Paste JSON as Model", "User");
  assert.match(
    await textWith(editor, "parseUser"),
    /package com\.example\n\nimport com\.squareup\.moshi\.[\s\S]*data class User\(/,
  );

  await editor.open("Other.kt");
  await editor.start("modelsmith.pasteAsModel", { name: "User" });
  await editor.screen.pick("gson");
  assert.match(await textWith(editor, "parseUser"), /import com\.google\.gson\./);
});
