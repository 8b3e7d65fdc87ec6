import type { JsonObject } from "../../model/json.js";
import type { FromTextType } from "../../model/model.js";

const fields: Readonly<Record<string, string>> = {
  yyyy: "\\d{4}",
  MM: "(0[1-9]|1[0-2])",
  dd: "(0[1-9]|[12]\\d|3[01])",
  HH: "([01]\\d|2[0-3])",
  mm: "[0-5]\\d",
  ss: "[0-5]\\d",
  SSS: "\\d{3}",
};

function expressionFor(pattern: string): string {
  return pattern.replace(/yyyy|MM|dd|HH|mm|ss|SSS|[\\^$.*+?()[\]{}|]/g, (piece) => fields[piece] ?? `\\${piece}`);
}

function integers(required: readonly string[], optional: readonly string[] = []): JsonObject {
  const properties = Object.fromEntries([...required, ...optional].map((key) => [key, { type: "integer" }]));
  return { type: "object", properties, required: [...required] };
}

/** The wire shape of a date in one format. */
export function dateSchema(format: string): JsonObject {
  switch (format) {
    case "iso":
      return { type: "string", format: "date-time" };
    case "isoLocal":
      return { type: "string", pattern: `^${expressionFor("yyyy-MM-ddTHH:mm:ss")}(\\.\\d+)?$` };
    case "epochSeconds":
    case "epochMillis":
      return { type: "number" };
    case "javaTime":
      return {
        type: "object",
        properties: { date: integers(["year", "month", "day"]), time: integers(["hour", "minute", "second", "nano"]) },
        required: ["date", "time"],
      };
    default:
      return { type: "string", pattern: `^${expressionFor(format)}$` };
  }
}

/** The wire shapes of a value that is read from text or from its own kind. */
export const textSchemas: Readonly<Record<FromTextType["to"], readonly JsonObject[]>> = {
  number: [{ type: "string", pattern: "^-?\\d+(\\.\\d+)?([eE][+-]?\\d+)?$" }, { type: "number" }],
  bigint: [{ type: "string", pattern: "^-?\\d+$" }, { type: "integer" }],
  boolean: [{ enum: ["true", "false"] }, { type: "boolean" }],
};
