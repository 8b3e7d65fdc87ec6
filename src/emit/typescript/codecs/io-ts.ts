import type { Scalar } from "../../../model/json.js";
import type { Type } from "../../../model/model.js";
import { childrenOf } from "../../../model/walk.js";
import { nonNull } from "../adapters/decode.js";
import { riskyKeys } from "../runtime/library.js";
import type { Backend, FieldSchema, HeldScalar, Shape } from "../schemas/backend.js";
import {
  bothWays,
  encoderOf,
  fieldsObject,
  limits,
  markTest,
  regExp,
  uniqueness,
  valueList,
} from "../schemas/parts.js";
import { array, arrow, binary, type Code, call, cast, entry, object } from "../syntax/expressions.js";
import { quote, scalarText } from "../syntax/literals.js";
import type { Variant } from "../unions.js";
import { ioTsHelpers } from "./io-ts-helpers.js";

/** `t.tuple` and `t.intersection` have no type for more. */
const MOST_MEMBERS = 5;

const BOUNDS = { minimum: ">=", exclusiveMinimum: ">", maximum: "<=", exclusiveMaximum: "<" };

const isNever = (type: Type): boolean =>
  (type.kind === "literal" && type.values.length === 0) || (type.kind === "mixed" && type.members.length === 0);

/** io-ts 2, in its stable API. */
export const ioTs: Backend = {
  imports: { t: { from: "io-ts", name: "*" } },
  twoWay: true,
  exactOptionals: true,
  riskyKeys: riskyKeys.proto,
  // In copying an object, io-ts would make its key __proto__ the prototype.
  alsoLosesKeysIn: "objects whose values change",
  helpers: ioTsHelpers,
  spelling: ({ module, options, analysis }) => {
    const member = (name: string): string => `${module.use("t")}.${name}`;
    const t = (name: string, ...args: Code[]): Code => call(member(name), ...args);
    const schemaType = (name: string): string => member(`Type<${name}, unknown>`);
    const isRecursive = analysis.model.declarations.some((declaration) => analysis.isRecursive(declaration));
    const union = (members: readonly Code[]): Code =>
      members.length === 1 ? (members[0] as Code) : t("union", array(members));
    /** Each test names itself in an error. */
    const refined = (codec: Code, parameter: string, tests: readonly (readonly [test: Code, name: string])[]): Code =>
      tests.reduce((inner, [test, name]) => t("refinement", inner, arrow(`(${parameter})`, test), quote(name)), codec);
    const compared =
      (subject: () => Code, noun: string) =>
      ([operator, limit]: [string, string]) =>
        [binary(operator, subject(), limit), `${noun} ${operator} ${limit}`] as const;
    const literal = (values: readonly Scalar[]): Code => {
      if (values.length === 1) return t("literal", ...values.map(scalarText));
      const areKeys = values.every((value) => typeof value === "string" && /^[^\d_]/.test(value));
      if (!areKeys) return call(module.use("memberOf"), valueList(values));
      return t("keyof", object(values.map((value) => entry(String(value), "null"))));
    };
    const props = (name: string, fields: readonly FieldSchema[]): Code[] =>
      fields.length === 0
        ? []
        : [
            t(
              name,
              fieldsObject({ bases: [], fields }, (schema) => schema),
            ),
          ];
    const objectOf = ({ bases, fields, others, keys }: Shape): Code => {
      const required = fields.filter(({ optional }) => !optional);
      const optional = fields.filter(({ optional }) => optional);
      const strips = others === "strip";
      if (strips && bases.length === 0 && optional.length === 0) return props("strict", fields)[0] as Code;
      const inherited = bases.map((base) => (options.unknownKeys === "strip" ? `${base}.type` : base));
      const parts = [...inherited, ...props("type", required), ...props("partial", optional)];
      const intersect = (members: readonly Code[]): Code =>
        members.length > MOST_MEMBERS
          ? intersect([intersect(members.slice(0, MOST_MEMBERS)), ...members.slice(MOST_MEMBERS)])
          : t("intersection", array(members));
      const whole = parts.length === 1 ? (parts[0] as Code) : intersect(parts);
      if (others === "reject") return call(module.use("noOtherKeys"), whole, valueList(keys));
      return strips ? t("exact", whole) : whole;
    };
    /** A union encodes with the first member whose test passes. */
    const testFor = (scalar: HeldScalar): Code =>
      scalar === "date"
        ? arrow("(value)", binary("instanceof", "value", module.global("Date")))
        : member(`${scalar}.is`);
    return {
      scalar: (kind) => {
        // Only a key that must be absent comes here as `never`.
        if (kind === "never") return member("undefined");
        return kind === "unknown" ? module.use("present") : member(kind === "any" ? "unknown" : kind);
      },
      number: (constraints) => {
        const start = constraints.integer
          ? t("refinement", member("number"), `${module.global("Number")}.isInteger`, '"integer"')
          : module.use("finiteNumber");
        return refined(start, "value", limits(constraints, BOUNDS).map(compared(() => "value", "number")));
      },
      string: ({ pattern, ...constraints }) =>
        refined(member("string"), "text", [
          ...limits(constraints, { minLength: ">=", maxLength: "<=" }).map(
            compared(() => call(module.use("lengthOf"), "text"), "length"),
          ),
          ...(pattern === undefined
            ? []
            : [[call(`${regExp(pattern)}.test`, "text"), `text like ${pattern}`] as const]),
        ]),
      wideNumber: () => union([member("number"), member("bigint")]),
      literal,
      nativeEnum: (name) => call(module.use("memberOf"), call(`${module.global("Object")}.values`, name)),
      array: (item, constraints) => {
        const sizes = limits(constraints, { minItems: ">=", maxItems: "<=" }).map(
          compared(() => "items.length", "length"),
        );
        const list = refined(t(options.readonly ? "readonlyArray" : "array", item), "items", sizes);
        return uniqueness(constraints, module).reduce(
          (inner, { test, expected }) => t("refinement", inner, test, quote(expected)),
          list,
        );
      },
      tuple: (items) => {
        const tuple = t("tuple", array(items));
        return call(module.use("exactLength"), String(items.length), options.readonly ? t("readonly", tuple) : tuple);
      },
      map: (value) => t("record", member("string"), value),
      object: objectOf,
      intersectsBases: true,
      isExtendable: ({ others }) => others === options.unknownKeys && others !== "reject",
      // A converted member may take any value, and a first member that is recursive is looked into before it exists.
      nullable: (schema, form) =>
        union(form === "native" && !isRecursive ? [schema, member("null")] : [member("null"), schema]),
      union,
      tagged: ({ variants }) => union(variants),
      refuses: (type, formOf) => {
        // No codec takes one whose type is `never`.
        if ([type, ...childrenOf(type)].some((one) => isNever(analysis.resolve(one)))) return true;
        if (type.kind === "tuple") return type.items.length === 0 || type.items.length > MOST_MEMBERS;
        if (type.kind === "mixed")
          return isRecursive && !nonNull(type) && type.members.some(({ kind }) => kind === "ref");
        // An intersection with a record would apply that to the known keys too.
        if (type.kind === "object") return type.rest !== undefined && type.rest.kind !== "unknown";
        // io-ts finds a tag only as a single literal in a bare object, and otherwise decodes every variant in full.
        const isBare = ({ type, tags }: Variant): boolean => tags.length === 1 && formOf(type) === "native";
        return type.kind === "tagged" && (type.variants.length < 2 || !analysis.unions.ownVariants(type).every(isBare));
      },
      lazy: (schema, name) => t(`recursion<${name}, unknown>`, quote(name), arrow(`(): ${schemaType(name)}`, schema)),
      withDefault: (schema, { wire }) => call(module.use("withDefault"), schema, wire()),
      brand: (schema, name) =>
        call(module.use("convert"), schema, bothWays(arrow("(value)", cast("value", name)), arrow("(value)", "value"))),
      convert: (conversion) => {
        const { from, decode, scalar, mark } = conversion;
        // A tagged union of converted variants is adapted, so only a union by shape needs a test.
        const marked = mark && !mark.values ? [markTest(mark, module)] : [];
        const test = scalar === undefined ? marked : [testFor(scalar)];
        return call(module.use("convert"), from, bothWays(decode, encoderOf(conversion)), ...test);
      },
      adapt: ({ decode, encode }) => call(module.use("adapt"), bothWays(decode, encode())),
      schemaType,
      typed: (schema, name) => cast(schema, schemaType(name)),
      outputType: (schema) => member(`TypeOf<typeof ${schema}>`),
      decodeRoot: (schema, value) => call(module.use("decodeWith"), schema, value),
      encodeRoot: (schema, value) => call(`${schema}.encode`, value),
    };
  },
};
