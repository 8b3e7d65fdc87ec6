import type { Constraints } from "../../../model/model.js";
import type { Emitter } from "../emitter.js";
import { riskyKeys } from "../runtime/library.js";
import type { Backend, Conversion, Shape, Spelling } from "../schemas/backend.js";
import {
  bothWays,
  encoderOf,
  fieldsObject,
  isWithinSafeIntegers,
  lengthChecks,
  limits,
  markTest,
  otherThan,
  regExp,
  uniqueness,
  valueList,
} from "../schemas/parts.js";
import { array, arrow, type Code, call, cast, entry, method, object } from "../syntax/expressions.js";
import { quote, scalarText } from "../syntax/literals.js";
import { effect3Helpers, effect4Helpers } from "./effect-helpers.js";
import type { Since } from "./version.js";

const SCALARS = { unknown: "Unknown", any: "Unknown", never: "Never", null: "Null", boolean: "Boolean" };

const BOUNDS = {
  minimum: "greaterThanOrEqualTo",
  exclusiveMinimum: "greaterThan",
  maximum: "lessThanOrEqualTo",
  exclusiveMaximum: "lessThan",
};

const from = "effect";

/** Effect 3, from 3.10 on, when Schema joined it, and Effect 4. */
export function effect(since: Since): Backend {
  const isEffect3 = !since(4);
  const modules = ["Brand", "Effect", "ParseResult", "Schema", "SchemaIssue", "SchemaTransformation"];
  return {
    imports: Object.fromEntries(modules.map((name) => [name, { from, name, typeOnly: name === "Brand" }])),
    twoWay: true,
    ...(isEffect3 && { riskyKeys: riskyKeys.proto }),
    helpers: isEffect3 ? effect3Helpers : effect4Helpers,
    brandMark: (module) => (name) => `${module.use("Brand")}.Brand<${quote(name)}>`,
    spelling: (emitter) => ({ ...spellBoth(isEffect3, emitter), ...(isEffect3 ? spell3 : spell4)(emitter) }),
  };
}

function words({ module, options }: Emitter) {
  const member = (name: string): string => `${module.use("Schema")}.${name}`;
  const s = (name: string, ...args: Code[]): Code => call(member(name), ...args);
  /** The schema of what the program holds. */
  const held = ({ scalar, typeName, mark }: Conversion, suffix: string): Code => {
    const scalars = {
      string: "String",
      number: "Finite",
      boolean: "Boolean",
      bigint: `BigInt${suffix}`,
      date: `Date${suffix}`,
    };
    if (scalar !== undefined) return member(scalars[scalar]);
    return call(`${module.use("held")}<${typeName}>`, ...(mark ? [markTest(mark, module)] : []));
  };
  const numberFor = (constraints: Constraints): string => {
    if (!constraints.integer) return member("Finite");
    return isWithinSafeIntegers(constraints) ? member("Int") : module.use("integer");
  };
  const list = (schema: Code): Code => (options.readonly ? schema : s("mutable", schema));
  return { member, s, held, numberFor, list };
}

type Different =
  "string" | "number" | "array" | "literal" | "nativeEnum" | "map" | "withDefault" | "convert" | "otherTag";

function spell4(emitter: Emitter): Pick<Spelling, Different | "orElse" | "tupleWithRest"> {
  const { module } = emitter;
  const { member, s, held, numberFor, list } = words(emitter);
  const checked = (schema: Code, checks: readonly Code[]): Code =>
    checks.length === 0 ? schema : method(schema, "check", ...checks);
  const limit = ([name, value]: [string, string]): Code =>
    s(`is${name.charAt(0).toUpperCase()}${name.slice(1)}`, value);
  const pattern = (source: string | undefined): Code[] =>
    source === undefined ? [] : [s("isPattern", regExp(source))];
  const effect = (name: string, value: Code): Code => call(`${module.use("Effect")}.${name}`, value);
  return {
    number: (constraints) => checked(numberFor(constraints), limits(constraints, BOUNDS).map(limit)),
    string: (constraints) => {
      const lengths = limits(constraints, { minLength: "minCodePoints", maxLength: "maxCodePoints" }).map(limit);
      return checked(member("String"), [...lengths, ...pattern(constraints.pattern)]);
    },
    array: (item, constraints) => {
      const sizes = limits(constraints, { minItems: "minLength", maxItems: "maxLength" }).map(limit);
      return checked(list(s("Array", item)), [...sizes, ...(constraints.uniqueItems ? [s("isUnique")] : [])]);
    },
    tupleWithRest: (items, rest) => list(s("TupleWithRest", s("Tuple", array(items)), array([rest]))),
    literal: (values) =>
      values.length === 1 ? s("Literal", ...values.map(scalarText)) : s("Literals", valueList(values)),
    nativeEnum: (name) => s("Enum", name),
    map: (value) => s("Record", member("String"), value),
    otherTag: (tags) => checked(member("String"), pattern(otherThan(tags))),
    withDefault: (schema, { wire }) => method(schema, "pipe", s("withDecodingDefault", effect("succeed", wire()))),
    orElse: (schema, { isConstant, held }) => {
      const value = isConstant ? effect("succeedSome", held()) : effect("asSome", effect("sync", held()));
      return method(schema, "pipe", s("catchDecoding", arrow("()", value)));
    },
    convert: (conversion) => {
      const functions = bothWays(conversion.decode, encoderOf(conversion));
      const transform = conversion.canFail
        ? module.use("tryTransform")
        : `${module.use("SchemaTransformation")}.transform`;
      return method(conversion.from, "pipe", s("decodeTo", held(conversion, ""), call(transform, functions)));
    },
  };
}

