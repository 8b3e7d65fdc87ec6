import { isObject } from "../../model/json.js";
import { ModelsmithError } from "../../model/problem.js";
import { kindInWords } from "../../model/wording.js";
import { refusal, type Warnings } from "../problems.js";
import { type Invalid, readAssertions, unicodeSource } from "./assertions.js";
import type { SchemaFiles } from "./files.js";
import { nameAt } from "./names.js";
import type { JsonNode } from "./nodes.js";
import { derive, kinds, reachable, Schema } from "./schema.js";
import { allowsAll, isAnnotation, onlyRequires, readUnenforced } from "./unenforced.js";

/** Patterns that every key matches. */
const anyKey = /^(?:\^?\.[*+]\$?|\^|)$/;

/** A reference that is yet to be resolved. */
interface PendingReference {
  /** Its string. */
  readonly at: JsonNode;
  use(target: Schema): void;
  fail(error: ModelsmithError): void;
}

/** Reads schemas, and then whatever they refer to. */
export class SchemaParser {
  private readonly schemas = new Map<JsonNode, Schema>();
  private readonly links: PendingReference[] = [];
  private readonly conditions = new Map<Schema, Schema[]>();

  constructor(
    private readonly files: SchemaFiles,
    private readonly warnings: Warnings,
  ) {}

  get all(): Schema[] {
    return [...this.schemas.values()];
  }

  /** The schema at a node. It is whole only after `resolveReferences`. */
  at(node: JsonNode): Schema {
    let schema = this.schemas.get(node);
    if (schema === undefined) {
      schema = new Schema(node);
      this.schemas.set(node, schema);
      this.read(schema);
    }
    return schema;
  }

  async resolveReferences(): Promise<void> {
    // Most references repeat an earlier one, and need neither a search nor a turn of the event loop.
    const targets = new Map<string, Schema>();
    for (const { at, use, fail } of this.links) {
      const address = `${at.file.index} ${at.baseUri} ${at.value}`;
      try {
        const target = targets.get(address) ?? this.named(await this.files.resolve(at));
        targets.set(address, target);
        use(target);
      } catch (error) {
        if (!(error instanceof ModelsmithError)) throw error;
        fail(error);
      }
    }
    this.links.length = 0;
    for (const [schema, outcomes] of this.conditions) {
      const named = reachable(outcomes, (one) => [...one.inPlace, ...(this.conditions.get(one) ?? [])]);
      const keys = [...named].flatMap(({ properties, required = [] }) => [...(properties?.keys() ?? []), ...required]);
      if (keys.length > 0) schema.conditionalKeys = keys;
    }
  }

  private named(node: JsonNode): Schema {
    const schema = this.at(node);
    schema.name ??= nameAt(node);
    return schema;
  }

  private read(schema: Schema): void {
    const { node } = schema;
    const written = node.value;
    if (written === false) schema.allowed = 0;
    if (typeof written === "boolean") return;
    if (!isObject(written)) {
      schema.fault = refusal(
        node,
        `expected a schema, which is an object or a boolean, but found ${kindInWords(written ?? null)}`,
      );
      return;
    }
    const invalid: Invalid = (keyword, expected) =>
      this.warnings.add("invalid-schema", node.child(keyword), `${keyword} must be ${expected}, so it is ignored`);
    readAnnotations(schema);
    if (typeof written.$ref === "string") {
      const fail = (error: ModelsmithError): void => {
        schema.fault = error;
      };
      this.links.push({ at: node.child("$ref"), use: (target) => refer(schema, target), fail });
      if (node.dialect.refHidesSiblings) {
        const effect = "is ignored, since it stands beside $ref: in this version of the standard, that needs allOf";
        for (const keyword of Object.keys(written)) {
          if (!/^(?:\$ref|type)$/.test(keyword) && !isAnnotation(keyword))
            schema.unenforced.push({ keyword, kinds: kinds.all, effect });
        }
        return;
      }
    }
    readAssertions(schema, invalid);
    readUnenforced(schema, written);
    this.readObject(schema, invalid);
    this.readArray(schema, invalid);
    this.readCombinations(schema, invalid);
    this.readDiscriminator(schema);
  }

  private optional({ node }: Schema, keyword: string): Schema | undefined {
    return node.get(keyword) === undefined ? undefined : this.at(node.child(keyword));
  }

  /** The schemas in a keyword's list or map, or undefined if the keyword is absent or holds neither. */
  private many({ node }: Schema, keyword: string, form: "list" | "map", invalid: Invalid): Schema[] | undefined {
    const value = node.get(keyword);
    if (value === undefined) return undefined;
    if (form === "list" ? Array.isArray(value) : isObject(value))
      return node
        .child(keyword)
        .entries()
        .map((child) => this.at(child));
    invalid(keyword, `a ${form} of schemas`);
    return undefined;
  }

