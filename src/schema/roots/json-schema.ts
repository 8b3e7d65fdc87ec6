import { isObject } from "../../model/json.js";
import { recogniseValue } from "../../read/recognise.js";
import { fileStem, namingTitle, preferTitles } from "../load/names.js";
import type { JsonNode } from "../load/nodes.js";
import type { SchemaParser } from "../load/parse.js";
import type { Schema } from "../load/schema.js";
import { isAnnotation } from "../load/unenforced.js";
import { refusal, type Warnings } from "../problems.js";
import { applyDiscriminators } from "./discriminators.js";
import type { SchemaRoot } from "./root.js";

/** Each document is a root. One that holds nothing but definitions gives a root for each of those. */
export async function jsonSchemaRoots(
  documents: readonly JsonNode[],
  parser: SchemaParser,
  warnings: Warnings,
): Promise<SchemaRoot[]> {
  const roots = documents.flatMap((document, source): SchemaRoot[] => {
    const other = recogniseValue(document.value);
    if (other === "openapi" || other === "har") {
      throw refusal(document, `this is not a JSON Schema: set the option input to ${other}`, "other-input");
    }
    const schema = parser.at(document);
    const keywords = isObject(document.value) ? Object.keys(document.value) : [];
    const definitions = ["$defs", "definitions"].flatMap((keyword) => document.child(keyword).entries());
    if (definitions.length > 0 && keywords.every(isAnnotation)) {
      return definitions.map((node) => ({
        schema: named(parser.at(node), String(node.step)),
        source,
        role: "definition",
        isSent: false,
      }));
    }
    if (
      schema.isTrivial &&
      document.get("$ref") === undefined &&
      !keywords.some((key) => isAnnotation(key) && key.startsWith("$")) &&
      keywords.length > 0
    ) {
      const message =
        "this has no keyword that describes a value, so its type is unknown. If it is a sample, set the option input to samples";
      warnings.add("other-input", document, message);
    }
    return [{ schema, source, role: "document", isSent: false }];
  });
  await parser.resolveReferences();
  for (const { schema, role } of roots) {
    // `{"$ref": "#/definitions/Order", "definitions": {...}}` is how generators write the schema of `Order`.
    const isReference = schema.parts.length === 1 && !schema.hasShape && schema.choices.length === 0;
    const [target] = isReference ? schema.parts : [];
    const inner = target && (namingTitle(target) ?? target.name);
    if (role === "document") schema.name = namingTitle(schema) ?? inner ?? fileStem(schema.node) ?? "";
  }
  applyDiscriminators(parser.all);
  preferTitles(parser.all);
  return roots;
}

function named(schema: Schema, name: string): Schema {
  schema.name = name;
  return schema;
}
