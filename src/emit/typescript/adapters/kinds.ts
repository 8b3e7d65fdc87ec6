import type { JsonKind } from "../../../model/json.js";
import type { Type } from "../../../model/model.js";
import { contains } from "../../../model/walk.js";
import { wireKinds } from "../../../model/wire.js";
import type { Analysis } from "../analysis.js";

/** What tells values apart at run time. `other` may be anything: a user's class, or `unknown`. */
export type Kind = JsonKind | "bigint" | "date" | "other";

/** The kinds of value that a decoder can be given for a type. Where JSON has a number, that may be a bigint. */
export function parsedKinds(given: Type, analysis: Analysis): Kind[] {
  const type = analysis.resolve(given);
  if (type.kind === "unknown") return ["other"];
  if (type.kind === "fallback") {
    return type.onMismatch === undefined ? ["null", ...parsedKinds(type.of, analysis)] : ["other"];
  }
  const takesBigInt =
    type.kind !== "date" && (analysis.hasBigIntegers() || contains(type, ({ kind }) => kind === "fromText"));
  return [...new Set(wireKinds(type, analysis.declaration))].flatMap((kind): Kind[] =>
    kind === "number" && takesBigInt ? [kind, "bigint"] : [kind],
  );
}

/** The kinds of value that the program can hold for a type. */
export function programKinds(start: Type, analysis: Analysis): Kind[] {
  // An envelope may hold itself, as in a list whose only content is the next link.
  const seen = new Set<number>();
  const kindsOf = (type: Type): Kind[] => {
    switch (type.kind) {
      case "null":
      case "boolean":
      case "number":
      case "bigint":
      case "string":
      case "date":
        return [type.kind];
      case "literal":
        return type.values.map((value) => typeof value as Kind);
      case "enum":
        return ["string"];
      case "array":
      case "tuple":
        return ["array"];
      case "map":
      case "object":
      case "tagged":
      case "shaped":
        return ["object"];
      case "mixed":
        return type.members.flatMap(kindsOf);
      case "ref":
        if (seen.has(type.id)) return [];
        seen.add(type.id);
        return kindsOf(analysis.declaration(type.id).type);
      case "fromText":
        return [type.to];
      case "unknown":
      case "custom":
        return ["other"];
      case "embedded":
      case "unwrap":
      case "pick":
      case "fallback":
      case "brand":
        return kindsOf(type.of);
    }
  };
  return [...new Set(kindsOf(start))];
}

/** More than this many choices would drown an error message. */
export const MOST_LISTED = 6;

export const KIND_WORDS: Readonly<Record<Kind, string>> = {
  null: "null",
  boolean: "a boolean",
  number: "a number",
  bigint: "a number",
  string: "a string",
  array: "an array",
  object: "an object",
  date: "a date",
  other: "a value",
};
