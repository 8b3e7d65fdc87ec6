import type { Helpers } from "../module.js";

/** Readers and writers of dates. `new Date` alone would take 31 February, and much that is no timestamp at all. */
export const dates: Helpers = {
  toDate: String.raw`
/** The instant of an RFC 3339 timestamp, if that is what the text is. */
function #toDate(text: string): Date | undefined {
  const form =
    /^\d{4}-\d\d-\d\dT(?!24)\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/;
  const date = form.test(text) ? new Date(text) : undefined;
  if (date === undefined || Number.isNaN(date.getTime())) return undefined;
  // Date lets a day such as 31 February run over into the next month.
  const day = Number(text.slice(8, 10));
  if (day <= 28) return date;
  return new Date(text.slice(0, 10)).getUTCDate() === day ? date : undefined;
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
  const date = #toDate(text + (/T\d\d:\d\d$/.test(text) ? ":00Z" : "Z"));
  return date ?? #fail("a timestamp with no offset", value, key);
}`,
  formatLocalDate: `
function #formatLocalDate(date: Date): string {
  return date.toISOString().slice(0, -1);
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
  formatDate: `
function #formatDate(date: Date, pattern: string): string {
  const iso = date.toISOString();
  return pattern.replace(/yyyy|MM|dd|HH|mm|ss|SSS/g, (field) => {
    const start = "yyyy-MM-ddTHH:mm:ss.SSS".indexOf(field);
    return iso.slice(start, start + field.length);
  });
}`,
  asPatternDate: `
/** A date in a pattern such as dd/MM/yyyy, read as UTC. */
function #asPatternDate(value: unknown, pattern: string, key?: #Key): Date {
  const text = typeof value === "string" ? value : "";
  const iso = "yyyy-MM-ddTHH:mm:ss.SSSZ".replace(/(\\w)\\1+/g, (field, _, at) => {
    const start = pattern.indexOf(field);
    if (start >= 0) return text.slice(start, start + field.length);
    return "1970-01-01T00:00:00.000Z".slice(at, at + field.length);
  });
  const date = #toDate(iso);
  if (date && #formatDate(date, pattern) === text) return date;
  return #fail(\`a date like \${pattern}\`, value, key);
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
  formatJavaTime: `
function #formatJavaTime(date: Date): Record<string, unknown> {
  return {
    date: {
      year: date.getUTCFullYear(),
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
