import fs from "node:fs";
import { defaultTargetLanguages } from "quicktype-core";
import { describe, expect, test } from "vitest";
import { generate } from "../../src/generate.js";
import { findLanguage, languages } from "../../src/languages/list.js";
import { workspace } from "../cli/workspace.js";
import { requestFor, sampleSets } from "./samples.js";

async function warningsFor(...args) {
  const { warnings } = await generate(requestFor(...args));
  return warnings.filter(({ code }) => code !== "forecast").map(({ message }) => message);
}

test("the list has every language of quicktype, under each of its names, but those that are codecs here", () => {
  const missing = defaultTargetLanguages.filter(({ names }) => !names.every((name) => findLanguage(name)));
  expect(missing.map(({ names }) => names[0])).toEqual([
    "schema",
    "typescript",
    "typescript-effect-schema",
    "typescript-zod",
  ]);
});

test.each(languages.map(({ name }) => name))("%s renders every kind of type", async (language) => {
  const words = { Shipment: /in-transit|post-code/, Event: /likes/i, Expression: /operands/i, Readings: /class/ };
  for (const name of Object.keys(sampleSets)) {
    const rules = name === "Readings" ? { "$[*]['say \"hi\"']": { omit: true } } : {};
    expect((await generate(requestFor(name, { language }, rules))).code).toMatch(words[name]);
  }
});

