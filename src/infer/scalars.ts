import type { Evidence, Type } from "../model/model.js";
import type { Context } from "./builder.js";
import { isClosed, type Vocabulary } from "./enums.js";
import type { Place } from "./evidence.js";
import { numbers } from "./thresholds.js";
import { meaningOf } from "./vocabulary.js";

const STRING: Type = { kind: "string" };
const NUMBER: readonly Type[] = [{ kind: "number" }];
const WHOLE_NUMBER: readonly Type[] = [{ kind: "number", whole: true }];

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function numberTypes(place: Place, { options }: Context, evidence: Evidence[]): readonly Type[] {
  const { bigIntegers, fractions } = place;
  if (bigIntegers === 0 || options.bigIntegers === "number") {
    const isWhole = fractions + bigIntegers === 0 && (place.numbers >= numbers.whole || meaningOf(place.key).isInteger);
    return isWhole ? WHOLE_NUMBER : NUMBER;
  }
  evidence.push({ decision: "bigint", text: `past 2^53 in ${bigIntegers} of ${place.numbers}` });
  return fractions === 0 ? [{ kind: "bigint" }] : [{ kind: "number" }, { kind: "bigint" }];
}

export function stringType(place: Place, context: Context, evidence: Evidence[]): Type {
  const { options, builder, vocabularies } = context;
  const vocabulary = vocabularies.get(place);
  if (place.timestamps === place.strings && options.dates === "date" && !vocabulary?.isDeclared) {
    evidence.push({ decision: "date", text: `a timestamp in ${place.strings} of ${place.strings}` });
    return { kind: "date", formats: ["iso"] };
  }
  if (vocabulary === undefined || (options.enums === "never" && !vocabulary.isDeclared)) return STRING;
  if (!isClosed(vocabulary)) {
    if (place.strings > vocabulary.counts.size) {
      evidence.push({ decision: "string", text: `${describe(vocabulary)}, too little to rule out another` });
    }
    return STRING;
  }
  const values = [...vocabulary.counts.keys()];
  // Equal sets are one enum only where the places have much in common: two values can match by chance.
  const subject = values.length > 2 && !vocabulary.isDeclared ? JSON.stringify(values.toSorted()) : vocabulary;
  return builder.declare(subject, (reasons) => {
    reasons.push({ decision: "enum", text: describe(vocabulary) });
    return { kind: "enum", values, open: options.unknownEnumValues === "keep" };
  });
}

function describe({ counts }: Vocabulary): string {
  let total = 0;
  let once = 0;
  for (const count of counts.values()) {
    total += count;
    if (count === 1) once++;
  }
  return `${counted(counts.size, "distinct value")} in ${total}, ${once === 0 ? "none" : once} seen only once`;
}
