import { describe, expect, it } from "vitest";
import { pasteInto } from "./paste-into.js";

const repo = '{"id":1,"owner":{"login":"a"}}';
const issue = '{"title":"x","owner":{"login":"b"}}';

async function pasteTwice(file, language, codec = "auto") {
  const first = await pasteInto(file, codec, "Repo", { language, json: repo });
  return pasteInto(first, codec, "Issue", { language, json: issue });
}

const count = (text, pattern) => text.match(new RegExp(pattern, "gm"))?.length ?? 0;

describe("paste in other languages", () => {
  it.each([
    [
      "python",
      "import os\n\n\ndef main():\n    ‸pass\n\n    x = 1\n",
      ["^class Owner", "^def from_str", "^T = ", "import dataclass", "pass\n\n    x"],
    ],
    [
      "go",
      'package shop\n\nimport (\n\t"encoding/json"\n)\n',
      ["^package ", "encoding/json", "^type Owner", "^type Issue"],
    ],
    [
      "rust",
      "use serde::Deserialize;\n\nfn main() {‸}\n",
      ["^use .*Deserialize", "^use .*\\bSerialize", "struct Owner"],
    ],
    [
      "csharp",
      "using System;\n\nnamespace Shop;\n",
      ["^namespace ", "^using System;", "class Converter", "class Owner"],
    ],
    [
      "java",
      "package shop;\n\npublic class Main {\n  ‸\n}\n",
      ["^package ", "^public class", "^class Repo", "^class Issue"],
    ],
    ["php", "<?php\n\necho 1;\n", ["<\\?php", "^class Owner"]],
    ["swift", "", ["^import Foundation", "^struct Owner", "^func newJSONDecoder"]],
  ])("two pastes in %s have each heading, import, helper and shared type once", async (language, file, once) => {
    const text = await pasteTwice(file, language);
    expect(once.map((pattern) => [pattern, count(text, pattern)])).toEqual(once.map((pattern) => [pattern, 1]));
    expect(text).not.toContain("DO NOT EDIT");
  });

  it.each(["moshi", "kotlinx", "jackson", "gson"])(
    "with %s keeps the file's package, and its imports at the top",
    async (codec) => {
      const text = await pasteTwice("package com.example\n\nfun main() {‸}\n", "kotlin", codec);
      expect(text).toMatch(/^(@file:.*\n\n)?package com\.example\n\n(import .*\n)+\nfun main\(\) \{\}\n/);
      expect([count(text, "^package "), count(text, "class Owner\\b"), count(text, "^fun parse")]).toEqual([1, 1, 2]);
    },
  );

  it("leaves a name to the file that uses it", async () => {
    const text = await pasteInto("from people import Owner\n", "auto", "Repo", { language: "python", json: repo });
    expect(text.match(/^class \w+/gm)).toEqual(["class RepoOwner", "class Repo"]);
  });

  it("refuses a second paste whose helper would clash with the first's", async () => {
    await expect(pasteTwice("", "haskell")).rejects.toThrow(/needs the name decodeTopLevel/);
  });

  it("gives JavaScript that runs beside the file's own names", async () => {
    const text = await pasteTwice("export const a = 1, typeMap = 2;\n", "javascript");
    const made = await import(`data:text/javascript,${encodeURIComponent(text)}`);
    expect([made.toRepo(repo).id, made.toIssue(issue).title, made.typeMap]).toEqual([1, "x", 2]);
    expect(() => made.toIssue(repo)).toThrow();
  });
});
