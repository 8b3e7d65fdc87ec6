import type { Json } from "../../model/json.js";
import type { Property, Type } from "../../model/model.js";
import { wireKinds } from "../../model/wire.js";
import { type Draft, type Site, without } from "../draft.js";
import { withNull, withoutNull } from "../types.js";

/** The wire value that decodes to null, or to an empty array or map. Undefined where the program holds no such. */
function wireFor(draft: Draft, given: Type, wanted: "null" | "empty"): Json | undefined {
  const type = draft.resolve(given);
  if (wanted === "null" && (type.kind === "null" || type.kind === "unknown")) return null;
  if (wanted === "empty" && type.kind === "array") return [];
  if (wanted === "empty" && type.kind === "map") return {};
  if (type.kind === "mixed") {
    const core = withoutNull(type, draft.lookup);
    if (wanted === "null" && core !== type) return null;
    return core === type ? undefined : wireFor(draft, core, wanted);
  }
  const inner = "of" in type && type.kind !== "custom" ? wireFor(draft, type.of, wanted) : undefined;
  if (inner === undefined) return undefined;
  if (type.kind === "unwrap") return { [type.key]: inner };
  if (type.kind === "pick")
    return Array.from({ length: type.position === "last" ? 1 : type.position + 1 }, () => inner);
  return type.kind === "embedded" ? JSON.stringify(inner) : inner;
}

/** A property that reads as `value` when writing has left it out, unless it has a default of its own. */
function absentAs(property: Property, value: Json): Property {
  return property.default !== undefined || property.only === "encode"
    ? property
    : { ...property, optional: false, default: value };
}

function omitEmpty(draft: Draft, site: Site, property: Property): Property {
  const empty = wireFor(draft, property.type, "empty");
  if (empty !== undefined) return { ...(site.rules.optional ? property : absentAs(property, empty)), omitEmpty: true };
  if (site.from.omitEmpty?.steps.at(-1)?.kind === "any") return property;
  return draft.refuseType(site, "omitEmpty", property.type, "an array or a map");
}

function writeNull(draft: Draft, site: Site, property: Property): Property {
  const written = { ...property, writeNull: true };
  if (wireKinds(property.type, draft.lookup).includes("null")) return written;
  // Null then stands for absence both ways, so the program's type stays as it is.
  if (property.optional || property.default !== undefined) return { ...written, nullAsAbsent: true };
  if (site.rules.nullable === false) return property;
  draft.retype(site, withNull(draft.typeAt(site), draft.lookup));
  return written;
}

function omitNull(draft: Draft, property: Property): Property {
  const value = wireFor(draft, property.type, "null");
  if (value === undefined) return property;
  return { ...(property.optional ? property : absentAs(property, value)), writeNull: false };
}

/** `only`, `omitEmpty` and `writeNull`. Each also makes reading accept what it writes. */
export function applyWriting(draft: Draft): void {
  for (const [site, only] of draft.sitesWith("only")) {
    draft.editProperty(site, "only", (property) => ({
      ...(only === "encode" ? without(property, "default") : property),
      only,
      optional: property.optional || only === "encode",
    }));
  }
  const isWritten = ({ rules }: Site): boolean => rules.only !== "decode" && !rules.flatten;
  for (const [site, omit] of draft.sitesWith("omitEmpty")) {
    if (omit && isWritten(site)) draft.editProperty(site, "omitEmpty", (property) => omitEmpty(draft, site, property));
  }
  for (const [site, write] of draft.sitesWith("writeNull")) {
    if (!isWritten(site)) continue;
    draft.editProperty(site, "writeNull", (property) =>
      write ? writeNull(draft, site, property) : omitNull(draft, property),
    );
  }
}
