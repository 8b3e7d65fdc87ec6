import type { Evidence, Type } from "../../model/model.js";
import { counted } from "../../model/wording.js";
import { meaningOf } from "../key-names.js";
import { current, type PlaceStats } from "../stats/stats.js";
import { enums, numbers } from "../thresholds.js";
import type { DecisionContext } from "./builder.js";
import { doubtsOfEnum } from "./doubts.js";
import { isClosed, type ValueSet } from "./enums.js";

const STRING: Type = { kind: "string" };
const NUMBER: readonly Type[] = [{ kind: "number" }];
const WHOLE_NUMBER: readonly Type[] = [{ kind: "number", whole: true }];

export function numberTypes(place: PlaceStats, { options }: DecisionContext, evidence: Evidence[]): readonly Type[] {
  const { bigIntegers, fractions } = place;
  if (bigIntegers === 0 || options.bigIntegers === "number") {
    const isWhole =
      fractions + bigIntegers === 0 &&
      !place.hasWholeDecimals &&
      (place.numbers >= numbers.whole || meaningOf(place.key).isInteger);
    return isWhole ? WHOLE_NUMBER : NUMBER;
  }
  evidence.push({
    decision: "bigint",
    text: `past 2^53 in ${bigIntegers} of ${place.numbers}`,
    count: bigIntegers,
    total: place.numbers,
  });
  return fractions === 0 ? [{ kind: "bigint" }] : [{ kind: "number" }, { kind: "bigint" }];
}

export function stringType(place: PlaceStats, context: DecisionContext, evidence: Evidence[]): Type {
  const { options, builder, valueSets } = context;
  const valueSet = valueSets.get(place);
  const isTimestamp = place.timestamps === place.strings && !meaningOf(place.key).isOpaque;
  if (isTimestamp && options.dates === "date" && !valueSet?.isDeclared) {
    evidence.push({
      decision: "date",
      text: `a timestamp in ${place.strings} of ${place.strings}`,
      count: place.strings,
      total: place.strings,
    });
    return { kind: "date", formats: ["iso"] };
  }
  if (options.enums === "infer" && !valueSet?.isDeclared && isSchemaType(place)) {
    return builder.declare(schemaTypes, (reasons) => {
      reasons.push({ decision: "enum", text: "the object is a JSON Schema, which has just these types" });
      return { kind: "enum", values: schemaTypes, open: options.unknownEnumValues === "keep" };
    });
  }
  if (valueSet === undefined || (options.enums === "never" && !valueSet.isDeclared)) return STRING;
  if (!isClosed(valueSet)) {
    if (place.strings > valueSet.counts.size) {
      evidence.push(describe("string", valueSet, ", too little to rule out another"));
    }
    return STRING;
  }
  const values = [...valueSet.counts.keys()];
  const identity =
    values.length >= enums.sharedMembers && !valueSet.isDeclared ? JSON.stringify(values.toSorted()) : valueSet;
  return builder.declare(identity, (reasons) => {
    reasons.push(describe("enum", valueSet), ...doubtsOfEnum(valueSet));
    return { kind: "enum", values, open: options.unknownEnumValues === "keep" };
  });
}

const schemaTypes = ["object", "array", "string", "number", "integer", "boolean", "null"];

/** `{"type": "object", "properties": {...}, "required": [...]}`, as APIs describe tools and forms. */
function isSchemaType({ key, symbols, owner }: PlaceStats): boolean {
  if (key !== "type" || !symbols?.has("object") || owner === undefined) return false;
  const { fields } = current(owner);
  const hasKeywords = fields.has("properties") && (fields.has("required") || fields.has("additionalProperties"));
  return hasKeywords && [...symbols.keys()].every((value) => schemaTypes.includes(value));
}

function describe(decision: "enum" | "string", { counts }: ValueSet, remark = ""): Evidence {
  let total = 0;
  let once = 0;
  for (const count of counts.values()) {
    total += count;
    if (count === 1) once++;
  }
  const text = `${counted(counts.size, "distinct value")} in ${total}, ${once === 0 ? "none" : once} seen only once${remark}`;
  return { decision, text, count: counts.size, total };
}
