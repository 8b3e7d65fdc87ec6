import type { JsonKind } from "../../../model/json.js";
import type { Type } from "../../../model/model.js";
import type { Analysis } from "../analysis.js";
import { dateFormat } from "./dates.js";

/** What tells values apart at run time. `other` may be anything: a user's class, or `unknown`. */
export type Kind = JsonKind | "bigint" | "date" | "other";

const scalarKinds = (values: readonly unknown[]): Kind[] => values.map((value) => typeof value as Kind);

function kindsOf(type: Type, analysis: Analysis, special: (type: Type) => Kind[] | undefined): Kind[] {
  const inner = (child: Type): Kind[] => kindsOf(child, analysis, special);
  const found = special(type);
  if (found !== undefined) return found;
  switch (type.kind) {
    case "null":
    case "boolean":
    case "number":
    case "bigint":
    case "string":
    case "date":
      return [type.kind];
    case "literal":
      return [...new Set(scalarKinds(type.values))];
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
      return [...new Set(type.members.flatMap(inner))];
    case "ref":
      return inner(analysis.declaration(type.id).type);
    case "fromText":
      return [type.to];
    case "unknown":
      return ["other"];
    default:
      return inner(type.of);
  }
}

/** The kinds of wire value that a type can decode. */
export function wireKinds(start: Type, analysis: Analysis): Kind[] {
  const numeric: Kind[] = analysis.hasBigIntegers() ? ["number", "bigint"] : ["number"];
  return kindsOf(start, analysis, (type) => {
    switch (type.kind) {
      case "number":
      case "bigint":
        return numeric;
      case "date":
        return [...new Set(type.formats.map((format) => dateFormat(format).wire))];
      case "fromText":
        return type.to === "boolean" ? ["string", "boolean"] : ["string", "number", "bigint"];
      case "embedded":
        return ["string"];
      case "unwrap":
        return ["object"];
      case "pick":
        return ["array"];
      case "fallback":
        return type.onMismatch === undefined ? ["null", ...wireKinds(type.of, analysis)] : ["other"];
      default:
        return undefined;
    }
  });
}

/** The kinds of value that the program can hold for a type. */
export function programKinds(start: Type, analysis: Analysis): Kind[] {
  // An envelope may hold itself, as in a list whose only content is the next link.
  const seen = new Set<number>();
  return kindsOf(start, analysis, (type) => {
    if (type.kind === "custom") return ["other"];
    if (type.kind !== "ref") return undefined;
    if (seen.has(type.id)) return [];
    seen.add(type.id);
    return undefined;
  });
}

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
