import { dateFormatOf, type PatternPart } from "../../../model/formats.js";
import { either } from "../../../model/wording.js";
import { quote } from "../syntax.js";

/** A pattern for `DateTimeFormatter`. Its `yyyy` is a year of an era, which a strict parser wants an era for. */
function javaPattern(parts: readonly PatternPart[]): string {
  const spell = (part: PatternPart): string => {
    if (part.kind === "field") return part.letters.replace("yyyy", "uuuu");
    const text = part.text.replaceAll("'", "''");
    return /[A-Za-z[\]{}#]/.test(text) ? `'${text}'` : text;
  };
  return quote(parts.map(spell).join(""));
}

function readFormat(name: string): string {
  const format = dateFormatOf(name);
  switch (format.kind) {
    case "iso":
      return "#timestamp()";
    case "isoLocal":
      return "#localTimestamp()";
    case "pattern":
      return `#date(${javaPattern(format.parts)})`;
    case "epoch":
      return `#epoch(millisPerUnit = ${format.millisPerUnit})`;
    case "javaTime":
      return "#javaTime()";
  }
}

/** The call that reads an `Instant` in any of the formats. */
export function readDate(formats: readonly string[]): string {
  const calls = formats.map(readFormat);
  if (calls.length === 1) return calls.join();
  const expected = quote(either(formats.map((name) => dateFormatOf(name).words)));
  return `#firstOf(${expected}, ${calls.map((call) => `{ it.${call} }`).join(", ")})`;
}

/** An `Instant` in the first of the formats. */
export function writeDate([name = "iso"]: readonly string[], time: string): string {
  const format = dateFormatOf(name);
  switch (format.kind) {
    case "iso":
      return `#Adapters.#formatTimestamp(${time})`;
    case "isoLocal":
      return `#Adapters.#formatTimestamp(${time}).removeSuffix("Z")`;
    case "pattern":
      return `#Json.#formatDate(${time}, ${javaPattern(format.parts)})`;
    case "epoch":
      return format.millisPerUnit === 1 ? `${time}.toEpochMilli()` : `#Json.#formatEpochSeconds(${time})`;
    case "javaTime":
      return `#Json.#formatJavaTime(${time})`;
  }
}
