import { format } from "prettier";
import { describe, expect, it } from "vitest";
import { outline } from "../../extension/tasks/paste/outline.js";
import { paste } from "../../extension/tasks/paste/paste.js";
import { job } from "./job.js";

const json = '{"id":1,"seen_at":"2026-03-01T10:00:00Z","owner":{"login":"a"},"tags":["x"],"big":12345678901234567890}';
const codecs = ["plain", "zod", "valibot", "arktype", "typebox", "effect", "io-ts"];

/** Pastes at the `‸` in a file, or at its end. */
async function pasteInto(file, codec, name = "Repo") {
  const text = file.replace("‸", "");
  const offset = file.includes("‸") ? file.indexOf("‸") : text.length;
  const recipe = { samples: [{ name: "", content: json }], name, options: { codec } };
  const { insertions } = await paste(
    { recipe, file: { text, language: "typescript" }, offset, layout: { indent: "  ", eol: "\n" } },
    job,
  );
  return insertions.reduceRight((all, one) => all.slice(0, one.offset) + one.text + all.slice(one.offset), text);
}

const helpersIn = (text) =>
  outline(text)
    .flatMap(({ names }) => names)
    .filter((name) => !/repo|fork|owner/i.test(name));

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
});
