import { dateFormatOf } from "./formats.js";
import { type Json, kindOf } from "./json.js";
import type { Type } from "./model.js";
import { type Lookup, resolve } from "./wire.js";

/** How many known values a message lists, and how many characters of one value it quotes. */
const LISTED = 12;
const QUOTED = 60;

/** Tells any two JSON values apart, big integers included. */
export function toText(value: unknown): string {
  if (typeof value === "bigint" || typeof value === "number") return String(value);
  return JSON.stringify(value, (_, part) => (typeof part === "bigint" ? `${part}n` : part)) ?? typeof value;
}

/** A value on one line, short enough for a message. */
export function show(value: unknown): string {
  const text = toText(value);
  return text.length > QUOTED ? `${text.slice(0, QUOTED - 1).replace(/\p{Cs}$/u, "")}…` : text;
}

/** `a`, `a or b`, `a, b or c`. */
export function either(choices: readonly string[]): string {
  const listed =
    choices.length > LISTED + 1 ? [...choices.slice(0, LISTED), `${choices.length - LISTED} more`] : choices;
  return listed.length < 2 ? listed.join("") : `${listed.slice(0, -1).join(", ")} or ${listed.at(-1)}`;
}

/** `1 model`, `2 models`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function elements(count: number): string {
  return counted(count, "element");
}

/** The kind of a value, with its article. */
export function kindInWords(value: Json): string {
  const kind = kindOf(value);
  return kind === "null" ? kind : `${kind === "array" || kind === "object" ? "an" : "a"} ${kind}`;
}

function choicesFor(given: Type, lookup: Lookup): string[] {
  const type = resolve(given, lookup);
  switch (type.kind) {
    case "unknown":
      return ["any value"];
    case "null":
      return ["null"];
    case "boolean":
    case "number":
    case "string":
      return [`a ${type.kind}`];
    case "bigint":
      return ["an integer"];
    case "literal":
      return type.values.map(show);
    case "enum":
      return type.open || type.fallback !== undefined ? ["a string"] : type.values.map(show);
    case "date":
      return type.formats.map((format) => dateFormatOf(format).words);
    case "fromText":
      return [...choicesFor({ kind: type.to }, lookup), "one in a string"];
    case "embedded":
      return ["JSON in a string"];
    case "array":
    case "pick":
      return ["an array"];
    case "tuple":
      return [`an array of ${type.rest ? "at least " : ""}${elements(type.items.length)}`];
    case "map":
    case "object":
    case "tagged":
    case "shaped":
    case "unwrap":
      return ["an object"];
    case "mixed":
      return type.members.flatMap((member) => choicesFor(member, lookup));
    case "fallback":
      return [...choicesFor(type.of, lookup), ...(type.onNull === undefined ? [] : ["null"])];
    case "brand":
    case "custom":
      return choicesFor(type.of, lookup);
  }
}

/** What a type accepts on the wire, to follow "expected". */
export function typeInWords(type: Type, lookup: Lookup): string {
  return either([...new Set(choicesFor(type, lookup))]);
}
