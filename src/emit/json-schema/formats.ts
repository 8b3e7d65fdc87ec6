import { dateFormatOf, javaTimeRanges, maxEpochMillis, textFormats } from "../../model/formats.js";
import type { JsonObject } from "../../model/json.js";
import type { FromTextType } from "../../model/model.js";

/** An expression as a `pattern`, which has no flags and which not every validator reads with named groups. */
function patternOf({ source, ignoreCase }: RegExp): string {
  return source.replace(/\\.|\(\?(?:<\w+>|:)|[a-z]/gi, (token) => {
    if (token.startsWith("(")) return "(";
    if (token === "\\/") return "/";
    return ignoreCase && token.length === 1 ? `[${token.toLowerCase()}${token.toUpperCase()}]` : token;
  });
}

function objectOf<Value>(fields: Readonly<Record<string, Value>>, schemaOf: (value: Value) => JsonObject): JsonObject {
  const properties = Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, schemaOf(value)]));
  return { type: "object", properties, required: Object.keys(fields) };
}

type Ranges = Readonly<Record<string, readonly [number, number]>>;

/** The wire shape of a date in one format. A pattern cannot know the length of a month, nor the day of the week. */
export function dateSchema(name: string): JsonObject {
  const format = dateFormatOf(name);
  switch (format.kind) {
    case "iso":
      return { type: "string", format: "date-time" };
    case "isoLocal":
    case "pattern":
      return { type: "string", pattern: patternOf(format.expression) };
    case "epoch": {
      const maximum = maxEpochMillis / format.millisPerUnit;
      return { type: "number", minimum: -maximum, maximum };
    }
    case "javaTime":
      return objectOf<Ranges>(javaTimeRanges, (ranges) =>
        objectOf(ranges, ([minimum, maximum]) => ({ type: "integer", minimum, maximum })),
      );
  }
}

/** The wire shapes of a value that is read from text or from its own kind. */
export function textSchemas(to: FromTextType["to"]): JsonObject[] {
  if (to === "boolean") return [{ enum: ["true", "false"] }, { type: "boolean" }];
  return [{ type: "string", pattern: patternOf(textFormats[to]) }, { type: to === "bigint" ? "integer" : "number" }];
}
