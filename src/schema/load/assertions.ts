import { isObject, type Json, type Scalar } from "../../model/json.js";
import type { Constraints } from "../../model/model.js";
import { derive, kindOfScalar, kinds, type Schema } from "./schema.js";

/** Says that a keyword has a value which the standard does not allow, and is ignored. */
export type Invalid = (keyword: string, expected: string) => void;

const typeKinds = new Map<Json, number>([
  ...(["null", "boolean", "integer", "number", "string", "array", "object"] as const).map(
    (name) => [name, kinds[name]] as const,
  ),
  // YAML reads an unquoted `null` as the value.
  [null, kinds.null],
]);

const bounds = {
  minimum: kinds.number,
  maximum: kinds.number,
  exclusiveMinimum: kinds.number,
  exclusiveMaximum: kinds.number,
  minLength: kinds.string,
  maxLength: kinds.string,
  minItems: kinds.array,
  maxItems: kinds.array,
} as const;

const boundKeywords = Object.keys(bounds) as (keyof typeof bounds)[];

/** The formats of the standard that restrict a string. Any other only describes it, as `password` does. */
const restrictingFormat =
  /^(?:date|time|duration|(?:idn-)?(?:email|hostname)|ipv[46]|[ui]ri(?:-reference)?|uri-template|uuid|(?:relative-)?json-pointer|regex)$/;

/** Reads the keywords that need no subschema: `type`, `enum`, `const`, bounds, `pattern` and `format`. */
export function readAssertions(schema: Schema, invalid: Invalid): void {
  const { node } = schema;
  const type = node.get("type");
  if (type !== undefined) {
    const listed = (Array.isArray(type) ? type : [type]).map((name) => typeKinds.get(name));
    if (listed.includes(undefined)) invalid("type", "a JSON type, or a list of them");
    else {
      schema.allowed = listed.reduce((all: number, kind) => all | (kind ?? 0), 0);
      schema.implied = schema.allowed;
    }
  }
  readConstraints(schema, invalid);
  readFormat(schema);

  const [constant, listed] = [node.get("const"), node.get("enum")];
  if (listed !== undefined && !Array.isArray(listed)) invalid("enum", "a list");
  if (constant !== undefined) restrictTo(schema, [constant]);
  else if (Array.isArray(listed)) restrictTo(schema, listed);
}

function readConstraints(schema: Schema, invalid: Invalid): void {
  const { node } = schema;
  const constraints: { -readonly [Keyword in keyof Constraints]: Constraints[Keyword] } = {};
  for (const keyword of boundKeywords) {
    const value = node.get(keyword);
    if (value === undefined || (typeof value === "boolean" && keyword.startsWith("exclusive"))) continue;
    const isCount = bounds[keyword] !== kinds.number;
    const bound = typeof value === "number" || typeof value === "bigint" ? Number(value) : Number.NaN;
    if (isCount ? !Number.isInteger(bound) || bound < 0 : !Number.isFinite(bound))
      invalid(keyword, isCount ? "a count" : "a number");
    else if (!isCount || bound > 0 || keyword.startsWith("max")) constraints[keyword] = bound;
    schema.implied |= bounds[keyword];
  }
  // In draft 4 and OpenAPI 3.0, `exclusiveMinimum: true` changes the meaning of `minimum`.
  for (const [bound, exclusive] of [
    ["minimum", "exclusiveMinimum"],
    ["maximum", "exclusiveMaximum"],
  ] as const) {
    if (node.get(exclusive) !== true || constraints[bound] === undefined) continue;
    constraints[exclusive] = constraints[bound];
    delete constraints[bound];
  }
  if (node.get("multipleOf") === 1) schema.allowed &= ~kinds.fraction;
  if (node.get("uniqueItems") !== undefined) schema.implied |= kinds.array;
  if (node.get("uniqueItems") === true) constraints.uniqueItems = true;

  const pattern = node.text("pattern");
  if (pattern !== undefined) {
    schema.implied |= kinds.string;
    const source = unicodeSource(pattern);
    if (source !== undefined) constraints.pattern = source;
    else
      schema.unenforced.push({
        keyword: "pattern",
        kinds: kinds.string,
        effect: "is not enforced, since JavaScript cannot read it",
      });
  }
  if (Object.keys(constraints).length > 0) schema.constraints = constraints;
}