function spell3(emitter: Emitter): Pick<Spelling, Different | "tupleWithRest" | "isInvariant"> {
  const { module } = emitter;
  const { member, s, held, numberFor, list } = words(emitter);
  const piped = (schema: Code, filters: readonly Code[]): Code =>
    filters.length === 0 ? schema : method(schema, "pipe", ...filters);
  const limit = ([name, value]: [string, string]): Code => s(name, value);
  const pattern = (source: string | undefined): Code[] => (source === undefined ? [] : [s("pattern", regExp(source))]);
  const filter = ({ test, expected }: { test: Code; expected: string }): Code =>
    s("filter", test, object([entry("description", quote(expected))]));
  return {
    number: (constraints) => piped(numberFor(constraints), limits(constraints, BOUNDS).map(limit)),
    string: (constraints) => {
      const [lengths, counted] = lengthChecks(constraints, module);
      const simple = limits(lengths, { minLength: "minLength", maxLength: "maxLength" }).map(limit);
      return piped(member("String"), [...simple, ...counted.map(filter), ...pattern(constraints.pattern)]);
    },
    array: (item, { minItems, ...constraints }) => {
      // `minItems` throws when it is given 0.
      const sizes = limits(
        { ...constraints, minItems: minItems || undefined },
        { minItems: "minItems", maxItems: "maxItems" },
      );
      return list(piped(s("Array", item), [...sizes.map(limit), ...uniqueness(constraints, module).map(filter)]));
    },
    tupleWithRest: (items, rest) => list(s("Tuple", array(items), rest)),
    literal: (values) => s("Literal", ...values.map(scalarText)),
    nativeEnum: (name) => s("Enums", name),
    map: (value) => s("Record", object([entry("key", member("String")), entry("value", value)])),
    otherTag: (tags) => piped(member("String"), pattern(otherThan(tags))),
    withDefault: (schema, { isConstant, held }) =>
      s("optionalWith", schema, object([entry("default", isConstant ? arrow("()", held()) : held())])),
    convert: (conversion) => {
      const functions = bothWays(conversion.decode, encoderOf(conversion));
      const transform = conversion.canFail ? module.use("tryTransform") : member("transform");
      return call(transform, conversion.from, held(conversion, "FromSelf"), functions);
    },
    isInvariant: true,
  };
}

function spellBoth(isEffect3: boolean, emitter: Emitter): Omit<Spelling, Different> {
  const { module, options } = emitter;
  const { member, s, list } = words(emitter);
  const listed = (name: string, members: readonly Code[]): Code =>
    isEffect3 ? s(name, ...members) : s(name, array(members));
  const schemaType = (name: string): string => member(`${isEffect3 ? "Schema" : "Codec"}<${name}, unknown>`);
  const typed = (schema: Code, name: string): Code =>
    cast(isEffect3 ? cast(schema, "unknown") : schema, schemaType(name));
  // Effect takes this as an option of the call.
  const rejects = options.unknownKeys === "reject";
  const isStruct = ({ others }: Shape): boolean => others === (rejects ? "reject" : "strip");
  const objectOf = (shape: Shape): Code => {
    const { others } = shape;
    const fields = fieldsObject(shape, (schema) => s("optional", schema), "fields");
    if (isStruct(shape)) return s("Struct", fields);
    if (others === "reject" || typeof others === "object") {
      return call(module.use("withRest"), s("Struct", fields), others === "reject" ? member("Never") : others.rest);
    }
    return isEffect3
      ? s("Struct", fields, object([entry("key", member("String")), entry("value", member("Unknown"))]))
      : s("StructWithRest", s("Struct", fields), array([s("Record", member("String"), member("Unknown"))]));
  };
  return {
    scalar: (kind) => (kind === "unknown" && isEffect3 ? module.use("present") : member(SCALARS[kind])),
    wideNumber: () => listed("Union", [member("Finite"), member(isEffect3 ? "BigIntFromSelf" : "BigInt")]),
    tuple: (items) => list(listed("Tuple", items)),
    object: objectOf,
    isExtendable: isStruct,
    // A converted member may take any value, so null has to be tried before it.
    nullable: (schema, form) => (form === "native" ? s("NullOr", schema) : listed("Union", [member("Null"), schema])),
    union: (members) => listed("Union", members),
    tagged: ({ variants, catchAll }) => listed("Union", [...variants, ...(catchAll ? [catchAll] : [])]),
    lazy: (schema, name) => s("suspend", arrow(`(): ${schemaType(name)}`, isEffect3 ? cast(schema, "never") : schema)),
    brand: (schema, name) => method(schema, "pipe", s("brand", quote(name))),
    adapt: ({ decode, encode }) => call(module.use("adapt"), bothWays(decode, encode())),
    checksResults: true,
    schemaType,
    typed,
    outputType: (schema) => `typeof ${schema}.Type`,
    decodeWith: rejects ? "decodeStrictly" : "decodeWith",
    decodeRoot: (schema, value) => {
      const settings = rejects ? [object([entry("onExcessProperty", '"error"')])] : [];
      return call(`${member("decodeUnknownSync")}(${schema})`, value, ...settings);
    },
    encodeRoot: (schema, value) => call(`${member("encodeSync")}(${schema})`, value),
  };
}
