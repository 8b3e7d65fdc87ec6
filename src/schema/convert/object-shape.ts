import { append } from "../../model/lists.js";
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

/** Whoever extends a closed object with `allOf` means to add keys, though by the standard no value could have them. */
const extendsClosed = "forbids keys that another part of allOf adds. They are allowed, as an extension";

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

  const described = new Map<string, Schema[]>();
  const required = new Set<string>();
  for (const { properties = [], required: listed = [] } of shapes) {
    for (const [key, schema] of properties) append(described, key, schema);
    for (const key of listed) required.add(key);
  }
  const conditional = rest === undefined ? shapes.flatMap(({ conditionalKeys = [] }) => conditionalKeys) : [];
  for (const key of [...required, ...conditional]) if (!described.has(key)) described.set(key, []);

  const patterns = shapes.flatMap(({ patternProperties = [] }) => patternProperties);
  const members = new Map<string, Member>();
  for (const [key, schemas] of described) {
    const isDeclared = schemas.length > 0;
    for (const { pattern, schema } of patterns) if (pattern?.test(key)) schemas.unshift(schema);
    for (const { holder, keyword, schema, exempt } of others) {
      if (exempt.some((one) => evaluates(one, key)) || schema.isTrivial) continue;
      if (schema.allowed !== 0 || !isDeclared) schemas.unshift(schema);
      else loosened.push({ schema: holder, keyword, effect: extendsClosed });
    }
    members.set(key, { value: conjunctions.of(schemas, isSent), isRequired: required.has(key) });
  }
  return { members, rest: isClosed ? undefined : rest, isClosed, loosened };
}

function evaluates({ properties, patternProperties }: Schema, key: string): boolean {
  return !!(properties?.has(key) || patternProperties?.some(({ pattern }) => pattern?.test(key) ?? true));
}
