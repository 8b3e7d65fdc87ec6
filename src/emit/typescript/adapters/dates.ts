import { dateFormatOf, type FieldPart, type PatternPart } from "../../../model/formats.js";
import type { DateType } from "../../../model/model.js";
import type { Doc } from "../../layout/doc.js";
import type { Emitter } from "../emitter.js";
import { sourceOf } from "../runtime/dates.js";
import { array, binary, bracketed, type Code, call } from "../syntax/expressions.js";
import { quote, regExpLiteral, templateText } from "../syntax/literals.js";
import { assignment, functionOf, returns, statement, when } from "../syntax/statements.js";

const isField = (part: PatternPart): part is FieldPart => part.kind === "field";

const WORDS = {
  year: "Year",
  month: "Month",
  monthName: "Month",
  day: "Day",
  weekday: "Weekday",
  hour: "Time",
  minute: "Time",
  second: "Time",
  fraction: "Time",
  offset: "Zone",
} as const;

/** `dd.MM.yyyy HH:mm` gives `DayMonthYearTime`. */
function patternName(parts: readonly PatternPart[]): string {
  return [...new Set(parts.filter(isField).map(({ field }) => WORDS[field]))].join("");
}

/** The name of the function that reads one format. It takes a value and its key. */
function readerOf(name: string, { module }: Emitter): string {
  const format = dateFormatOf(name);
  switch (format.kind) {
    case "iso":
      return module.use("asDate");
    case "isoLocal":
      return module.use("asLocalDate");
    case "epoch":
      return module.use(format.millisPerUnit === 1 ? "asEpochMillis" : "asEpochSeconds");
    case "javaTime":
      return module.use("asJavaTime");
    case "pattern":
      return module.define(`read ${name}`, `as${patternName(format.parts)}`, (local) =>
        functionOf(`function ${local}`, ["value: unknown", `key?: ${module.use("Key")}`], module.global("Date"), [
          assignment("const form", regExpLiteral(sourceOf(format), "")),
          assignment(
            "const date",
            call(
              module.use("matchDate"),
              "value",
              "form",
              array(format.parts.filter(isField).map(({ field }) => quote(field))),
            ),
          ),
          when(binary("!==", "date", "undefined"), returns("date")),
          returns(call(module.use("fail"), quote(`a date like ${name}`), "value", "key")),
        ]),
      );
  }
}

/** One part of a pattern, inside a template literal. Dates are written in UTC, and hold milliseconds. */
function templatePart(part: PatternPart): string {
  if (!isField(part)) return templateText(part.text);
  const { field, letters } = part;
  if (field === "offset") return "Z";
  if (field !== "fraction") return `\${${letters}}`;
  return letters.length < 3 ? `\${SSS.slice(0, ${letters.length})}` : `\${SSS}${"0".repeat(letters.length - 3)}`;
}

function writePattern(parts: readonly PatternPart[], { module }: Emitter): Doc[] {
  const fields = parts.filter(isField).filter(({ field }) => field !== "offset");
  const variables = fields.map(({ field, letters }) => (field === "fraction" ? "SSS" : letters));
  const values = call(module.use("dateFields"), "date");
  const template = parts.map(templatePart).join("");
  const loneField = /^\$\{([^}]*)\}$/.exec(template)?.[1];
  const statements = [
    variables.length === 0 ? statement(values) : ["const ", bracketed("{", variables, "}"), " = ", statement(values)],
    returns(loneField ?? `\`${template}\``),
  ];
  const name = patternName(parts);
  if (name.includes("Year") || !name.includes("Month") || !name.includes("Day")) return statements;
  // With no year the text is read as a day of 1970, which was no leap year.
  const isLeapDay = binary("&&", "date.getUTCMonth() === 1", "date.getUTCDate() === 29");
  const refusal = call(`throw new ${module.global("RangeError")}`, quote("29 February needs a year"));
  return [when(isLeapDay, statement(refusal)), ...statements];
}

/** The name of the function that reads these dates, and what it takes between the value and the key. */
export function dateReader({ formats }: DateType, emitter: Emitter): [string, ...Code[]] {
  const readers = formats.map((format) => readerOf(format, emitter));
  const [only] = readers;
  return only !== undefined && readers.length === 1 ? [only] : [emitter.module.use("asAnyDate"), array(readers)];
}

/** An expression for `date` in the first of the formats. */
export function writeDate({ formats: [name = "iso"] }: DateType, date: string, emitter: Emitter): Code {
  const { module } = emitter;
  const format = dateFormatOf(name);
  switch (format.kind) {
    case "iso":
      return call(module.use("formatTimestamp"), date);
    case "isoLocal":
      return call(module.use("formatLocalDate"), date);
    case "epoch": {
      const millis = call(module.use("toEpochMillis"), date);
      return format.millisPerUnit === 1 ? millis : binary("/", millis, String(format.millisPerUnit));
    }
    case "javaTime":
      return call(module.use("formatJavaTime"), date);
    case "pattern": {
      const writer = module.define(`write ${name}`, `format${patternName(format.parts)}`, (local) =>
        functionOf(
          `function ${local}`,
          [`date: ${module.global("Date")}`],
          "string",
          writePattern(format.parts, emitter),
        ),
      );
      return call(writer, date);
    }
  }
}
