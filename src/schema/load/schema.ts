import type { Json, Scalar } from "../../model/json.js";
import type { Constraints } from "../../model/model.js";
import type { ModelsmithError } from "../../model/problem.js";
import type { JsonNode } from "./nodes.js";

/** Sets of kinds of JSON value, as bits. A number is an integer or a fraction. */
export const kinds = {
  null: 1,
  boolean: 2,
  integer: 4,
  fraction: 8,
  number: 12,
  string: 16,
  array: 32,
  object: 64,
  all: 127,
} as const;

export function kindOfScalar(value: Scalar | bigint): number {
  if (typeof value === "string") return kinds.string;
  if (typeof value === "boolean") return kinds.boolean;
  return typeof value === "bigint" || Number.isInteger(value) ? kinds.integer : kinds.fraction;
}

/** A `oneOf` or an `anyOf`. */
export interface Choice {
  /** Absent for a choice that no keyword spells out, such as that between the subtypes of a base. */
  readonly keyword?: "oneOf" | "anyOf";
  readonly holder: Schema;
  branches: Schema[];
  /** Branches that extend the holder, as `Cat` does `Pet`. For a value of one of them, the choice has been made. */
  subtypes?: readonly Schema[];
}

export interface Discriminator {
  readonly key: string;
  readonly mapping: Map<string, Schema>;
}

/** A keyword that a decoder will not check, for values of these kinds. */
export interface Unenforced {
  readonly keyword: string;
  readonly kinds: number;
  readonly effect?: string;
}

/** One schema, with the differences between drafts gone and its references resolved. */
export class Schema {
  private static count = 0;
  /** Later schemas have greater ids. */
  readonly id = Schema.count++;
  /** Set for a definition, a file or a root: what the input calls it. Each of these becomes a named type. */
  name: string | undefined;
  title: string | undefined;
  description: string | undefined;
  isDeprecated = false;
  default: Json | undefined;
  access: "readOnly" | "writeOnly" | undefined;

  /** The kinds that `type`, `enum` and `const` allow. */
  allowed: number = kinds.all;
  /** The kinds that its keywords speak of. A schema with `properties` and no `type` describes objects. */
  implied = 0;
  /** OpenAPI's `nullable`, which allows null whatever the other keywords say. */
  isNullable = false;
  /** `enum` or `const`, null aside. */
  values: readonly Scalar[] | undefined;
  constraints: Constraints | undefined;
  /** `bigint` is for an integer that a bound or an example shows to pass 2^53. */
  format: "date-time" | "int64" | "bigint" | undefined;

  properties: Map<string, Schema> | undefined;
  required: readonly string[] | undefined;
  patternProperties: { readonly pattern: RegExp | undefined; readonly schema: Schema }[] | undefined;
  additionalProperties: Schema | undefined;
  /** What holds for a key that is not in `properties`, whichever pattern it matches. */
  otherKeys: Schema | undefined;
  unevaluatedProperties: Schema | undefined;
  /** Keys that only conditions such as `then` name. They are kept, so that decoding loses nothing. */
  conditionalKeys: readonly string[] | undefined;

  prefixItems: readonly Schema[] | undefined;
  items: Schema | undefined;
  unevaluatedItems: Schema | undefined;

  /** What `$ref` and `allOf` lead to. */
  parts: Schema[] = [];
  choices: Choice[] = [];
  discriminator: Discriminator | undefined;
  /** It has keywords, such as `if`, that make it depend on the value which keys and elements count as evaluated. */
  hasConditions = false;
  unenforced: Unenforced[] = [];
  /** Thrown only if the schema is used, so that a broken definition which nothing needs does no harm. */
  fault: ModelsmithError | undefined;
  /** At some depth it has a property that differs between a request and a reply. */
  differsWhenSent = false;

  constructor(readonly node: JsonNode) {}

  /** Whether it says more than a kind, by itself. Two schemas give one type when the same such schemas stand behind them. */
  get hasShape(): boolean {
    const said =
      this.values ??
      this.constraints ??
      this.format ??
      this.properties ??
      this.required ??
      this.otherKeys ??
      this.unevaluatedProperties ??
      this.conditionalKeys ??
      this.prefixItems ??
      this.items ??
      this.unevaluatedItems;
    return said !== undefined || (this.name !== undefined && this.parts.length > 1);
  }

  /** It allows every value. */
  get isTrivial(): boolean {
    const isBare = this.parts.length + this.choices.length + this.unenforced.length === 0;
    return isBare && this.allowed === kinds.all && !this.hasShape && this.fault === undefined;
  }

  /** The schemas that apply to the same value. */
  get inPlace(): Schema[] {
    return [...this.parts, ...this.choices.flatMap(({ branches }) => branches)];
  }

  /** The schemas that apply to the same value, or to one inside it. */
  get subschemas(): Schema[] {
    const { properties, patternProperties = [], prefixItems = [] } = this;
    const single = [this.otherKeys, this.unevaluatedProperties, this.items, this.unevaluatedItems];
    return [
      ...this.inPlace,
      ...(properties?.values() ?? []),
      ...patternProperties.map(({ schema }) => schema),
      ...prefixItems,
      ...single.filter((schema) => schema !== undefined),
    ];
  }
}

/** A schema that the input implies and does not spell out. Problems with it are reported at `node`. */
export function derive(node: JsonNode, keywords: Partial<Schema>, anyOf?: Schema[]): Schema {
  const schema = Object.assign(new Schema(node), keywords);
  if (anyOf !== undefined) schema.choices.push({ holder: schema, branches: anyOf });
  schema.differsWhenSent = schema.subschemas.some(({ differsWhenSent }) => differsWhenSent);
  return schema;
}

/** All that can be reached from some schemas by repeating a step, themselves included. */
export function reachable(starts: Iterable<Schema>, step: (schema: Schema) => Iterable<Schema>): Set<Schema> {
  const found = new Set(starts);
  for (const schema of found) for (const next of step(schema)) found.add(next);
  return found;
}
