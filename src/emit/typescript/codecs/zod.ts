import type { Constraints } from "../../../model/model.js";
import type { Emitter } from "../emitter.js";
import { riskyKeys } from "../runtime/library.js";
import type { Backend, Conversion, Mark, Shape, Spelling } from "../schemas/backend.js";
import {
  bothWays,
  fieldsObject,
  inferable,
  isWithinSafeIntegers,
  lengthChecks,
  limits,
  markTest,
  otherThan,
  type Refinement,
  regExp,
  uniqueness,
  valueList,
} from "../schemas/parts.js";
import { array, arrow, binary, type Code, call, cast, entry, method, object } from "../syntax/expressions.js";
import { quote, scalarText } from "../syntax/literals.js";
import type { Since } from "./version.js";
import { type Dialect, schemaType, zodHelpers } from "./zod-helpers.js";

const OBJECTS = { strip: "object", keep: "looseObject", reject: "strictObject" };

/** `z.union` runs every variant, so past this many a switch on the tag takes its place. */
const MOST_TRIED = 12;

/** A check as a method of Zod's names it, with its arguments. */
type Check = readonly [name: string, ...args: Code[]];

/** Zod, from 3.23 on, and its functional form Zod Mini. */
export function zod(since: Since, isMini: boolean): Backend {
  // Early releases of Zod 4 take an object with a key `constructor` for an instance of a class.
  const keys = since(4) && !since(4, 5) ? riskyKeys.protoAndConstructor : riskyKeys.proto;
  const dialect = { isMini, isZod3: !isMini && !since(4), twoWay: since(4, 1), riskyKeys: keys };
  return {
    imports: { z: { from: isMini ? "zod/mini" : "zod", name: "*" } },
    twoWay: dialect.twoWay,
    riskyKeys: dialect.riskyKeys,
    helpers: zodHelpers(dialect),
    brandMark: (module) => (name) => `${module.use("z")}.${dialect.isZod3 ? "BRAND" : "core.$brand"}<${quote(name)}>`,
    // From 4.5 on, Zod requires the key of an `unknown` and the seconds of a timestamp, and counts code points.
    spelling: (emitter) => spell(dialect, since(4, 5), emitter),
  };
}

