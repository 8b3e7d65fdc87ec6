import { isObject, type Json } from "./json.js";
import type { FromTextType } from "./model.js";

// The one table of wire formats. Decoders in every language, the checker and the JSON Schema are all built from it.
// Its expressions mean the same in JavaScript and in Java, when matched against a whole text.

/** The text from which `as` reads a number, an integer or a boolean. A number must also be finite. */
export const textFormats: Readonly<Record<FromTextType["to"], RegExp>> = {
  number: /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i,
  bigint: /^[+-]?\d+$/,
  boolean: /^(true|false)$/,
};

export const monthNames: readonly string[] = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** Sunday comes first, as in `Date.getUTCDay`. */
export const weekdayNames: readonly string[] = "Sun Mon Tue Wed Thu Fri Sat".split(" ");

/** The furthest that a `Date` reaches from 1970, in milliseconds. */
export const maxEpochMillis = 8.64e15;

/** The first and last millisecond of the years 0000 to 9999 in UTC. A date in text outside them could not be written. */
export const fourDigitYears = [-62_167_219_200_000, 253_402_300_799_999] as const;

/** The integers of a `java.time.LocalDateTime` as Gson writes it, each with its lowest and highest value. */
export const javaTimeRanges = {
  date: { year: [0, 9999], month: [1, 12], day: [1, 31] },
  time: { hour: [0, 23], minute: [0, 59], second: [0, 59], nano: [0, 999_999_999] },
} as const;

/** What a part of a date in text says. It also names that part's group in the expression of a format. */
export type DateField =
  "year" | "month" | "monthName" | "day" | "weekday" | "hour" | "minute" | "second" | "fraction" | "offset";

/** A run of one letter in a date pattern. A number is written with at least as many digits as there are letters. */
export interface FieldPart {
  readonly kind: "field";
  /** As Java's `DateTimeFormatter` spells it: `yyyy`, `d`, `XXX`. */
  readonly letters: string;
  readonly field: DateField;
  /** An expression for the text of the field, with its range. It captures nothing, and needs a group around it. */
  readonly source: string;
}

export type PatternPart = FieldPart | { readonly kind: "literal"; readonly text: string };

interface Format {
  /** What it accepts, to follow "expected". */
  readonly words: string;
}

export interface TextDateFormat extends Format {
  readonly wire: "string";
  /** Matches a whole text, with a named group for each `DateField`. A day past the end of its month still matches. */
  readonly expression: RegExp;
}

export type DateFormat =
  | (TextDateFormat & { readonly kind: "iso" | "isoLocal" })
  | (TextDateFormat & { readonly kind: "pattern"; readonly parts: readonly PatternPart[] })
  | (Format & { readonly kind: "epoch"; readonly wire: "number"; readonly millisPerUnit: 1 | 1000 })
  | (Format & { readonly kind: "javaTime"; readonly wire: "object" });

const HOUR = "[01]\\d|2[0-3]";
const SIXTY = "[0-5]\\d";

const patternFields = new Map<string, readonly [DateField, source: string]>([
  ["yyyy", ["year", "\\d{4}"]],
  ["M", ["month", "0?[1-9]|1[0-2]"]],
  ["MM", ["month", "0[1-9]|1[0-2]"]],
  ["MMM", ["monthName", monthNames.join("|")]],
  ["d", ["day", "0?[1-9]|[12]\\d|3[01]"]],
  ["dd", ["day", "0[1-9]|[12]\\d|3[01]"]],
  ["EEE", ["weekday", weekdayNames.join("|")]],
  ["H", ["hour", "[01]?\\d|2[0-3]"]],
  ["HH", ["hour", HOUR]],
  ["mm", ["minute", SIXTY]],
  ["ss", ["second", SIXTY]],
  ["X", ["offset", `Z|[+-](?:${HOUR})(?:${SIXTY})?`]],
  ["XX", ["offset", `Z|[+-](?:${HOUR})${SIXTY}`]],
  ["XXX", ["offset", `Z|[+-](?:${HOUR}):${SIXTY}`]],
]);

/** The fields of a date pattern, for messages and docs. */
export const patternLetters = `${[...patternFields.keys()].join(" ")} and S to SSSSSSSSS`;

function fieldPart(letters: string): FieldPart | undefined {
  if (/^S{1,9}$/.test(letters)) return { kind: "field", letters, field: "fraction", source: `\\d{${letters.length}}` };
  const known = patternFields.get(letters);
  return known && { kind: "field", letters, field: known[0], source: known[1] };
}

/** Quoted text, a run of one letter, or any other character. `T` and `Z` need no quotes. */
const PATTERN_TOKEN = /''|'(?<quoted>(?:[^']|'')+)'|(?<letters>(?<letter>[A-SU-Ya-z])\k<letter>*)|./gsu;

/** The parts of a pattern such as `dd MMM yyyy 'at' H:mm`, or undefined if some letters in it are no field. */
export function parseDatePattern(pattern: string): PatternPart[] | undefined {
  const parts: PatternPart[] = [];
  for (const { 0: token, groups: { quoted, letters } = {} } of pattern.matchAll(PATTERN_TOKEN)) {
    const last = parts.at(-1);
    const text = (quoted ?? token).replaceAll("''", "'");
    if (letters !== undefined) {
      const part = fieldPart(letters);
      if (part === undefined) return undefined;
      parts.push(part);
    } else if (last?.kind === "literal") parts[parts.length - 1] = { kind: "literal", text: last.text + text };
    else parts.push({ kind: "literal", text });
  }
  return parts;
}

