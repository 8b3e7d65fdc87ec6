import { expect, test } from "vitest";
import { buildModule } from "../../src/emit/typescript/emit.js";
import { namesIn } from "../../src/emit/typescript/syntax/mentions.js";
import { inferModel } from "../../src/generate.js";
import { runtimeCodecs, scratch } from "../support/generated.js";
import { cases } from "./cases.js";
import { sampleText } from "./values.js";

const folder = scratch();

async function moduleFor(title: string, codec: (typeof runtimeCodecs)[number]) {
  const { samples = [], options: chosen, rules } = cases[title] ?? {};
  const request = { samples: samples.map(sampleText), name: "Root", options: { ...chosen, codec }, rules };
  const { model, options } = await inferModel(request);
  return buildModule(model, options, { layout: {}, environment: {}, reservedNames: [], warn() {} });
}

test("keys, members, text and comments are no references", () => {
  const code = `/** A */\nexport type B = { C?: D; "E": F.G };\nexport enum H {\n  I = "J",\n}\nk({ ...l, m, n: /O"[/]/u }, p ? q : r / s);`;
  expect([...namesIn(code)].join("")).toBe("BDFklmpqrs");
});

test("a statement says what it declares, and for which declaration", async () => {
  const statements = (await moduleFor("every kind, keeping what is unknown", "plain")).statements();
  const named = (wanted: string) => statements.find(({ name }) => name === wanted);
  const { declaration } = named("Root") ?? {};
  expect(named("Root")).toMatchObject({ declares: "type", exported: true, declaration: expect.any(Number) });
  expect(named("parseRoot")).toMatchObject({
    declares: "value",
    exported: true,
    declaration,
    uses: ["Root", "decodeRoot"],
  });
  expect(statements.find(({ text }) => text.includes("as const;"))).toMatchObject({ declares: "both", exported: true });
  expect(named("asString")).toMatchObject({ declares: "value", exported: false, declaration: undefined });
});

test("each statement compiles in a file of its own that imports just what it uses", async () => {
  const titles = ["every kind, renamed and read-only", "every kind, keeping what is unknown"];
  for (const [index, codec] of runtimeCodecs.entries()) {
    const module = await moduleFor(titles[index % 2] as string, codec);
    const statements = module.statements();
    const stems = new Map(statements.map(({ name }, number) => [name, `${codec}-${number}`]));
    for (const statement of statements) {
      const { name, text, exported, uses } = statement;
      const neighbours = statements
        .filter((other) => uses.includes(other.name))
        .map((other) => ({
          from: `./${stems.get(other.name)}.js`,
          names: [other.declares === "type" ? `type ${other.name}` : other.name],
        }));
      const block = { ...statement, text: exported ? text : text.replace(/^(?=\w)/m, "export ") };
      folder.write(module.render([...module.importsFor(uses), ...neighbours], [block]).code, stems.get(name));
    }
  }
  expect(folder.compile()).toEqual([]);
});
