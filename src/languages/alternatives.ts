import type { JsonKind } from "../model/json.js";
import type { Declaration, Type } from "../model/model.js";
import { type Lookup, wireKinds } from "../model/wire.js";

/** What a model says and the other languages cannot. */
export type Loss = "union" | "tuple" | "bigint" | "openEnum" | "brand" | "recursiveArray" | "merge";

/** All that may stand in one place, sorted by the kind of JSON value. */
export interface Alternatives {
  readonly scalars: Set<"unknown" | "null" | "boolean" | "number" | "whole" | "bigint" | "string" | "date">;
  /** Of enums and string tags. */
  readonly strings: Set<string>;
  readonly enums: Set<Declaration>;
  /** The types of the elements of arrays, and of the values of maps. Undefined where there is no array, or no map. */
  items?: Type[];
  values?: Type[];
  readonly objects: Set<Declaration>;
  /** The declarations passed on the way here that are neither objects nor enums. */
  readonly aliases: Set<Declaration>;
}

const anything: Type = { kind: "unknown" };

/** Sorts the types that meet in one place. Unions are opened up into their objects. */
export function alternativesOf(
  types: readonly Type[],
  lookup: Lookup,
  lose: (loss: Loss, name?: string) => void,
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
        found.scalars.add(type.whole ? "whole" : "number");
        return;
      case "bigint":
        lose("bigint");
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
          lose("openEnum", declaration?.name);
          found.scalars.add("string");
        }
        for (const value of type.values) {
          if (typeof value === "string") found.strings.add(value);
          else found.scalars.add(typeof value === "boolean" ? "boolean" : Number.isInteger(value) ? "whole" : "number");
        }
        return;
      case "array":
      case "tuple":
        if (type.kind === "tuple") lose("tuple", declaration?.name);
        found.items = [...(found.items ?? []), ...(type.kind === "array" ? [type.item] : type.items)];
        return;
      case "map":
        found.values = [...(found.values ?? []), type.value];
        return;
      case "mixed":
        for (const member of type.members) add(member);
        return;
      case "tagged":
      case "shaped":
        lose("union", declaration?.name);
        for (const variant of type.variants) add("kind" in variant ? variant : variant.type);
        return;
      case "brand":
        lose("brand", declaration?.name);
        add(type.of);
        return;
      default:
        wireKinds(type, lookup).forEach(addKind);
    }
  }

  for (const type of types) add(type);
  return found;
}
