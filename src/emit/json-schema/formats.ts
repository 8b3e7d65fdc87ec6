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

function integers(ranges: Readonly<Record<string, readonly [number, number]>>): JsonObject {
  const entries = Object.entries(ranges).map(([key, [minimum, maximum]]) => [
    key,
    { type: "integer", minimum, maximum },
  ]);
  return { type: "object", properties: Object.fromEntries(entries), required: Object.keys(ranges) };
}

const javaTime: JsonObject = {
  type: "object",
  properties: {
    // The years are those that a `Date` can reach.
    date: integers({ year: [-271821, 275760], month: [1, 12], day: [1, 31] }),
    time: integers({ hour: [0, 23], minute: [0, 59], second: [0, 59], nano: [0, 999_999_999] }),
  },
  required: ["date", "time"],
};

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
      return javaTime;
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
