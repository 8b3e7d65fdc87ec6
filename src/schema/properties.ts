import { Checker } from "../check/checker.js";
import { isObject, type Json } from "../model/json.js";
import type { Declaration, Property, Type } from "../model/model.js";
import { type Lookup, resolve } from "../model/wire.js";
import type { Options } from "../options/options.js";
import { type DraftDeclaration, type SchemaDraft, unknownType } from "./convert/draft.js";
import { mixedOf, orNull } from "./convert/mixed.js";
import type { Warnings } from "./problems.js";

function change(
  declaration: DraftDeclaration | undefined,
  key: string,
  changed: (property: Property) => Property,
): void {
  if (declaration?.type.kind !== "object") return;
  const { type } = declaration;
  declaration.type = {
    ...type,
    properties: type.properties.map((property) => (property.key === key ? changed(property) : property)),
  };
}

/** Makes each tag a literal that travels both ways. */
export function applyTags({ declarations, tags }: SchemaDraft): void {
  for (const { id, key, values } of tags) {
    change(declarations[id], key, ({ only: _, ...property }) => ({ ...property, type: { kind: "literal", values } }));
  }
}

export function applyDefaults({ declarations, defaults }: SchemaDraft, warnings: Warnings): void {
  const lookup: Lookup = (id) => ({ id, name: "", type: declarations[id]?.type ?? unknownType, evidence: [] });
  const checker = new Checker(lookup, "strip");
  for (const { id, key, value, node } of defaults) {
    change(declarations[id], key, (property) => {
      // Decoding an object fills in its own defaults, and in a recursive type that would never end.
      const isEmptyMap =
        isObject(value) && Object.keys(value).length === 0 && resolve(property.type, lookup).kind === "map";
      if (holdsObject(value) && !isEmptyMap) return property;
      if (checker.check(property.type, value).length === 0) return { ...property, optional: false, default: value };
      // Generators write `default: null` for any optional property.
      if (value !== null) warnings.add("invalid-schema", node, "default does not fit its own schema, so it is ignored");
      return property;
    });
  }
}

function holdsObject(value: Json): boolean {
  return Array.isArray(value) ? value.some(holdsObject) : isObject(value);
}

/** Applies the option `nullability`, to all properties but those that tell the variants of a union apart. */
export function withNullability(
  declarations: readonly Declaration[],
  lookup: Lookup,
  nullability: Options["nullability"],
): readonly Declaration[] {
  if (nullability === "infer") return declarations;
  const markers = new Set<string>();
  for (const { type } of declarations) {
    if (type.kind === "tagged") for (const { id } of type.variants) markers.add(`${id} ${type.key}`);
    if (type.kind === "shaped") for (const { key, type: variant } of type.variants) markers.add(`${variant.id} ${key}`);
  }
  return declarations.map((declaration) => {
    const { id, type } = declaration;
    if (type.kind !== "object") return declaration;
    const properties = type.properties.map((property) =>
      markers.has(`${id} ${property.key}`) ? property : loosened(property, lookup, nullability),
    );
    return { ...declaration, type: { ...type, properties } };
  });
}

function loosened(property: Property, lookup: Lookup, nullability: Exclude<Options["nullability"], "infer">): Property {
  const { type, optional } = property;
  const resolved = resolve(type, lookup);
  const members: readonly Type[] = resolved.kind === "mixed" ? resolved.members : [resolved];
  const isNullable = members.at(-1)?.kind === "null";
  const hasDefault = property.default !== undefined;
  const nullable = isNullable || resolved.kind === "unknown" ? type : orNull(type);
  const isEither = isNullable || optional || hasDefault;
  switch (nullability) {
    case "nullish":
      return isEither ? { ...property, type: nullable, optional: !hasDefault } : property;
    case "nullAsAbsent": {
      if (!isEither) return property;
      const { default: fallback = null, ...rest } = property;
      const overlap = resolved.kind === "mixed" && resolved.overlapping === true;
      const core = !isNullable ? type : members.length === 1 ? unknownType : mixedOf(members.slice(0, -1), overlap);
      return {
        ...rest,
        type: core,
        nullAsAbsent: true,
        optional: fallback === null,
        ...(fallback !== null && { default: fallback }),
      };
    }
    case "allNullable":
      return { ...property, type: nullable };
    case "allOptional":
      return { ...property, optional: !hasDefault };
  }
}
