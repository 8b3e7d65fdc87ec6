import { isObject, type Json, type JsonObject } from "../model/json.js";
import type { Problem } from "../model/problem.js";
import { Streamed } from "./source.js";

/** The values of the option `input` for files that are no samples. */
export type OtherInput = "json-schema" | "openapi" | "har";

const descriptions: Readonly<Record<OtherInput, readonly [what: string, gain: string]>> = {
  "json-schema": ["a JSON Schema", "the types that it describes"],
  openapi: ["an OpenAPI description", "the types that it describes"],
  har: ["a browser's network log (HAR)", "the types of its requests and replies"],
};

/** A longer text is judged by its start alone. */
const longestParsed = 16 * 1024 * 1024;
const headLength = 4096;

/** Each of the three kinds has one of these keys, so that most samples need no parse. */
const tellingKey = /"(?:openapi|swagger|\$schema|\$defs|definitions|properties|entries)"\s*:/;

/** How the three kinds begin, for JSON that is too long or too loose to parse. */
const jsonStarts: readonly (readonly [RegExp, OtherInput])[] = [
  [/^\s*\{\s*"log"\s*:\s*\{\s*"(?:version|creator|browser|pages)"/, "har"],
  [/^\s*\{[^{[]*"(?:openapi"\s*:\s*"3|swagger"\s*:\s*"2)\./, "openapi"],
  [/^\s*\{[^{[]*"\$schema"\s*:\s*"https?:\/\/json-schema\.org\//, "json-schema"],
];

/** In YAML, a key at the start of a line belongs to the top level. */
const yamlLines: readonly (readonly [readonly RegExp[], OtherInput])[] = [
  [[/^(?:openapi: *["']?3|swagger: *["']?2)\./m, /^(?:info|paths|components):/m], "openapi"],
  [[/^["']?\$schema["']?: *["']?https?:\/\/json-schema\.org\//m], "json-schema"],
  [[/^type: *["']?object\b/m, /^properties:/m], "json-schema"],
];

/** What a text of JSON or YAML looks like, if not like samples. It loads nothing, and takes at most one `JSON.parse`. */
export function recogniseInput(given: string): OtherInput | undefined {
  const text = given.trimStart();
  if (!text.startsWith("{")) return yamlLines.find(([lines]) => lines.every((line) => line.test(text)))?.[1];
  const isParsed = text.length <= longestParsed && tellingKey.test(text);
  const value = isParsed ? parsed(text) : undefined;
  if (value !== undefined) return recogniseValue(value);
  return jsonStarts.find(([start]) => start.test(text.slice(0, headLength)))?.[1];
}

export function recogniseValue(value: Json | undefined): OtherInput | undefined {
  if (!isObject(value)) return undefined;
  if (isOpenApi(value)) return "openapi";
  if (isNetworkLog(value)) return "har";
  return isJsonSchema(value) ? "json-schema" : undefined;
}

/** The warning for a sample that is probably not meant as one. */
export function otherInputProblem(sample: Json | undefined): Problem | undefined {
  const code = "other-input";
  if (typeof sample === "string" && /^\s*[[{]/.test(sample) && parsed(sample) !== undefined) {
    const message =
      'this is JSON inside a string, so its type is string. To model that JSON, remove the outer quotes, or add the rule {"$": {"as": "json"}}';
    return { message, code, paths: ["$"] };
  }
  const input = recogniseValue(sample);
  if (input === undefined) return undefined;
  const [what, gain] = descriptions[input];
  return {
    message: `this looks like ${what}, but is read as a sample. For ${gain}, set the option input to ${input}`,
    code,
  };
}

function parsed(text: string): Json | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** In YAML, `swagger: 2.0` and `openapi: 3.1` are numbers. */
function isOpenApi({ openapi, swagger, info, paths, components }: JsonObject): boolean {
  const version = openapi ?? swagger;
  return typeof version !== "object" && /^[23]\b/.test(String(version)) && [info, paths, components].some(isObject);
}

function isNetworkLog({ log }: JsonObject): boolean {
  if (!isObject(log)) return false;
  const { entries, creator, version } = log;
  if (entries instanceof Streamed) return creator !== undefined || version !== undefined;
  if (!Array.isArray(entries)) return false;
  const [first] = entries;
  return isObject(first) ? isObject(first.request) && isObject(first.response) : isObject(creator);
}

/** Settings files have `$schema` too, but theirs names their own schema and not a draft of the standard. */
function isJsonSchema({ $schema, type, properties, $defs, definitions }: JsonObject): boolean {
  if (typeof $schema === "string") return /^https?:\/\/json-schema\.org\//.test($schema);
  return (type === "object" && holdsSchemas(properties)) || holdsSchemas($defs ?? definitions);
}

function holdsSchemas(map: Json | undefined): boolean {
  const members = isObject(map) ? Object.values(map) : [];
  return members.length > 0 && members.filter(looksLikeSchema).length * 2 > members.length;
}

function looksLikeSchema(value: Json): boolean {
  if (!isObject(value)) return false;
  const [type] = [value.type].flat();
  if (typeof type === "string") return /^(?:object|array|string|number|integer|boolean|null)$/.test(type);
  return ["$ref", "enum", "const", "oneOf", "anyOf", "allOf"].some((keyword) => keyword in value);
}
