import { isObject, type Json, type JsonObject } from "../../model/json.js";
import { kinds, type Schema } from "./schema.js";

/** Keywords that only describe, and so may stand anywhere without changing what is valid. */
const annotation =
  /^(?:title|description|summary|default|examples?|deprecated|readOnly|writeOnly|nullable|externalDocs|xml|id|definitions|\$(?:comment|schema|id|anchor|defs)|x-.*)$/s;

export function isAnnotation(keyword: string): boolean {
  return annotation.test(keyword);
}

/** Whether a schema as it is written allows every value. */
export function allowsAll(value: Json | undefined): boolean {
  return value === undefined || value === true || (isObject(value) && Object.keys(value).every(isAnnotation));
}

function isFilled(value: Json | undefined): boolean {
  return isObject(value) && Object.values(value).some((one) => (Array.isArray(one) ? one.length > 0 : !allowsAll(one)));
}

/** Each keyword that a decoder does not check, with the kinds that it is about, and whether it forbids anything as written. */
const keywords = new Map<string, readonly [kinds: number, forbids: (schema: JsonObject) => boolean]>([
  ["multipleOf", [kinds.number, ({ multipleOf }) => multipleOf !== 1]],
  ["contains", [kinds.array, ({ minContains, maxContains }) => minContains !== 0 || maxContains !== undefined]],
  [
    "minProperties",
    [kinds.object, ({ minProperties, required }) => Number(minProperties) > [required ?? []].flat().length],
  ],
  ["maxProperties", [kinds.object, () => true]],
  [
    "propertyNames",
    [kinds.object, ({ propertyNames }) => !allowsAll(propertyNames) && !allowsAnyString(propertyNames)],
  ],
  ["dependentRequired", [kinds.object, ({ dependentRequired }) => isFilled(dependentRequired)]],
  ["dependentSchemas", [kinds.object, ({ dependentSchemas }) => isFilled(dependentSchemas)]],
  ["dependencies", [kinds.object, ({ dependencies }) => isFilled(dependencies)]],
  ["if", [kinds.all, (schema) => !allowsAll(schema.then) || !allowsAll(schema.else)]],
  ["not", [kinds.all, ({ not }) => not !== false && !allowsAll(not)]],
  ["$dynamicRef", [kinds.all, () => true]],
  ["$recursiveRef", [kinds.all, () => true]],
]);

const conditions = ["if", "dependentSchemas", "dependencies", "contains", "$dynamicRef", "$recursiveRef"];

function allowsAnyString(value: Json | undefined): boolean {
  return isObject(value) && value.type === "string" && Object.keys(value).length === 1;
}

/** Notes the keywords that will not be checked, and what can be learned from them all the same. */
export function readUnenforced(schema: Schema, written: JsonObject): void {
  for (const keyword of Object.keys(written)) {
    const [about, forbids] = keywords.get(keyword) ?? [];
    if (about === undefined) continue;
    if (forbids?.(written)) schema.unenforced.push({ keyword, kinds: about });
    schema.hasConditions ||= conditions.includes(keyword);
  }
  if (written.not !== undefined && allowsAll(written.not)) schema.allowed = 0;
}

/** Whether each branch of a choice says no more than which keys are there, as in "one of `email` and `phone`". */
export function onlyRequires(branches: Json | undefined): boolean {
  const isAboutPresence = (keyword: string): boolean =>
    /^(?:required|not|type)$/.test(keyword) || isAnnotation(keyword);
  const isPlain = (branch: Json): boolean =>
    isObject(branch) && (branch.type ?? "object") === "object" && Object.keys(branch).every(isAboutPresence);
  return Array.isArray(branches) && branches.every(isPlain);
}
