import { dateFormatOf } from "../../../model/formats.js";
import type { DateType } from "../../../model/model.js";
import type { Emitter } from "../emitter.js";
import { array, arrow, binary, type Code, call, method } from "../syntax/expressions.js";
import { quote } from "../syntax/literals.js";

interface DateFormat {
  /** The helper that reads it, and what that takes after the value. */
  readonly read: readonly [helper: string, ...extra: string[]];
  readonly write: (date: string, emitter: Emitter) => Code;
}

const NAMED = new Map<string, DateFormat>([
  ["iso", { read: ["asDate"], write: (date) => method(date, "toISOString") }],
  ["isoLocal", { read: ["asLocalDate"], write: byHelper("formatLocalDate") }],
  ["epochMillis", { read: ["asEpochMillis"], write: (date) => method(date, "getTime") }],
  ["epochSeconds", { read: ["asEpochSeconds"], write: (date) => binary("/", method(date, "getTime"), "1000") }],
  ["javaTime", { read: ["asJavaTime"], write: byHelper("formatJavaTime") }],
]);

function byHelper(helper: string, ...extra: string[]): DateFormat["write"] {
  return (date, { module }) => call(module.use(helper), date, ...extra);
}

function dateFormat(format: string): DateFormat {
  const known = dateFormatOf(format);
  const parts = known.kind === "pattern" ? known.parts : [];
  const pattern = quote(parts.map((part) => (part.kind === "field" ? part.letters : part.text)).join(""));
  return NAMED.get(format) ?? { read: ["asPatternDate", pattern], write: byHelper("formatDate", pattern) };
}

/** The name of the helper that reads these dates, and what it takes after the value. */
export function dateReader({ formats }: DateType, { module }: Emitter): [string, ...Code[]] {
  const readers = formats.map((format): [string, ...Code[]] => {
    const [helper, ...extra] = dateFormat(format).read;
    return [module.use(helper), ...extra];
  });
  const [only] = readers;
  if (only !== undefined && readers.length === 1) return only;
  const functions = readers.map(([name, ...extra]) =>
    extra.length === 0 ? name : arrow("(text)", call(name, "text", ...extra)),
  );
  return [module.use("asAnyDate"), array(functions)];
}

export function writeDate({ formats }: DateType, date: string, emitter: Emitter): Code {
  return dateFormat(formats[0] ?? "iso").write(date, emitter);
}
