import { isObject, type Json } from "../../model/json.js";
import { addCount, type PlaceStats } from "../stats/stats.js";
import { dates } from "../thresholds.js";

/** The text formats that can be told from one value. Whether day or month comes first cannot, so those are absent. */
const textFormats: readonly (readonly [RegExp, string])[] = [
  [/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/, "iso"],
  [/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?$/, "isoLocal"],
  [/^\d{4}-\d\d-\d\d$/, "yyyy-MM-dd"],
  [/^\d{4}\/\d\d\/\d\d$/, "yyyy/MM/dd"],
  [/^\d{4}-\d\d-\d\d \d\d:\d\d$/, "yyyy-MM-dd HH:mm"],
  [/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/, "yyyy-MM-dd HH:mm:ss"],
  [/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d\.\d{3}$/, "yyyy-MM-dd HH:mm:ss.SSS"],
];

function formatOf(value: Json): string | undefined {
  if (typeof value === "string") return textFormats.find(([pattern]) => pattern.test(value))?.[1];
  if (typeof value === "number") return Math.abs(value) < dates.firstMillis ? "epochSeconds" : "epochMillis";
  return isObject(value) && isObject(value.date) && isObject(value.time) ? "javaTime" : undefined;
}

export function noteDateFormat(place: PlaceStats, value: Json): void {
  const format = formatOf(value);
  if (format === undefined) return;
  place.dateFormats ??= new Map();
  addCount(place.dateFormats, format);
}

/** The formats seen at a place that a rule calls a date, commonest first. Undefined unless every value had one. */
export function dateFormatsAt(place: PlaceStats): string[] | undefined {
  if (place.hints?.as !== "date") return undefined;
  const counts = [...(place.dateFormats ?? [])].sort((one, other) => other[1] - one[1]);
  if (counts.reduce((sum, [, count]) => sum + count, place.nulls) < place.count) return undefined;
  const formats = counts.map(([format]) => format);
  // One place has one unit: beside milliseconds, a small number is a time near 1970.
  const distinct = formats.includes("epochMillis") ? formats.filter((format) => format !== "epochSeconds") : formats;
  return distinct.length === 0 ? ["iso"] : distinct;
}