function readFormat(schema: Schema): void {
  const { node } = schema;
  const format = node.text("format");
  const shown = ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "default", "example", "examples"];
  const isInteger = (schema.allowed & kinds.number) === kinds.integer;
  if (isInteger && shown.some((keyword) => showsBigInteger(node.get(keyword)))) {
    schema.format = "bigint";
  } else if (isInteger && (format === "int64" || format === "uint64")) schema.format = "int64";
  else if (format === "date-time") {
    schema.format = format;
    schema.implied |= kinds.string;
  } else if (format !== undefined && restrictingFormat.test(format)) {
    schema.unenforced.push({ keyword: "format", kinds: kinds.string, effect: "is not enforced, date-time aside" });
  }
}

function showsBigInteger(value: Json | undefined): boolean {
  return Array.isArray(value) ? value.some(showsBigInteger) : typeof value === "bigint";
}

/** Allows these values alone. An array or an object among them becomes a schema that only it satisfies. */
function restrictTo(schema: Schema, values: readonly Json[]): void {
  const { node } = schema;
  const only = (listed: readonly Json[]): Schema => {
    const inner = derive(node, {});
    restrictTo(inner, listed);
    return inner;
  };
  const exactly = (value: Json): Schema => {
    if (!isObject(value)) {
      const prefixItems = (value as Json[]).map((item) => only([item]));
      const constraints = {
        ...(prefixItems.length > 0 && { minItems: prefixItems.length }),
        maxItems: prefixItems.length,
      };
      return derive(node, { allowed: kinds.array, implied: kinds.array, prefixItems, constraints });
    }
    const properties = new Map(Object.entries(value).map(([key, member]) => [key, only([member])]));
    const none = only([]);
    const closed = { additionalProperties: none, otherKeys: none };
    return derive(node, {
      allowed: kinds.object,
      implied: kinds.object,
      properties,
      required: Object.keys(value),
      ...closed,
    });
  };

  const isCompound = (value: Json): boolean => typeof value === "object" && value !== null;
  if (values.some(isCompound)) {
    const branches = [only(values.filter((value) => !isCompound(value))), ...values.filter(isCompound).map(exactly)];
    schema.choices.push({ holder: schema, branches });
    return;
  }
  const isDouble = (value: Json): boolean =>
    typeof value === "bigint" && Number.isFinite(Number(value)) && BigInt(Number(value)) === value;
  const scalars = values.flatMap((value) => (isDouble(value) ? Number(value) : (value ?? []))) as (Scalar | bigint)[];
  const listed = scalars.reduce(
    (all: number, value) => all | kindOfScalar(value),
    values.includes(null) ? kinds.null : 0,
  );
  schema.allowed &= listed;
  schema.implied |= listed;
  if (!scalars.some((value) => typeof value === "bigint")) schema.values = [...new Set(scalars as Scalar[])];
  else {
    schema.format = "bigint";
    const keyword = node.get("const") === undefined ? "enum" : "const";
    schema.unenforced.push({ keyword, kinds: kinds.all, effect: "is not enforced where it has an integer past 2^53" });
  }
}

/**
 * A pattern as it must be written under the flag `u`, or undefined. Other engines let any mark be escaped, as in `\_` and
 * `\-`, and a hyphen follow a class, as in `[\w-.]`.
 */
export function unicodeSource(pattern: string): string | undefined {
  const mendClass = (inside: string): string =>
    inside.replace(/(\\[dsw])-(?!\])|-(\\[dsw])|\\[\s\S]/gi, (found, before?: string, after?: string) => {
      if (before !== undefined || after !== undefined) return `${before ?? ""}\\-${after ?? ""}`;
      return found === "\\-" ? found : mendEscape(found);
    });
  const mended = (): string =>
    pattern.replace(/\\[\s\S]|\[(?:\\[\s\S]|[^\]\\])*\]/g, (found) =>
      found.startsWith("[") ? mendClass(found) : mendEscape(found),
    );
  return [pattern, mended()].find(isValid);
}

function mendEscape(sequence: string): string {
  return /[A-Za-z\d^$\\.*+?()[\]{}|/]/.test(sequence.slice(1)) ? sequence : sequence.slice(1);
}

function isValid(source: string): boolean {
  try {
    return new RegExp(source, "u") !== undefined;
  } catch {
    return false;
  }
}