function spell(dialect: Dialect, isExact: boolean, { module, options, analysis, environment }: Emitter): Spelling {
  const { isMini, isZod3, twoWay } = dialect;
  const z = (name: string, ...args: Code[]): Code => call(`${module.use("z")}.${name}`, ...args);
  const typeOf = (held: string): string => schemaType(dialect, module.use("z"), held);
  /** A method in Zod is a function in Zod Mini. */
  const wrap = (schema: Code, name: string, ...args: Code[]): Code =>
    isMini ? z(name === "default" ? "_default" : name, schema, ...args) : method(schema, name, ...args);
  const checked = (schema: Code, checks: readonly Check[]): Code => {
    if (!isMini) return checks.reduce((inner, [name, ...args]) => method(inner, name, ...args), schema);
    return checks.length === 0 ? schema : method(schema, "check", ...checks.map(([name, ...args]) => z(name, ...args)));
  };
  const refine = ({ test, expected }: Refinement): Check => ["refine", test, quote(`Expected ${expected}`)];
  const [shortest, longest] = isMini ? ["minLength", "maxLength"] : ["min", "max"];
  const described = (schema: Code, key: string, value: string): Code => {
    const meta = object([entry(key, quote(value))]);
    return isMini
      ? method(schema, "register", `${module.use("z")}.globalRegistry`, meta)
      : method(schema, "meta", meta);
  };
  const frozen = (schema: Code): Code => (options.readonly ? wrap(schema, "readonly") : schema);
  const union = (members: readonly Code[]): Code =>
    members.length === 1 ? (members[0] as Code) : z("union", array(members));
  const present = (): Code => (isExact ? z("unknown") : module.use("present"));

  const number = ({ integer, ...constraints }: Constraints): Code => {
    const [minimum, maximum] = isMini ? ["gte", "lte"] : ["min", "max"];
    const bounds = limits(constraints, { minimum, exclusiveMinimum: "gt", maximum, exclusiveMaximum: "lt" });
    // JSON.parse reads 1e999 as Infinity, which Zod 3 takes for a number.
    if (isZod3) return checked(method(z("number"), integer ? "int" : "finite"), bounds);
    if (!integer) return checked(z("number"), bounds);
    return checked(isWithinSafeIntegers(constraints) ? z("int") : module.use("integer"), bounds);
  };

  const string = (constraints: Constraints): Code => {
    const [lengths, counted] = isExact ? [constraints, []] : lengthChecks(constraints, module);
    const pattern: Check[] = constraints.pattern === undefined ? [] : [["regex", regExp(constraints.pattern)]];
    return checked(z("string"), [
      ...limits(lengths, { minLength: shortest, maxLength: longest }),
      ...pattern,
      ...counted.map(refine),
    ]);
  };

  const objectOf = (shape: Shape): Code => {
    const { bases, others } = shape;
    const optional = (schema: Code): Code => wrap(schema, "optional");
    const [base] = bases;
    if (base !== undefined && bases.length === 1 && others === options.unknownKeys) {
      return wrap(base, "extend", fieldsObject({ ...shape, bases: [] }, optional));
    }
    const fields = fieldsObject(shape, optional, "shape");
    if (typeof others === "object") return wrap(z("object", fields), "catchall", others.rest);
    if (!isZod3 || others === "strip") return z(OBJECTS[others], fields);
    return method(z("object", fields), others === "keep" ? "passthrough" : "strict");
  };

  /** Zod finds the variant to encode by the key of the tag. Where that fails, it tries each in turn. */
  const guard = (mark: Mark | undefined): Code[] =>
    mark === undefined || mark.isWireTag ? [] : [markTest(mark, module)];

  const convert = ({ from, scalar, typeName, mark, canFail, encode, ...conversion }: Conversion): Code => {
    const given = isMini && encode === undefined ? inferable(conversion.decode) : conversion.decode;
    const decode = canFail ? call(module.use("orIssue"), given) : given;
    if (encode === undefined)
      return isMini ? z("pipe", from, z("transform", decode)) : method(from, "transform", decode);
    const held = scalar === undefined ? z(`custom<${typeName}>`, ...guard(mark)) : z(scalar);
    return z("codec", from, held, bothWays(decode, encode()));
  };

  /** Zod's own check of a timestamp, within the years of four digits. `new Date` may misread digits past milliseconds. */
  const isoDate = (): Code => {
    const date = (text: Code): Code => call(`new ${module.global("Date")}`, text);
    const format = z("iso.datetime", object([entry("offset", "true")]));
    const upper = isMini
      ? method(z("string"), "check", z("toUpperCase"), format)
      : method(method(z("string"), "toUpperCase"), "check", format);
    const held = checked(z("date"), [
      [isMini ? "gte" : "min", date('"0000-01-01T00:00:00.000Z"')],
      [isMini ? "lte" : "max", date('"9999-12-31T23:59:59.999Z"')],
    ]);
    return z(
      "codec",
      upper,
      held,
      bothWays(
        arrow("(text)", date(method("text", "replace", String.raw`/(\.\d{3})\d+/`, '"$1"'))),
        arrow("(date)", method("date", "toISOString")),
      ),
    );
  };

  return {
    scalar: (kind) => (kind === "unknown" ? present() : z(kind === "any" ? "unknown" : kind)),
    number,
    string,
    // `z.toJSONSchema` refuses `z.bigint()`.
    wideNumber: (type) => (isZod3 ? union([z("number"), z("bigint")]) : described(z("unknown"), "type", type)),
    literal: (values) => {
      if (values.length > 1 && values.every((value) => typeof value === "string")) return z("enum", valueList(values));
      if (values.length > 1 && !isZod3) return z("literal", valueList(values));
      return union(values.map((value) => z("literal", scalarText(value))));
    },
    nativeEnum: (name) => z(isZod3 ? "nativeEnum" : "enum", name),
    array: (item, constraints) => {
      const sizes = limits(constraints, { minItems: shortest, maxItems: longest });
      return frozen(checked(z("array", item), [...sizes, ...uniqueness(constraints, module).map(refine)]));
    },
    tuple: (items) => frozen(z("tuple", array(items))),
    tupleWithRest: (items, rest) =>
      frozen(isZod3 ? method(z("tuple", array(items)), "rest", rest) : z("tuple", array(items), rest)),
    map: (value) => z("record", z("string"), value),
    object: objectOf,
    isExtendable: ({ others }) => others === options.unknownKeys,
    nullable: (schema) => wrap(schema, "nullable"),
    union,
    tagged: ({ typeName, key, variants, catchAll, isBare, isOpaque }) => {
      // Before 4.1, a discriminated union sees no tag beneath a conversion.
      if (!twoWay && !isBare) return union([...variants, ...(catchAll ? [catchAll] : [])]);
      const known = z("discriminatedUnion", quote(key), isOpaque ? cast(array(variants), "never") : array(variants));
      const whole = catchAll === undefined ? known : union([known, catchAll]);
      return isOpaque ? cast(whole, typeOf(typeName)) : whole;
    },
    refuses: (type, formOf) => {
      if (type.kind !== "tagged" || twoWay) return false;
      const own = analysis.unions.ownVariants(type);
      const isBare =
        own.length === type.variants.length &&
        own.every(
          ({ type, tags }) =>
            formOf(type) === "native" && (tags.length === 1 || tags.every((tag) => typeof tag === "string")),
        );
      const isRecursive = type.variants.some(({ id }) => analysis.isRecursive(analysis.declaration(id)));
      return !isBare && (isRecursive || type.variants.length > MOST_TRIED);
    },
    // Without `abort`, Zod would report this check where a known variant has failed.
    otherTag: (tags) =>
      isZod3
        ? z(
            "custom<string>",
            arrow("(tag)", binary("&&", 'typeof tag === "string"', call(`${regExp(otherThan(tags))}.test`, "tag"))),
          )
        : checked(z("string"), [["regex", regExp(otherThan(tags)), object([entry("abort", "true")])]]),
    lazy: (schema, name) => z("lazy", arrow(`(): ${typeOf(name)}`, schema)),
    // Zod 4's `default` is not decoded, and one array would be shared by every result.
    withDefault: (schema, { isConstant, wire }) => wrap(schema, isZod3 || isConstant ? "default" : "prefault", wire()),
    orElse: (schema, { held }) => {
      const caught = wrap(schema, "catch", held());
      return isExact ? wrap(caught, "nonoptional") : wrap(present(), "pipe", caught);
    },
    // In between, the type of `catch` does not fit a pipe.
    memberOr:
      isExact || isZod3 ? (members, other) => wrap(z("string"), "pipe", wrap(members, "catch", other)) : undefined,
    brand: (schema, name) => {
      const branded = method(schema, `brand<${quote(name)}>`);
      // A brand changes only the output's type, which TypeScript finds at odds with the schema's methods.
      return environment.isolatedDeclarations ? cast(cast(branded, "unknown"), typeOf(name)) : branded;
    },
    convert,
    adapt: ({ decode, encode }) => call(module.use("adapt"), twoWay ? bothWays(decode, encode()) : decode),
    checksResults: twoWay,
    timestamp: () => (isZod3 ? z("string") : described(z("string"), "format", "date-time")),
    isoDate: isExact ? isoDate : undefined,
    schemaType: typeOf,
    typed: (schema, name) => cast(schema, typeOf(name)),
    outputType: (schema) => `${module.use("z")}.output<typeof ${schema}>`,
    wireType: (schema) => `${module.use("z")}.input<typeof ${schema}>`,
    decodeRoot: (schema, value) => method(schema, "parse", value),
    encodeRoot: twoWay ? (schema, value) => z("encode", schema, value) : undefined,
  };
}
