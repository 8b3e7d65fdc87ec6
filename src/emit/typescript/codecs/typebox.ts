import type { Scalar } from "../../../model/json.js";
import type { Constraints, Type } from "../../../model/model.js";
import { childrenOf } from "../../../model/walk.js";
import { type Doc, phraseText } from "../../layout/doc.js";
import type { Kind } from "../adapters/kinds.js";
import type { Backend } from "../schemas/backend.js";
import { bothWays, encoderOf, fieldsObject, otherThan, valueList } from "../schemas/parts.js";
import { array, type Code, call, docOf, entry, method, object } from "../syntax/expressions.js";
import { capitalized, quote, scalarText } from "../syntax/literals.js";
import { earlyTypebox1Helpers, typebox0Helpers, typebox1Helpers } from "./typebox-helpers.js";
import type { Since } from "./version.js";

/** What 0.34 has in place of `format: "date-time"`, since it refuses every value of a format that nobody registered. */
const TIMESTAMP = String.raw`^\d{4}-\d\d-\d\d[Tt]\d\d:\d\d:\d\d`;

/**
 * Whether a type needs more than `Value.Errors` and a trimmed copy. That goes wrong on free keys, on defaults, on unions
 * of more than scalars, and on the length and pattern of a string.
 */
function needsWalk(type: Type): boolean {
  if (type.kind === "mixed")
    return type.members.some((member) => member.kind === "ref" || childrenOf(member).length > 0);
  if (type.kind === "string") return type.constraints !== undefined;
  if (type.kind === "object")
    return type.rest !== undefined || type.properties.some((one) => one.default !== undefined);
  return type.kind === "tagged" || type.kind === "shaped" || type.kind === "map";
}

/** The one JSON Schema type of these kinds of value, if they have one. */
function jsonType(kinds: readonly Kind[]): string | undefined {
  const [kind, ...others] = kinds;
  return others.length === 0 && kind !== "other" ? kind : undefined;
}