  private readObject(schema: Schema, invalid: Invalid): void {
    const { node } = schema;
    const properties = this.many(schema, "properties", "map", invalid);
    if (properties?.length) schema.properties = new Map(properties.map((one) => [String(one.node.step), one]));
    const required = node.get("required");
    if (Array.isArray(required) && required.length > 0) schema.required = required.map(String);
    else if (required !== undefined && !Array.isArray(required))
      invalid("required", "a list of keys, on the object that has them");
    schema.additionalProperties = this.optional(schema, "additionalProperties");
    schema.otherKeys = schema.additionalProperties;
    schema.unevaluatedProperties = this.optional(schema, "unevaluatedProperties");
    const patterned = this.many(schema, "patternProperties", "map", invalid);
    if (patterned?.length) readPatterns(schema, patterned);
    if (Array.isArray(required) || (properties ?? schema.otherKeys)) schema.implied |= kinds.object;
  }

  private readArray(schema: Schema, invalid: Invalid): void {
    // Before 2020-12, a list under `items` gives the positions, and `additionalItems` the rest.
    const isOld = Array.isArray(schema.node.get("items"));
    schema.prefixItems = this.many(schema, isOld ? "items" : "prefixItems", "list", invalid);
    schema.items = this.optional(schema, isOld ? "additionalItems" : "items");
    schema.unevaluatedItems = this.optional(schema, "unevaluatedItems");
    if (schema.prefixItems ?? schema.items) schema.implied |= kinds.array;
  }

  private readCombinations(schema: Schema, invalid: Invalid): void {
    const { node } = schema;
    schema.parts = this.many(schema, "allOf", "list", invalid) ?? [];
    const outcomes: Schema[] = [];
    for (const keyword of ["oneOf", "anyOf"] as const) {
      const branches = this.many(schema, keyword, "list", invalid);
      if (branches === undefined || branches.length === 0) continue;
      // As a union this would repeat the whole object for each branch.
      if (schema.properties !== undefined && onlyRequires(node.get(keyword))) {
        schema.unenforced.push({
          keyword,
          kinds: kinds.object,
          effect: "is not enforced where it only says which keys are required",
        });
        outcomes.push(...branches);
      } else schema.choices.push({ keyword, holder: schema, branches });
    }
    if (schema.hasConditions) {
      const dependent = ["dependentSchemas", "dependencies"].flatMap((keyword) => node.child(keyword).entries());
      const nodes = [...["if", "then", "else"].map((keyword) => node.child(keyword)), ...dependent];
      outcomes.push(...nodes.filter(({ value }) => isObject(value)).map((one) => this.at(one)));
    }
    if (outcomes.length > 0) this.conditions.set(schema, outcomes);
  }

  private readDiscriminator(schema: Schema): void {
    if (schema.node.get("discriminator") === undefined) return;
    const node = schema.node.child("discriminator");
    // OpenAPI 2.0 gives the key alone.
    const key = typeof node.value === "string" ? node.value : node.text("propertyName");
    if (key === undefined) return;
    const mapping = new Map<string, Schema>();
    schema.discriminator = { key, mapping };
    for (const entry of node.child("mapping").entries()) {
      const component = node.root.child("components").child("schemas").child(String(entry.value));
      const tag = String(entry.step);
      const fail = (): void =>
        this.warnings.add("invalid-schema", entry, "an entry of mapping leads to no schema, so it is ignored");
      if (component.value !== undefined) mapping.set(tag, this.at(component));
      else this.links.push({ at: entry, use: (target) => mapping.set(tag, target), fail });
    }
  }
}

function readAnnotations(schema: Schema): void {
  const { node } = schema;
  schema.title = node.text("title");
  schema.description = node.text("description")?.trim() || undefined;
  schema.isDeprecated = node.get("deprecated") === true;
  schema.default = node.get("default");
  schema.access = (["readOnly", "writeOnly"] as const).find((keyword) => node.get(keyword) === true);
  schema.isNullable = node.get("nullable") === true || node.get("x-nullable") === true;
}

function refer(schema: Schema, target: Schema): void {
  schema.parts.unshift(target);
  // A root without `type` is taken for what its keywords speak of. Inside itself it keeps the standard's meaning, by which
  // `{"properties": {"next": {"$ref": "#"}}}` lets a chain end in `false`, or in any other value.
  const isBareRoot = target.node.parent === undefined && target.allowed === kinds.all && target.hasShape;
  if (isBareRoot && target.node.file === schema.node.file && target.inPlace.length === 0) schema.implied = kinds.all;
}

function readPatterns(schema: Schema, patterned: readonly Schema[]): void {
  const sources = patterned.map(({ node }) => String(node.step));
  schema.patternProperties = patterned.map((one, index) => {
    const source = unicodeSource(sources[index] ?? "");
    return { pattern: source === undefined ? undefined : new RegExp(source, "u"), schema: one };
  });
  const coversAll = sources.some((source) => anyKey.test(source));
  const choices = coversAll ? [...patterned] : [...patterned, schema.additionalProperties ?? derive(schema.node, {})];
  schema.otherKeys = choices.length === 1 ? choices[0] : derive(schema.node, {}, choices);
  const isFree = ({ node }: Schema): boolean => node === schema.node || allowsAll(node.value);
  if (choices.length > 1 && !choices.every(isFree)) {
    const effect = "is enforced in part: any key may hold what one of the patterns, or additionalProperties, allows";
    schema.unenforced.push({ keyword: "patternProperties", kinds: kinds.object, effect });
  }
}
