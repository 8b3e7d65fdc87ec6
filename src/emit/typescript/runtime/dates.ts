import { dateFormatOf, monthNames, type TextDateFormat } from "../../../model/formats.js";
import type { Helpers } from "../module.js";

/** The source of a format's expression with its groups unnamed, since a target below ES2018 refuses names. */
export const sourceOf = ({ expression }: TextDateFormat): string => expression.source.replace(/\(\?<\w+>/g, "(");

const iso = dateFormatOf("iso") as TextDateFormat;
const TIMESTAMP = `/${sourceOf(iso).replaceAll("(?:", "(")}/${iso.expression.flags}`;

/**
 * Readers and writers of dates. `new Date` is given only text whose ranges have been checked, since it would take
 * 31 February and much that is no timestamp, and engines differ in what. No writer gives what its reader would refuse.
 */
export const dates: Helpers = {
  toDate: String.raw`
/** The instant of an RFC 3339 timestamp, if that is what the text is. */
function #toDate(text: string): Date | undefined {
  const form =
    ${TIMESTAMP};
  if (!form.test(text)) return undefined;
  // Date lets a day such as 31 February run over into the next month.
  const day = Number(text.slice(8, 10));
  const exists = day <= 28 || new Date(text.slice(0, 10)).getUTCDate() === day;
  const date = new Date(text.toUpperCase().replace(/(\.\d{3})\d+/, "$1"));
  const year = date.getUTCFullYear();
  return exists && year >= 0 && year <= 9999 ? date : undefined;
}`,
  formatTimestamp: `
function #formatTimestamp(date: Date): string {
  const text = date.toISOString();
  if (/^\\d/.test(text)) return text;
  throw new RangeError(\`\${text} is outside the years 0000 to 9999\`);
}`,
  asDate: `
function #asDate(value: unknown, key?: #Key): Date {
  const date = typeof value === "string" ? #toDate(value) : undefined;
  return date ?? #fail("an RFC 3339 timestamp", value, key);
}`,
  asLocalDate: String.raw`
/** A timestamp with no offset, read as UTC. */
function #asLocalDate(value: unknown, key?: #Key): Date {
  const text = typeof value === "string" ? value : "";
  const date = #toDate(text + (/T\d\d:\d\d$/i.test(text) ? ":00Z" : "Z"));
  return date ?? #fail("a timestamp with no offset", value, key);
}`,
  formatLocalDate: `
function #formatLocalDate(date: Date): string {
  return #formatTimestamp(date).slice(0, -1);
}`,
  asEpochMillis: `
function #asEpochMillis(value: unknown, key?: #Key): Date {
  const date = new Date(Math.round(#asNumber(value, key)));
  return Number.isNaN(date.getTime()) ? #fail("a time", value, key) : date;
}`,
  asEpochSeconds: `
function #asEpochSeconds(value: unknown, key?: #Key): Date {
  return #asEpochMillis(#asNumber(value, key) * 1000, key);
}`,
  toEpochMillis: `
function #toEpochMillis(date: Date): number {
  if (Number.isNaN(date.getTime())) throw new RangeError("Invalid time value");
  return date.getTime();
}`,
  matchDate: `
/** A date from the fields that a form captures. No offset means UTC. */
function #matchDate(
  value: unknown,
  form: RegExp,
  captures: string[],
): Date | undefined {
  const match = typeof value === "string" ? form.exec(value) : null;
  if (match === null) return undefined;
  const fields: Record<string, string | undefined> = {};
  captures.forEach((field, index) => (fields[field] = match[index + 1]));
  const { year = "1970", month = "1", monthName, day = "1", weekday } = fields;
  const { hour = "0", minute = "00", second = "00" } = fields;
  const { fraction = "0", offset = "Z" } = fields;
  const names = "${monthNames.join(" ")}".split(" ");
  const number = monthName ? String(names.indexOf(monthName) + 1) : month;
  const date = \`\${year}-\${number.padStart(2, "0")}-\${day.padStart(2, "0")}\`;
  if (!new Date(date).toUTCString().startsWith(weekday ?? "")) return undefined;
  const time = \`\${hour.padStart(2, "0")}:\${minute}:\${second}.\${fraction}\`;
  const minutes = offset.length > 3 ? offset.slice(-2) : "00";
  const zone = offset === "Z" ? offset : \`\${offset.slice(0, 3)}:\${minutes}\`;
  return #toDate(\`\${date}T\${time}\${zone}\`);
}`,
  DateField: `type #DateField =\n${"yyyy MMM MM M dd d EEE HH H mm ss SSS".replace(/(\w+) ?/g, '  | "$1"\n').trimEnd()};`,
  dateFields: `
/** The fields of a date in UTC, under the letters of Java's patterns. */
function #dateFields(date: Date): Record<#DateField, string> {
  const iso = #formatTimestamp(date);
  return {
    yyyy: iso.slice(0, 4),
    MMM: date.toUTCString().slice(8, 11),
    MM: iso.slice(5, 7),
    M: String(date.getUTCMonth() + 1),
    dd: iso.slice(8, 10),
    d: String(date.getUTCDate()),
    EEE: date.toUTCString().slice(0, 3),
    HH: iso.slice(11, 13),
    H: String(date.getUTCHours()),
    mm: iso.slice(14, 16),
    ss: iso.slice(17, 19),
    SSS: iso.slice(20, 23),
  };
}`,
  asJavaTime: `
/** A java.time.LocalDateTime as Gson writes it, read as UTC. */
function #asJavaTime(value: unknown, key?: #Key): Date {
  const digits = (part: string, field: string, width: number): string => {
    const fields = #isObject(value) ? value[part] : undefined;
    const number = #isObject(fields) ? fields[field] : undefined;
    const text = Number.isInteger(number) ? String(number) : "?";
    return text.length > width ? "?" : text.padStart(width, "0");
  };
  const date = #toDate(
    \`\${digits("date", "year", 4)}-\${digits("date", "month", 2)}-\` +
      \`\${digits("date", "day", 2)}T\${digits("time", "hour", 2)}:\` +
      \`\${digits("time", "minute", 2)}:\${digits("time", "second", 2)}.\` +
      \`\${digits("time", "nano", 9)}Z\`,
  );
  return date ?? #fail("a date and a time", value, key);
}`,
  JavaTime: `
type #JavaTime = {
  date: { year: number; month: number; day: number };
  time: { hour: number; minute: number; second: number; nano: number };
};`,
  formatJavaTime: `
function #formatJavaTime(date: Date): #JavaTime {
  return {
    date: {
      year: Number(#formatTimestamp(date).slice(0, 4)),
      month: date.getUTCMonth() + 1,
      day: date.getUTCDate(),
    },
    time: {
      hour: date.getUTCHours(),
      minute: date.getUTCMinutes(),
      second: date.getUTCSeconds(),
      nano: date.getUTCMilliseconds() * 1_000_000,
    },
  };
}`,
  asAnyDate: `
function #asAnyDate(value: unknown, formats: #Decoder<Date>[], key?: #Key): Date {
  for (const decode of formats) {
    try {
      return decode(value);
    } catch {
      // The next format may fit.
    }
  }
  return #fail("a date in one of its formats", value, key);
}`,
};