/** `typebox` 1, and `@sinclair/typebox` 0.34 before it. */
export function typebox(since: Since): Backend {
  const isLegacy = !since(1);
  const isEarly = !isLegacy && !since(1, 4);
  const from = isLegacy ? "@sinclair/typebox" : "typebox";
  const types = ["StaticDecode", "TCodec", "TSchema", "TUnknown", "TUnsafe"].map((name) => [
    name,
    { from, name, typeOnly: true },
  ]);
  return {
    imports: {
      ...Object.fromEntries(types),
      Type: { from, name: "Type" },
      KindGuard: { from, name: "KindGuard" },
      TransformKind: { from, name: "TransformKind" },
      Value: { from: `${from}/value`, name: "Value" },
    },
    twoWay: true,
    exactOptionals: true,
    helpers: isLegacy ? typebox0Helpers : isEarly ? earlyTypebox1Helpers : typebox1Helpers,
    spelling: ({ module, options, analysis }) => {
      const t = (name: string, ...args: Code[]): Code => call(`${module.use("Type")}.${name}`, ...args);
      const settings = (entries: readonly Doc[]): Code[] => (entries.length === 0 ? [] : [object(entries)]);
      // TypeBox is JSON Schema, so its options are the constraints themselves.
      const keywords = ({ integer: _, ...constraints }: Constraints): Code[] =>
        settings(
          Object.entries(constraints).flatMap(([keyword, value]) =>
            value === undefined ? [] : [entry(keyword, scalarText(value))],
          ),
        );
      const typed = (schema: Code, name: string): Code => call(`${module.use("typed")}<${name}>`, schema);
      const list = (schema: Code): Code => {
        if (!options.readonly) return schema;
        return since(1, 4) ? t("Immutable", schema) : call(module.use("immutable"), schema);
      };
      const union = (members: readonly Code[]): Code =>
        members.length === 1 ? (members[0] as Code) : t("Union", array(members));
      const literal = (values: readonly Scalar[]): Code =>
        union(values.map((value) => t("Literal", scalarText(value))));
      let hasCodecs = false;
      return {
        scalar: (kind) => t(kind === "any" ? "Unknown" : capitalized(kind)),
        number: (constraints) => t(constraints.integer ? "Integer" : "Number", ...keywords(constraints)),
        string: (constraints) => t("String", ...keywords(constraints)),
        wideNumber: (type) => typed(t(capitalized(type)), "number | bigint"),
        timestamp: () =>
          t("String", object([isLegacy ? entry("pattern", quote(TIMESTAMP)) : entry("format", '"date-time"')])),
        literal,
        enum: (values) => (isLegacy ? literal(values) : t("Enum", valueList(values))),
        nativeEnum: (name) => t("Enum", name),
        array: (item, constraints) => list(t("Array", item, ...keywords(constraints))),
        tuple: (items) => list(t("Tuple", array(items))),
        map: (value) => {
          const isScalar = /^\w+\.\w+\(\)$/.test(phraseText(docOf(value)) ?? "");
          return isEarly && !isScalar ? call(module.use("recordOf"), value) : t("Record", t("String"), value);
        },
        object: (shape) => {
          const { others } = shape;
          const allowed =
            typeof others === "object" ? others.rest : { strip: undefined, keep: "true", reject: "false" }[others];
          const fields = fieldsObject(shape, (schema) => t("Optional", schema), "properties");
          return t(
            "Object",
            fields,
            ...settings(allowed === undefined ? [] : [entry("additionalProperties", allowed)]),
          );
        },
        isExtendable: () => true,
        // A converted member may take any value, so null has to be tried before it.
        nullable: (schema, form) => union(form === "native" ? [schema, t("Null")] : [t("Null"), schema]),
        union,
        tagged: ({ variants, catchAll }) => t("Union", array([...variants, ...(catchAll ? [catchAll] : [])])),
        otherTag: (tags) => t("String", ...keywords({ pattern: otherThan(tags) })),
        triesVariants: true,
        // The walk picks a member by its kind and its tags, which do not tell overlapping arrays or objects apart.
        refuses: (type) =>
          type.kind === "mixed" &&
          type.overlapping === true &&
          type.members.some((member) => childrenOf(analysis.resolve(member)).length > 0),
        cycles: {
          canHold: (group) => group.every(({ name }) => /^\w+$/.test(name)),
          convert: true,
          ref: (name) => typed(t("Ref", quote(name)), name),
          define: (definitions) => definitions,
          take: (definitions, name) =>
            typed(
              isLegacy
                ? method(t("Module", definitions), "Import", quote(name))
                : t("Cyclic", definitions, quote(name)),
              name,
            ),
        },
        withDefault: (schema, { wire }) => call(module.use("withDefault"), schema, wire()),
        brand: typed,
        convert: (conversion) => {
          hasCodecs = true;
          const start = t(isLegacy ? "Transform" : "Codec", conversion.from);
          return method(method(start, "Decode", conversion.decode), "Encode", encoderOf(conversion));
        },
        adapt: ({ wire, members, decode, encode }) => {
          hasCodecs = true;
          // To TypeBox this stays an unknown, so only the functions here convert it. To Ajv it has a structure.
          const type = jsonType(wire);
          const kind = type === undefined ? [] : [entry("type", quote(type))];
          const schema = t("Unknown", ...settings(members ? [entry("allOf", array([union(members())]))] : kind));
          return call(module.use("adapt"), schema, bothWays(decode, encode()));
        },
        schemaType: (name) => `${module.use("Typed")}<${name}>`,
        typed,
        isInvariant: true,
        outputType: (schema) => `${module.use("StaticDecode")}<typeof ${schema}>`,
        decodeRoot: (schema, value) => {
          const isRecursive = analysis.model.declarations.some((declaration) => analysis.isRecursive(declaration));
          const walks = hasCodecs || isRecursive || analysis.anywhere(needsWalk);
          return call(module.use(walks ? "decodeWith" : "validate"), schema, value);
        },
        encodeRoot: (schema, value) => call(module.use("encodeWith"), schema, value),
      };
    },
  };
}
