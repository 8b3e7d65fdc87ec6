import { keyKeeping, riskyKeys } from "../runtime/library.js";
import type { Backend } from "../schemas/backend.js";
import {
  fieldsObject,
  inferable,
  lengthChecks,
  limits,
  type Refinement,
  regExp,
  uniqueness,
  valueList,
} from "../schemas/parts.js";
import { array, arrow, type Code, call, cast } from "../syntax/expressions.js";
import { quote, scalarText } from "../syntax/literals.js";
import type { Since } from "./version.js";

const OBJECTS = { strip: "object", keep: "looseObject", reject: "strictObject" };

const helpers = {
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
    next = issue.issues?.find((inner) => inner.path ?? inner.kind !== "schema");
  }
  throw new #DecodeError(issue.message, path);
}`,
  tryTransform: `
/** Like v.transform, except that what the function throws becomes an issue. */
function #tryTransform<In, Out>(
  decode: (input: In) => Out,
): #v.RawTransformAction<In, Out> {
  return #v.rawTransform<In, Out>(({ dataset, addIssue, NEVER }) => {
    try {
      return decode(dataset.value);
    } catch (error) {
      const { problem: message, path } = #within(undefined, error);
      const step = (key: #Key): #v.UnknownPathItem => {
        return { type: "unknown", origin: "value", key, input: 0, value: 0 };
      };
      const steps = path.map(step) as [#v.IssuePathItem];
      addIssue(path.length === 0 ? { message } : { message, path: steps });
      return NEVER;
    }
  });
}`,
  adapt: `
/** A schema from a function that validates. */
function #adapt<T>(decode: (value: unknown) => T): #v.GenericSchema<unknown, T> {
  return #v.pipe(#v.unknown(), #tryTransform(decode));
}`,
  finiteNumber: `
/** JSON.parse reads 1e999 as Infinity, which could not be written back. */
const #finiteNumber: #v.GenericSchema<number> = #v.pipe(#v.number(), #v.finite());`,
  notArray: `
/** Valibot would take an array for an object that requires no key. */
function #notArray<Schema extends #v.GenericSchema>(schema: Schema): Schema {
  const refusal = #v.never("Invalid type: Expected Object but received Array");
  const run: #v.GenericSchema["~run"] = (dataset, config) =>
    (Array.isArray(dataset.value) ? refusal : schema)["~run"](dataset, config);
  return { ...schema, "~run": run };
}`,
};

/** Before 1.6, an object schema also takes every inherited key for one of its entries. */
const lostKeys = (since: Since): string => (since(1, 6) ? riskyKeys.prototypes : riskyKeys.inherited);

