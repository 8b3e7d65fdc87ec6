import type { JsonKind } from "../model/json.js";
import type { Declaration, Type } from "../model/model.js";
import { childrenOf } from "../model/walk.js";
import { type Lookup, wireKinds } from "../model/wire.js";

/** Something that a model can say and the languages that quicktype renders cannot. */
export type Loss = "union" | "tuple" | "bigint" | "openEnum" | "brand" | "recursiveArray" | "merge" | "rest";

/** Every type that one property, element or root may have, grouped by its kind of JSON value. */
export interface Alternatives {
  readonly scalars: Set<"unknown" | "null" | "boolean" | "number" | "whole" | "bigint" | "string" | "date">;
  /** The members of the enums and the values of the string tags. */
  readonly strings: Set<string>;
  readonly enums: Set<Declaration>;
  /** The types of the elements of arrays, and of the values of maps. Undefined where there is no array, or no map. */
  items?: Type[];
  values?: Type[];
  readonly objects: Set<Declaration>;
  /** The named arrays, maps and unions that were expanded to find all this. */
  readonly aliases: Set<Declaration>;
}

const anything: Type = { kind: "unknown" };

/** Groups the types that one value may have. A union counts as each of its objects. */
export function alternativesOf(
  types: readonly Type[],
  lookup: Lookup,
  onLoss: (loss: Loss, name?: string) => void,
): Alternatives {
  const found: Alternatives = {
    scalars: new Set(),
    strings: new Set(),
    enums: new Set(),
    objects: new Set(),
    aliases: new Set(),
  };

  function addKind(kind: JsonKind): void {
    if (kind === "array") found.items = [...(found.items ?? []), anything];
    else if (kind === "object") found.values = [...(found.values ?? []), anything];
    else found.scalars.add(kind);
  }

  function add(type: Type, declaration?: Declaration): void {
    switch (type.kind) {
      case "ref": {
        const target = lookup(type.id);
        if (target.type.kind === "object") found.objects.add(target);
        else if (!found.aliases.has(target)) {
          (target.type.kind === "enum" ? found.enums : found.aliases).add(target);
          add(target.type, target);
        }
        return;
      }
      case "number":
        found.scalars.add(type.whole || type.constraints?.integer ? "whole" : "number");
        return;
      case "bigint":
        onLoss("bigint");
        found.scalars.add("bigint");
        return;
      case "unknown":
        found.scalars.add("unknown");
        return;
      case "date":
        if (type.formats.every((format) => format === "iso")) found.scalars.add("date");
        else wireKinds(type, lookup).forEach(addKind);
        return;
      case "literal":
      case "enum":
        if (type.kind === "enum" && (type.open || type.fallback !== undefined)) {
          onLoss("openEnum", declaration?.name);
          found.scalars.add("string");
        }
        for (const value of type.values) {
          if (typeof value === "string") found.strings.add(value);
          else found.scalars.add(typeof value === "boolean" ? "boolean" : Number.isInteger(value) ? "whole" : "number");
        }
        return;
      case "array":
      case "tuple":
        if (type.kind === "tuple") onLoss("tuple", declaration?.name);
        found.items = [...(found.items ?? []), ...childrenOf(type)];
        return;
      case "map":
        found.values = [...(found.values ?? []), type.value];
        return;
      case "mixed":
        for (const member of type.members) add(member);
        return;
      case "tagged":
      case "shaped":
        onLoss("union", declaration?.name);
        for (const variant of type.variants) add("kind" in variant ? variant : variant.type);
        return;
      case "brand":
        onLoss("brand", declaration?.name);
        add(type.of);
        return;
      case "null":
      case "boolean":
      case "string":
      case "object":
      case "fromText":
      case "embedded":
      case "unwrap":
      case "pick":
      case "fallback":
      case "custom":
        wireKinds(type, lookup).forEach(addKind);
        return;
      default:
        throw new Error(`Unknown type ${type satisfies never}`);
    }
  }

  for (const type of types) add(type);
  return found;
}