test("types keep their names and the order of their properties, and ids are integers", async () => {
  const { code, extension } = await generate(requestFor("Shipment", { language: "golang", typePrefix: "Web" }));
  expect(extension).toBe("go");
  expect(code).toMatch(
    /type Shipment struct \{\s+ID +int64 .*\n\s+Status +Web\w*Status .*\n\s+SentAt +time\.Time .*\n\s+Weight +float64/,
  );
  expect(code).toMatch(/Stock +map\[string\]Web\w+/);
});

test("a recursive union becomes one class, beside a variant that also stands alone", async () => {
  const { code } = await generate(requestFor("Expression", { language: "kotlin" }));
  expect(code.match(/data class \w+/g)).toEqual(["data class Expression", "data class Name"]);
  expect(code).toMatch(/val left: Expression\? = null/);
});

describe("text from a sample never becomes code", () => {
  const keyed = (language, text) =>
    generate({ samples: [JSON.stringify({ [text]: 1, id: 2 })], options: { language } });

  test.each(languages.map(({ name }) => name))(
    "in %s a quote, backslash or line break is escaped or refused",
    async (language) => {
      for (const text of ['one"two', "one\\two", "one\ntwo", "one\rtwo"]) {
        const { code } = await keyed(language, text).catch(({ message }) => {
          expect(message).toContain("cannot escape");
          return { code: "" };
        });
        expect(code).not.toContain(text);
      }
    },
  );

  test.each([
    ["ruby", "#{exit}"],
    ["elixir", "#{exit(0)}"],
    ["go", "a`b"],
    ["php", "a?>b"],
  ])("%s refuses %s, as a key and as an enum member", async (language, text) => {
    await expect(keyed(language, text)).rejects.toThrow(/cannot escape the key .*`omit`/);
    const request = { samples: [JSON.stringify({ a: text })], options: { language }, rules: { "$.a": { as: "enum" } } };
    await expect(generate(request)).rejects.toThrow(/cannot escape the value/);
  });
});

test("the docs list the languages that have a type for timestamps", async () => {
  const typed = [];
  for (const { name: language, label } of languages) {
    const request = (dates) => ({ samples: ['{"at": "2026-03-01T10:00:00Z"}'], options: { language, dates } });
    if ((await generate(request("date"))).code !== (await generate(request("string"))).code) typed.push(label);
  }
  expect(fs.readFileSync("docs/languages.md", "utf8")).toContain(`A date type in ${typed.join(", ")}.`);
});

test.each(["[1.5]", '[{"id": 1}]', '{"id": 1}'])(
  "Objective-C takes a short name for the root of %s",
  async (sample) => {
    const { code } = await generate({ name: "Users", samples: [sample], options: { language: "objc" } });
    expect(code).toContain("UsersFromData(");
    expect(code).not.toMatch(/padding/i);
  },
);

test("several roots share their types", async () => {
  const user = { id: 1, login: "ada", email: "ada@example.com" };
  const roots = [
    { name: "Issue", samples: [JSON.stringify({ title: "t", user })] },
    { name: "Review", samples: [JSON.stringify({ body: "b", user })] },
  ];
  const { code } = await generate({ roots, options: { language: "go" } });
  expect(code.match(/func Unmarshal\w+/g)).toEqual(["func UnmarshalIssue", "func UnmarshalReview"]);
  expect(code.match(/json:"login"/g)).toHaveLength(1);
});

describe("renderer options", () => {
  test("are passed through, from a flag that repeats", () => {
    const flags = [
      "--language",
      "kotlin",
      "--renderer-option",
      "framework=kotlinx",
      "--renderer-option",
      "package=shop.api",
    ];
    const { stdout } = workspace().run(["generate", ...flags], { input: '{"id": 1}' });
    expect(stdout).toContain("@Serializable");
    expect(stdout).toContain("package shop.api");
  });

  test.each([
    [{ framwork: "kotlinx" }, /Kotlin has no renderer option "framwork"; its options are .*framework/],
    [{ framework: "gson" }, /framework must be one of .*kotlinx, not "gson"/],
    [{ "just-types": "yes" }, /must be one of true, false/],
  ])("%j is refused", async (rendererOptions, message) => {
    await expect(generate(requestFor("Event", { language: "kotlin", rendererOptions }))).rejects.toThrow(message);
  });
});

describe("a warning says", () => {
  test("that unions are merged and tuples loosened", async () => {
    expect(await warningsFor("Event", { language: "swift" })).toEqual([
      expect.stringMatching(/Swift, tagged unions .*merged.*: Event$/),
    ]);
    expect(await warningsFor("Shipment", { language: "swift" })).toContainEqual(
      expect.stringContaining("tuples become arrays"),
    );
  });

  test("which options and rules are not applied", async () => {
    const warnings = await warningsFor(
      "Shipment",
      { language: "dart", unknownKeys: "keep" },
      { "$.address": { unwrap: ["street"] } },
    );
    expect(warnings).toContainEqual(expect.stringMatching(/unknownKeys: keep does not carry over/));
    expect(warnings).toContainEqual(expect.stringMatching(/\$\.address.*unwrap/));
  });

  test("that quicktype's kotlinx cannot read a value of several kinds", async () => {
    const options = { language: "kotlin", rendererOptions: { framework: "kotlinx" } };
    expect(await warningsFor("Shipment", options)).toContainEqual(expect.stringContaining("the codec kotlinx can"));
  });

  test("nothing where nothing is lost", async () => {
    expect(await warningsFor("Readings", { language: "python" }, { "$[*].class": { optional: true } })).toEqual([]);
  });
});

test("output of several files goes to a folder as several, and to one file with a warning", () => {
  const { run, list } = workspace({ "reply.json": { id: 1 } });
  expect(run(["generate", "reply.json", "--language", "objc", "--out", "gen/"]).stderr).toBe("");
  expect(list("gen")).toEqual(["Reply.h", "Reply.m"]);
  expect(run(["generate", "reply.json", "--language", "objc", "--out", "all.m"]).stderr).toMatch(
    /all\.m: warning: holds 2 files/,
  );
});

test("quicktype is in bundles of its own, which have no way to the network or the disk", () => {
  const read = (file) => fs.readFileSync(`dist/${file}`, "utf8");
  const bundles = fs
    .readdirSync("dist")
    .filter((file) => /\.c?js$/.test(file) && read(file).includes("DriverUnknownOutputLanguage"));
  expect(bundles).toEqual(["quicktype.cjs", "worker-quicktype.cjs"]);
  expect(bundles.filter((file) => /globalThis\.fetch|require\("(node:)?(fs|https?|net)"\)/.test(read(file)))).toEqual(
    [],
  );
});
