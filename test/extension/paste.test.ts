import { format } from "prettier";
import { describe, expect, it } from "vitest";
import { outline } from "../../extension/tasks/paste/outline.js";
import { pasteInto } from "./paste-into.js";

const codecs = ["plain", "zod", "valibot", "arktype", "typebox", "effect", "io-ts"];

const helpersIn = (text) =>
  outline(text)
    .flatMap(({ names }) => names)
    // The error for a rounded integer names its root's parse function, so that helper is one root's own.
    .filter((name) => !/repo|fork|owner|bigint/i.test(name));

describe("paste", () => {
  it.each(codecs)("with %s adds no helper or import again, even after a formatter", async (codec) => {
    const style = { parser: "typescript", semi: false, singleQuote: true, printWidth: 60, arrowParens: "avoid" };
    const first = await format(await pasteInto("", codec), style);
    const second = await pasteInto(`‸${first}`, codec, "Fork");
    expect(second).toContain("decodeFork");
    expect(helpersIn(second)).toEqual(helpersIn(first));
  });

  it.each([
    [
      "inside a function, below it",
      "function f() {\n  ‸\n}\nconst b = 1;\n",
      /^function f\(\) \{\n {2}\n\}\n\nexport .*\}\n\nconst b/s,
    ],
    [
      "above the imports, below them",
      '‸import a from "a";\nconst b = 1;\n',
      /^import a from "a";\n\nexport .*\}\n\nconst b/s,
    ],
    ["under a doc comment, above it", "const a = 1;\n\n/** B. */\n‸const b = 1;\n", /\}\n\n\/\*\* B\. \*\/\nconst b/],
    ["inside a comment, outside it", "/*\n‸ note\n*/\nconst b = 1;\n", /\/\*\n note\n\*\//],
    ["before a remark, after it", "const a = 1; ‸// One.\n", /^const a = 1; \/\/ One\.\n\nexport/],
  ])("puts a paste from %s", async (_, file, expected) => {
    expect(await pasteInto(file, "types")).toMatch(expected);
  });

  it.each([
    ['"use client";\n\nconst a = 1;\n', /^"use client";\n\nimport .* from "zod";\n\nconst a/],
    ["// Licence\n\n/** A. */\nconst a = 1;\n", /^\/\/ Licence\n\nimport .* from "zod";\n\n\/\*\* A/],
    ['import a from "a"; // A.\nconst b = 1;\n', /^import a from "a"; \/\/ A\.\nimport .* from "zod";\n/],
    [
      'import type { ZodType } from "zod";\n',
      /^import type \{ ZodType \} from "zod";\nimport .* from "zod";\n\nexport/,
    ],
    ['import * as z from "zod";\n', /^import \* as z from "zod";\n\nexport/],
    ['import { z } from "zod";\n', /^import \{ z \} from "zod";\n\nexport/],
    ["const z = 1;\n", /^import .*\bz2\b.* from "zod";/],
  ])("imports into %j", async (file, expected) => {
    expect(await pasteInto(file, "zod")).toMatch(expected);
  });

  const declared = (text) => outline(text).flatMap(({ names }) => names);
  const feed = { json: '{"response":{"code":200},"event":{"at":1}}' };

  it.each([
    ["a type annotation", "let last: Event;\nconst f = (r: Response) => r;\n"],
    ["a function's body", "function f() {\n  return [new Event('x'), new Response()];\n}\n"],
    ["a template", `const a = \`\${new Event('x')} \${Response.name}\`;\n`],
    ["a JSX tag", "const a = <Event><Response /></Event>;\n"],
  ])("declares no name that is used in %s", async (_, file) => {
    const names = declared(await pasteInto(file, "plain", "Feed", feed));
    expect(names).toContain("Feed");
    expect(names.filter((name) => name === "Event" || name === "Response")).toEqual([]);
  });

  it("takes a name that is only text, a member, or unknown to the compiler", async () => {
    const file = '// Feed\nconst a = <h1>Feed</h1>;\nconst b = ["Feed", a.Feed];\nlet c: Event;\n';
    const names = declared(await pasteInto(file, "types", "Feed", { ...feed, unresolved: ["Event"] }));
    expect(names).toEqual(expect.arrayContaining(["Feed", "Event"]));
  });

  it.each(codecs)("with %s reuses an identical type, and never splits an earlier paste", async (codec) => {
    const first = await pasteInto("function f() {\n  ‸\n}\n\nconst last = 1;\n", codec);
    const body = first.slice(first.indexOf("export"), first.indexOf("\nconst last"));
    for (const inside of ["function f() {", "export function parseRepo("]) {
      const second = await pasteInto(first.replace(inside, `${inside}‸`), codec, "Issue", {
        json: '{"owner":{"login":"b"},"title":"x"}',
      });
      expect(second).toContain(body);
      expect(declared(second).filter((name) => name.endsWith("Owner") && !/^[a-z]/.test(name))).toEqual(["Owner"]);
    }
  });

  it.each(["plain", "zod"])("with %s reuses types that an earlier paste had to name otherwise", async (codec) => {
    const json = '{"event":{"at":"2026-03-01T10:00:00Z","response":{"code":200}}}';
    const first = await pasteInto("let a: [Event, Response];\n", codec, "Feed", { json });
    const second = await pasteInto(first, codec, "Inbox", { json });
    expect(second.slice(first.length).match(/interface \w+/g)).toEqual(["interface Inbox"]);
  });

  it("shares a helper that uses one which had to be renamed", async () => {
    const json = '[{"a":null},{"a":"x"}]';
    const first = await pasteInto("export function asString() {}\n", "plain", "Repos", { json });
    expect(helpersIn(await pasteInto(first, "plain", "Forks", { json }))).toEqual(helpersIn(first));
  });

  it("does not reuse a type of the same name that differs", async () => {
    const second = await pasteInto(await pasteInto("", "plain"), "plain", "Issue", { json: '{"owner":{"age":1}}' });
    expect(second).toMatch(/interface \w+Owner \{\s+age: number;/);
  });

  it.each([
    ["vue", '<script lang="ts">\n‸</script>\n', /^<script lang="ts">\nexport interface Repo/],
    ["vue", "<template>‸</template>\n", /^<script setup lang="ts">\ninterface Repo[^<]*<\/script>\n\n<template>/],
    [
      "vue",
      "<script>\nlet a;\n</script>\n<script setup>‸</script>",
      /^<script lang="ts">\nlet a;\n<\/script>\n<script setup lang="ts">\ninterface/,
    ],
    [
      "vue",
      '<script setup lang="ts" generic="T extends A<B>">\n</script>\n<template><Owner /></template>',
      /B>">\ninterface Repo[\s\S]*interface RepoOwner/,
    ],
    ["svelte", '<script module lang="ts">\n‸</script>\n', /">\n {2}export interface Repo \{\n {4}id/],
    [
      "astro",
      "---\nconst a = 1;\n---\n<script>let b;</script>\n",
      /^---\nconst a = 1;\n\ninterface Repo[^<]*\}\n---\n<script>let b;/,
    ],
  ])("in %s goes into the script of %j", async (framework, file, expected) => {
    expect(await pasteInto(file, "types", "Repo", { framework })).toMatch(expected);
  });
});