/** Valibot 1. It does not encode. */
export const valibot = (since: Since): Backend => ({
  imports: { v: { from: "valibot", name: "*" } },
  twoWay: false,
  riskyKeys: lostKeys(since),
  ...(!since(1, 6) && { alsoLosesKeysIn: "strict objects" }),
  helpers: { ...helpers, ...keyKeeping(lostKeys(since)) },
  brandMark: (module) => (name) => `${module.use("v")}.Brand<${quote(name)}>`,
  spelling: ({ module }) => {
    const v = (name: string, ...args: Code[]): Code => call(`${module.use("v")}.${name}`, ...args);
    const schemaType = (name: string): string => `${module.use("v")}.GenericSchema<unknown, ${name}>`;
    const pipe = (schema: Code, actions: readonly Code[]): Code =>
      actions.length === 0 ? schema : v("pipe", schema, ...actions);
    const action = ([name, value]: [string, string]): Code => v(name, value);
    const check = ({ test, expected }: Refinement): Code => v("check", test, quote(`Expected ${expected}`));
    const union = (members: readonly Code[]): Code =>
      members.length === 1 ? (members[0] as Code) : v("union", array(members));
    return {
      scalar: (kind) => v(kind === "any" ? "unknown" : kind),
      number: (constraints) => {
        const words = {
          minimum: "minValue",
          exclusiveMinimum: "gtValue",
          maximum: "maxValue",
          exclusiveMaximum: "ltValue",
        };
        const bounds = limits(constraints, words).map(action);
        return constraints.integer
          ? pipe(v("number"), [v("integer"), ...bounds])
          : pipe(module.use("finiteNumber"), bounds);
      },
      string: (constraints) => {
        const countsCodePoints = since(1, 6);
        const [lengths, counted] = countsCodePoints ? [constraints, []] : lengthChecks(constraints, module);
        const unit = countsCodePoints ? "CodePoints" : "Length";
        return pipe(v("string"), [
          ...limits(lengths, { minLength: `min${unit}`, maxLength: `max${unit}` }).map(action),
          ...counted.map(check),
          ...(constraints.pattern === undefined ? [] : [v("regex", regExp(constraints.pattern))]),
        ]);
      },
      wideNumber: () => union([v("number"), v("bigint")]),
      literal: (values) =>
        values.length > 1 && values.every((value) => typeof value !== "boolean")
          ? v("picklist", valueList(values))
          : union(values.map((value) => v("literal", scalarText(value)))),
      nativeEnum: (name) => v("enum", name),
      array: (item, constraints) =>
        pipe(v("array", item), [
          ...limits(constraints, { minItems: "minLength", maxItems: "maxLength" }).map(action),
          ...uniqueness(constraints, module).map(check),
        ]),
      tuple: (items) => v("strictTuple", array(items)),
      tupleWithRest: (items, rest) => v("tupleWithRest", array(items), rest),
      map: (value) => call(module.use("notArray"), v("record", v("string"), value)),
      object: (shape) => {
        const { others } = shape;
        const fields = fieldsObject(shape, (inner) => v("optional", inner), "entries");
        const schema =
          typeof others === "object" ? v("objectWithRest", fields, others.rest) : v(OBJECTS[others], fields);
        return shape.fitsArray ? call(module.use("notArray"), schema) : schema;
      },
      isExtendable: () => true,
      nullable: (schema) => v("nullable", schema),
      union,
      tagged: ({ typeName, key, variants, catchAll, isBare, isOpaque }) => {
        const list = array([...variants, ...(catchAll ? [catchAll] : [])]);
        // Before 1.6, a variant with a pipe works but has no type that fits.
        const fits = !isOpaque && (since(1, 6) || (isBare && catchAll === undefined));
        return fits
          ? v("variant", quote(key), list)
          : cast(v("variant", quote(key), cast(list, "never")), schemaType(typeName));
      },
      otherTag: (tags) => pipe(v("string"), [v("notValues", valueList(tags))]),
      lazy: (schema, name) => v("lazy", arrow(`(): ${schemaType(name)}`, schema)),
      withDefault: (schema, { wire }) => v("optional", schema, wire()),
      // In an object, a bare fallback would also stand in for an absent key.
      orElse: (schema, { held }) => pipe(v("unknown"), [v("fallback", schema, held())]),
      memberOr: (members, other) => pipe(v("string"), [v("fallback", members, other)]),
      brand: (schema, name) => pipe(schema, [v("brand", quote(name))]),
      convert: ({ from, decode, canFail }) =>
        pipe(from, [canFail ? call(module.use("tryTransform"), inferable(decode)) : v("transform", decode)]),
      adapt: ({ decode }) => call(module.use("adapt"), decode),
      // Valibot reads an element that a tuple lacks as `undefined`, which an `unknown` takes.
      refuses: (type) => {
        const items = type.kind === "tuple" ? type.items.slice(-1) : type.kind === "pick" ? [type.of] : [];
        return items.some(
          (item) => item.kind === "unknown" || (item.kind === "fallback" && item.onMismatch !== undefined),
        );
      },
      schemaType,
      typed: (schema, name) => cast(schema, schemaType(name)),
      outputType: (schema) => `${module.use("v")}.InferOutput<typeof ${schema}>`,
      decodeRoot: (schema, value) => call(module.use("decodeWith"), schema, value),
    };
  },
});
