import type { ObjectType, Property } from "../../../../model/model.js";
import { keysOf } from "../../../../model/wire.js";
import { readProperties } from "../../adapters/read-object.js";
import type { Code } from "../../syntax/expressions.js";
import type { FieldSchema, OtherKeys, Shape } from "../backend.js";
import { orNull } from "../conversions.js";
import { isArrayKey } from "../parts.js";
import { presentSchema, schemaOf } from "../schemas.js";
import type { SchemaScope } from "../scope.js";
import { substitute } from "../values.js";

/** The names of the two functions of a converted base. */
export interface SharedFunctions {
  readonly decode: string;
  readonly encode: () => string;
}

/** A base whose fields a schema takes over. */
export interface Base {
  /** The name of its object schema. */
  readonly schema: string;
  readonly functions?: SharedFunctions | undefined;
}

/** An object as its bases and the properties that it adds to them. */
export interface Extension {
  readonly bases: readonly Base[];
  readonly own: ObjectType;
}

function fieldOf(property: Property, outer: SchemaScope): FieldSchema {
  const { key, type, nullAsAbsent, default: value } = property;
  const seesBigIntegers = outer.seesBigIntegers || outer.bigIntegers.staysExact(keysOf(property));
  const scope = seesBigIntegers === outer.seesBigIntegers ? outer : { ...outer, seesBigIntegers };
  // A null that stands for absence is dropped after the schema has let it in.
  const wire = nullAsAbsent ? orNull(type) : type;
  if (value !== undefined && scope.forms.hasNativeDefault(property)) {
    const schema = scope.spelling.withDefault(presentSchema(wire, scope), substitute(type, value, scope));
    return { key, schema, optional: false };
  }
  const optional = property.optional || scope.forms.isResolvedLater(property);
  return { key, schema: optional ? presentSchema(wire, scope) : schemaOf(wire, scope), optional };
}

function otherKeysOf(type: ObjectType, scope: SchemaScope): OtherKeys {
  const others = scope.forms.otherKeys(type);
  return others === "rest" ? { rest: presentSchema(type.rest ?? { kind: "unknown" }, scope) } : others;
}

/** The keys of an object on the wire. */
export function shapeOf(type: ObjectType, { bases, own }: Extension, scope: SchemaScope): Shape {
  const { analysis, forms, spelling } = scope;
  const all = readProperties(type, scope);
  // The tag comes first, so that a library that tries each variant in turn gives up on the wrong ones at once.
  const tag = analysis.unions.tagOf(type)?.key;
  const listed = readProperties(own, scope).sort((a, b) => Number(b.key === tag) - Number(a.key === tag));
  const optional = (keys: readonly string[], schema: () => Code): FieldSchema[] =>
    keys.map((key) => ({ key, schema: schema(), optional: true }));
  // An alias counts only where the key is absent, so the conversion validates it.
  const unread = [...all.flatMap(({ aliases = [] }) => aliases), ...forms.ignoredKeys(type)];
  const more = [
    ...optional(unread, () => spelling.scalar("any")),
    ...optional(forms.variants.forbiddenKeys(type), () => spelling.scalar("never")),
  ];
  const mayLack = (property: Property): boolean =>
    property.optional || property.default !== undefined || forms.isResolvedLater(property) || isArrayKey(property.key);
  return {
    bases: bases.map(({ schema }) => schema),
    fields: [...listed.map((property) => fieldOf(property, scope)), ...more],
    others: otherKeysOf(type, scope),
    keys: [...all, ...more].map(({ key }) => key),
    fitsArray: all.every(mayLack),
  };
}
