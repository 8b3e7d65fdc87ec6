import type { Backend } from "../schemas/backend.js";
import { fitsArray, shapeOf, valueList } from "../schemas/parts.js";
import { array, arrow, type Code, call, cast } from "../syntax/expressions.js";
import { quote, scalarText } from "../syntax/literals.js";

const OBJECTS = { strip: "object", keep: "looseObject", reject: "strictObject" };

export const valibot: Backend = {
  imports: { v: { from: "valibot", name: "*" } },
  twoWay: false,
  dropsKeys: ["__proto__", "constructor", "prototype"],
  helpers: {
    decodeWith: `
function #decodeWith<T>(
  schema: #v.GenericSchema<unknown, T>,
  value: unknown,
  key?: #Key,
): T {
  const result = #v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const path = key === undefined ? [] : [key];
  let issue = result.issues[0];
  // A union keeps what went wrong inside a member among its own issues.
  for (let next: typeof issue | undefined = issue; next;) {
    issue = next;
    path.push(...(issue.path ?? []).map((step) => step.key as #Key));
    next = issue.issues?.find((inner) => inner.path);
  }
  throw new #DecodeError(issue.message, path);
}`,
    adapt: `
/** A schema from a function. What that throws becomes an issue. */
function #adapt<T>(decode: #Decoder<T>): #v.GenericSchema<unknown, T> {
  const action = #v.rawTransform<unknown, T>(({ dataset, addIssue, NEVER }) => {
    try {
      return decode(dataset.value);
    } catch (error) {
      const { problem: message, path } = #within(undefined, error);
      const place = { type: "unknown", origin: "value" } as const;
      const [first, ...rest] = path.map(
        (key) =>
          ({ ...place, key, input: undefined, value: undefined }) as const,
      );
      addIssue(first ? { message, path: [first, ...rest] } : { message });
      return NEVER;
    }
  });
  return #v.pipe(#v.unknown(), action);
}`,
    finiteNumber: `
/** JSON.parse reads 1e999 as Infinity, which could not be written back. */
const #finiteNumber = #v.pipe(#v.number(), #v.finite());`,
    notArray: `
/** Valibot would take an array for an object that requires no key. */
function #notArray<T>(
  schema: #v.GenericSchema<unknown, T>,
): #v.GenericSchema<unknown, T> {
  return #v.pipe(#v.custom(#isObject, "Invalid type: Expected Object"), schema);
}`,
    anyKeys: `
/** A record that also keeps keys such as constructor, which Valibot would drop. */
function #anyKeys<T>(
  record: #v.GenericSchema<unknown, T>,
): #v.GenericSchema<unknown, T> {
  const swap = #v.transform(#swapKeys<T>);
  return #notArray(#v.pipe(#v.unknown(), #v.transform(#swapKeys), record, swap));
}`,
  },
  spelling: ({ module, options }) => {
    const v = (name: string, ...args: Code[]): Code => call(`${module.use("v")}.${name}`, ...args);
    const schemaType = (name: string): string => `${module.use("v")}.GenericSchema<unknown, ${name}>`;
    return {
      scalar: (kind) => (kind === "number" ? module.use("finiteNumber") : v(kind)),
      literal: (values) => {
        if (values.length > 1 && values.every((value) => typeof value !== "boolean"))
          return v("picklist", valueList(values));
        const schemas = values.map((value) => v("literal", scalarText(value)));
        return schemas.length === 1 ? (schemas[0] as Code) : v("union", array(schemas));
      },
      nativeEnum: (name) => v("enum", name),
      array: (item) => v("array", item),
      tuple: (items) => v("strictTuple", array(items)),
      map: (value) => call(module.use("anyKeys"), v("record", v("string"), value)),
      object: (fields) => {
        const schema = v(
          OBJECTS[options.unknownKeys],
          shapeOf(fields, (inner) => v("optional", inner)),
        );
        return fitsArray(fields) ? call(module.use("notArray"), schema) : schema;
      },
      nullable: (schema) => v("nullable", schema),
      union: (members) => v("union", array(members)),
      tagged: (key, variants) => v("variant", quote(key), array(variants)),
      lazy: (schema, name) => v("lazy", arrow(`(): ${schemaType(name)}`, schema)),
      reshape: ({ from, decode }) => v("pipe", from, v("transform", decode)),
      adapt: ({ decode }) => call(module.use("adapt"), decode),
      withDefault: (schema, wire) => v("optional", schema, wire),
      typed: (schema, name) => cast(schema, schemaType(name)),
      decodeRoot: (schema) => call(module.use("decodeWith"), schema, "value"),
    };
  },
};
