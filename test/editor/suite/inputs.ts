import assert from "node:assert/strict";
import { cli } from "../harness/cli.js";
import { hover } from "../harness/language.js";
import { test } from "../harness/suite.js";

const schema = {
  $schema: "https://json-schema.org/draft/2020-12/schema",
  type: "object",
  properties: { id: { type: "integer" }, price: { $ref: "money.json" } },
  required: ["id"],
};
const money = { title: "Money", type: "object", properties: { cents: { type: "integer" } } };

const description = `openapi: 3.0.3
info: { title: Pets, version: "1" }
paths: {}
components:
  schemas:
    Pet:
      type: object
      required: [name]
      properties:
        name: { type: string }
`;

test("inputs: a JSON Schema is read as a schema or as data, as the user answers", async (editor) => {
  const { screen } = editor;
  editor.write({ "product.json": schema, "money.json": money });
  await editor.open("product.json");
  await editor.start("modelsmith.generateModel");
  await screen.pick("Read as a Schema");
  await screen.answer("Generate Model");
  const { text } = await editor.generated();
  assert.match(text, /interface Product \{\s+id: number;\s+price\?: Money;/);
  assert.equal(text, cli(editor, "generate", "product.json", "--input", "json-schema", "--name", "Product"));

  await editor.open("product.json");
  await editor.start("modelsmith.generateModel");
  await screen.pick("Read as Data");
  await screen.answer("Generate Model");
  await editor.beside(/required: string\[\];/);
});

test("inputs: a caller that gives a name is asked nothing, and the warning has the way to the schema", async (editor) => {
  editor.write({ "product.json": schema, "money.json": money });
  await editor.open("product.json");
  await editor.run("modelsmith.generateModel", { name: "Product" });
  await editor.screen.press("looks like a JSON Schema", "Read as Schema");
  await editor.beside(/price\?: Money;/);
});

test("inputs: an OpenAPI description in YAML is previewed, and saved as a schema", async (editor) => {
  editor.write({ "pets.yaml": description });
  await editor.open("pets.yaml");
  await editor.screen.rightClick(editor.screen.token("components"), "Modelsmith", "Preview Model");
  await editor.screen.pick("Read as a Schema");
  await editor.preview(/interface Pet \{\s+name: string;/);
  await editor.run("modelsmith.saveProjectModel", { name: "Pets", out: "pets.ts" });
  assert.match(editor.read("modelsmith.json"), /"input": "openapi"/);
  cli(editor, "sync", "--check");
});

test("inputs: YAML is known by its file's ending or by the editor's language, and has hovers", async (editor) => {
  const yaml = "name: web\nports: [80, 443]\n---\nname: db\n";
  editor.write({ "service.yml": yaml });
  await editor.run("modelsmith.generateModel", { files: [editor.path("service.yml")], name: "Service" });
  assert.match((await editor.active()).text, /ports\?: number\[\];/);
  await editor.closeAll();

  await editor.openUntitled(yaml, "yaml");
  await editor.run("modelsmith.previewModel");
  await editor.preview(/ports\?: number\[\];/);
  await editor.select("ports", false);
  assert.match(await hover(editor), /ports\?: number\[\]/);
});
