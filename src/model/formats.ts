import { isObject, type Json } from "./json.js";

const ISO_LOCAL = /^(?<yyyy>\d{4})-(?<MM>\d\d)-(?<dd>\d\d)T(?<HH>\d\d):(?<mm>\d\d)(:(?<ss>\d\d)(\.\d+)?)?$/;
/** What follows the seconds of a timestamp. */
const OFFSET = /(?<=:\d\d:\d\d(\.\d+)?)(Z|[+-]([01]\d|2[0-3]):[0-5]\d)$/;
/** The furthest that a `Date` reaches from 1970, in milliseconds. */
const MAX_TIME = 8.64e15;

/** The kind of JSON value that holds a date in this format. */
export function dateKind(format: string): "string" | "number" | "object" {
  if (format === "javaTime") return "object";
  return format === "epochSeconds" || format === "epochMillis" ? "number" : "string";
}

/** Whether year, month, day, hour, minute and second name a moment that the calendar has. */
function exists(fields: readonly unknown[]): boolean {
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = fields.map(Number);
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  date.setUTCHours(hour, minute, second);
  const calendar = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  return [...calendar, date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds()].every(
    (got, i) => got === fields[i],
  );
}

function matches(text: string, expression: RegExp): boolean {
  const groups = expression.exec(text)?.groups;
  if (groups === undefined) return false;
  const { yyyy = 1970, MM = 1, dd = 1, HH = 0, mm = 0, ss = 0 } = groups;
  return exists([yyyy, MM, dd, HH, mm, ss].map(Number));
}

function expressionFor(pattern: string): RegExp {
  const source = pattern.replace(/yyyy|MM|dd|HH|mm|ss|SSS|[\\^$.*+?()[\]{}|]/g, (piece) =>
    piece.length === 1 ? `\\${piece}` : `(?<${piece}>\\d{${piece.length}})`,
  );
  return new RegExp(`^${source}$`);
}

function isJavaTime(value: Json): boolean {
  if (!isObject(value) || !isObject(value.date) || !isObject(value.time)) return false;
  const { year, month, day } = value.date;
  const { hour, minute, second, nano } = value.time;
  const inSecond = Number.isInteger(nano) && Number(nano) >= 0 && Number(nano) < 1e9;
  return inSecond && /^\d{1,4}$/.test(String(year)) && exists([year, month, day, hour, minute, second]);
}

/** Whether a wire value is a date in this format. */
export function isDate(value: Json, format: string): boolean {
  switch (format) {
    case "epochSeconds":
    case "epochMillis":
      return typeof value === "number" && Math.abs(value) * (format === "epochSeconds" ? 1000 : 1) <= MAX_TIME;
    case "javaTime":
      return isJavaTime(value);
    case "iso":
      return typeof value === "string" && OFFSET.test(value) && matches(value.replace(OFFSET, ""), ISO_LOCAL);
    default:
      return typeof value === "string" && matches(value, format === "isoLocal" ? ISO_LOCAL : expressionFor(format));
  }
}