/** A pattern with quotes only where they are needed, which is how a Model holds it. */
export function spellDatePattern(parts: readonly PatternPart[]): string {
  const spell = (text: string): string => {
    const doubled = text.replaceAll("'", "''");
    return /[A-SU-Ya-z]/.test(text) ? `'${doubled}'` : doubled;
  };
  return parts.map((part) => (part.kind === "field" ? part.letters : spell(part.text))).join("");
}

function sourceOf(parts: readonly PatternPart[]): string {
  const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return parts
    .map((part) => (part.kind === "field" ? `(?<${part.field}>${part.source})` : escaped(part.text)))
    .join("");
}

function partsOf(pattern: string): PatternPart[] {
  const parts = parseDatePattern(pattern);
  if (parts === undefined) throw new Error(`${pattern} is no date format`);
  return parts;
}

/** The date formats that are not patterns. */
export const namedDateFormats = ["iso", "isoLocal", "epochSeconds", "epochMillis", "javaTime"] as const;

function createFormat(format: string): DateFormat {
  const of = (pattern: string): string => sourceOf(partsOf(pattern));
  const seconds = `${of(":ss")}(?:\\.(?<fraction>\\d+))?`;
  switch (format) {
    case "iso": {
      const expression = new RegExp(`^${of("yyyy-MM-ddTHH:mm")}${seconds}${of("XXX")}$`, "i");
      return { kind: "iso", wire: "string", words: "an RFC 3339 timestamp", expression };
    }
    case "isoLocal": {
      const expression = new RegExp(`^${of("yyyy-MM-ddTHH:mm")}(?:${seconds})?$`, "i");
      return { kind: "isoLocal", wire: "string", words: "a timestamp without an offset", expression };
    }
    case "epochSeconds":
      return { kind: "epoch", wire: "number", words: "seconds since 1970", millisPerUnit: 1000 };
    case "epochMillis":
      return { kind: "epoch", wire: "number", words: "milliseconds since 1970", millisPerUnit: 1 };
    case "javaTime":
      return { kind: "javaTime", wire: "object", words: "an object of date and time" };
    default: {
      const parts = partsOf(format);
      const expression = new RegExp(`^${sourceOf(parts)}$`);
      return { kind: "pattern", wire: "string", words: `a date as ${format}`, expression, parts };
    }
  }
}

const dateFormats = new Map<string, DateFormat>();

/** What one of the `formats` of a `DateType` means. */
export function dateFormatOf(format: string): DateFormat {
  const known = dateFormats.get(format) ?? createFormat(format);
  dateFormats.set(format, known);
  return known;
}

/** The kind of JSON value that holds a date in this format. */
export function dateKind(format: string): DateFormat["wire"] {
  return dateFormatOf(format).wire;
}

/** The time that the fields of a date name. Those that are absent are as at the start of 1970 in UTC. */
function timeOf(fields: Partial<Record<DateField, string>>): number | undefined {
  const { year = 1970, day = 1, hour = 0, minute = 0, second = 0, fraction = "", monthName, weekday } = fields;
  const month = monthName ? monthNames.indexOf(monthName) : Number(fields.month ?? 1) - 1;
  // `Date.UTC` would take the years up to 99 for 1900 to 1999.
  const date = new Date(0);
  date.setUTCFullYear(Number(year), month, Number(day));
  if (date.getUTCDate() !== Number(day)) return undefined;
  if (weekday !== undefined && weekday !== weekdayNames[date.getUTCDay()]) return undefined;
  const [, sign = "+", hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(fields.offset ?? "") ?? [];
  const offset = (sign === "+" ? 1 : -1) * (Number(hours) * 60 + Number(minutes));
  const millis = Number(fraction.padEnd(3, "0").slice(0, 3));
  return date.setUTCHours(Number(hour), Number(minute) - offset, Number(second), millis);
}

function readJavaTime(value: Json): number | undefined {
  const fields: Record<string, string> = {};
  for (const [part, ranges] of Object.entries(javaTimeRanges)) {
    const object = isObject(value) ? value[part] : undefined;
    for (const [key, [lowest, highest]] of Object.entries(ranges)) {
      const number = isObject(object) ? object[key] : undefined;
      if (typeof number !== "number" || !Number.isInteger(number) || number < lowest || number > highest)
        return undefined;
      fields[key] = String(number);
    }
  }
  return timeOf({ ...fields, fraction: fields.nano?.padStart(9, "0") });
}

/** The milliseconds since 1970 that a wire value stands for, or undefined if it is no date in this format. */
export function readDate(value: Json, name: string): number | undefined {
  const format = dateFormatOf(name);
  switch (format.wire) {
    case "number": {
      const time = typeof value === "number" ? Math.round(value * format.millisPerUnit) : Number.NaN;
      return Math.abs(time) <= maxEpochMillis ? time : undefined;
    }
    case "object":
      return readJavaTime(value);
    case "string": {
      const fields = typeof value === "string" ? format.expression.exec(value)?.groups : undefined;
      const time = fields && timeOf(fields);
      return time !== undefined && time >= fourDigitYears[0] && time <= fourDigitYears[1] ? time : undefined;
    }
  }
}

export function isDate(value: Json, format: string): boolean {
  return readDate(value, format) !== undefined;
}

/** Whether `as` reads a number, an integer or a boolean from this text. */
export function isTextOf(to: FromTextType["to"], text: string): boolean {
  return textFormats[to].test(text) && (to !== "number" || Number.isFinite(Number(text)));
}
