import type { Schema } from "../load/schema.js";
import { type Conjunction, type Conjunctions, isImpossible } from "./conjunction.js";
import { evaluatorsFor } from "./evaluated.js";

export interface Member {
  readonly value: Conjunction;
  readonly isRequired: boolean;
}

/** What the schemas of an object say together about its keys. */
export interface ObjectShape {
  readonly members: ReadonlyMap<string, Member>;
  /** What holds under other keys. Undefined where the schemas do not speak of them. */
  readonly rest: Conjunction | undefined;
  readonly isClosed: boolean;
  /** Keywords that this shape is more lenient than. */
  readonly loosened: readonly { readonly schema: Schema; readonly keyword: string; readonly effect: string }[];
}

/** An `additionalProperties` or `unevaluatedProperties`, and the schemas whose keys are exempt from it. */
interface OtherKeys {
  readonly holder: Schema;
  readonly keyword: string;
  readonly schema: Schema;
  readonly exempt: readonly Schema[];
}

export function objectShape(conjunction: Conjunction, conjunctions: Conjunctions): ObjectShape {
  const { shapes, isSent } = conjunction;
  const loosened: ObjectShape["loosened"][number][] = [];
  const others = shapes.flatMap((holder): OtherKeys[] => {
    const { additionalProperties, unevaluatedProperties: schema } = holder;
    if (additionalProperties !== undefined)
      return [{ holder, keyword: "additionalProperties", schema: additionalProperties, exempt: [holder] }];
    if (schema === undefined) return [];
    const keyword = "unevaluatedProperties";
    const exempt = evaluatorsFor(holder, conjunction);
    if (exempt?.some((one) => one !== holder && (one.additionalProperties ?? one.unevaluatedProperties))) return [];
    if (exempt !== undefined) return [{ holder, keyword, schema, exempt }];
    if (!schema.isTrivial)
      loosened.push({ schema: holder, keyword, effect: "is not enforced beside anyOf or a condition" });
    return [];
  });

  const restSchemas = shapes.flatMap(({ otherKeys }) => otherKeys ?? []);
  for (const { holder, keyword, schema, exempt } of others) {
    if (holder.additionalProperties !== undefined) continue;
    if (!exempt.some(({ patternProperties }) => patternProperties)) restSchemas.push(schema);
    else loosened.push({ schema: holder, keyword, effect: "is not enforced beside patternProperties" });
  }
  const rest = restSchemas.length === 0 ? undefined : conjunctions.of(restSchemas, isSent);
  const isClosed = rest !== undefined && isImpossible(rest);

  const declared = new Set(shapes.flatMap(({ properties }) => [...(properties?.keys() ?? [])]));
  const required = new Set(shapes.flatMap((schema) => schema.required ?? []));
  const conditional = rest === undefined ? shapes.flatMap(({ conditionalKeys = [] }) => conditionalKeys) : [];
  const members = new Map<string, Member>();
  for (const key of new Set([...declared, ...required, ...conditional])) {
    const schemas = shapes.flatMap((schema) => describing(schema, key));
    for (const { holder, keyword, schema, exempt } of others) {
      if (schema.isTrivial || exempt.some((one) => evaluates(one, key))) continue;
      // Whoever extends a closed object with `allOf` means to add keys, though by the standard no value could have them.
      if (schema.allowed !== 0 || !declared.has(key)) schemas.unshift(schema);
      else
        loosened.push({
          schema: holder,
          keyword,
          effect: "forbids keys that another part of allOf adds. They are allowed, as an extension",
        });
    }
    members.set(key, { value: conjunctions.of(schemas, isSent), isRequired: required.has(key) });
  }
  return { members, rest: isClosed ? undefined : rest, isClosed, loosened };
}

/** What a schema's `patternProperties` and `properties` say of one key. */
function describing({ properties, patternProperties }: Schema, key: string): Schema[] {
  const matching = patternProperties?.filter(({ pattern }) => pattern?.test(key)).map(({ schema }) => schema) ?? [];
  const own = properties?.get(key);
  return own === undefined ? matching : [...matching, own];
}

function evaluates({ properties, patternProperties }: Schema, key: string): boolean {
  return !!(properties?.has(key) || patternProperties?.some(({ pattern }) => pattern?.test(key) ?? true));
}
