import type { Type } from "../../../model/model.js";
import { childrenOf } from "../../../model/walk.js";
import type { Backend } from "../schemas/backend.js";
import { bothWays, shapeOf, valueList } from "../schemas/parts.js";
import { array, type Code, call, entry, method, object } from "../syntax/expressions.js";
import { capitalized, quote, scalarText } from "../syntax/literals.js";
import { typeboxHelpers } from "./typebox-helpers.js";

const from = "typebox";

/** Whether `Value.Errors` and `Value.Clean` go wrong on a type: on free keys, and on unions of more than scalars. */
function needsWalk(type: Type): boolean {
  if (type.kind === "mixed")
    return type.members.some((member) => member.kind === "ref" || childrenOf(member).length > 0);
  return type.kind === "tagged" || type.kind === "map";
}

export const typebox: Backend = {
  imports: {
    Type: { from, name: "Type" },
    StaticDecode: { from, name: "StaticDecode", typeOnly: true },
    TProperties: { from, name: "TProperties", typeOnly: true },
    TSchema: { from, name: "TSchema", typeOnly: true },
    TUnsafe: { from, name: "TUnsafe", typeOnly: true },
    Value: { from: "typebox/value", name: "Value" },
  },
  twoWay: true,
  exactOptionals: true,
  helpers: typeboxHelpers,
  spelling: ({ module, options, analysis }) => {
    const t = (name: string, ...args: Code[]): Code => call(`${module.use("Type")}.${name}`, ...args);
    const list = (schema: Code): Code => (options.readonly ? t("Immutable", schema) : schema);
    const others = { strip: [], keep: ["true"], reject: ["false"] }[options.unknownKeys];
    const settings = others.map((allowed) => object([entry("additionalProperties", allowed)]));
    const typed = (schema: Code, name: string): Code => call(`${module.use("typed")}<${name}>`, schema);
    let hasCodecs = false;
    return {
      scalar: (kind) => t(capitalized(kind)),
      literal: (values) => {
        const literals = values.map((value) => t("Literal", scalarText(value)));
        return literals.length === 1 ? (literals[0] as Code) : t("Union", array(literals));
      },
      enum: (values) => t("Enum", valueList(values)),
      nativeEnum: (name) => t("Enum", name),
      array: (item) => list(t("Array", item)),
      tuple: (items) => list(t("Tuple", array(items))),
      map: (value) => t("Record", t("String"), value),
      object: (fields) =>
        t(
          "Object",
          shapeOf(fields, (schema) => t("Optional", schema)),
          ...settings,
        ),
      // A converted member may take any value, so null has to be tried before it.
      nullable: (schema, form) => t("Union", array(form === "native" ? [schema, t("Null")] : [t("Null"), schema])),
      union: (members) => t("Union", array(members)),
      tagged: (_, variants) => t("Union", array(variants)),
      triesVariants: true,
      // An encoder that reaches into a group would throw on the other variants. A variant is picked by its first key,
      // and JavaScript puts keys that are integers before the tag.
      refuses: (union) => {
        const variants = union.kind === "tagged" ? analysis.unions.ownVariants(union) : [];
        const properties = variants.flatMap(({ type }) => analysis.objectOf(type).properties);
        return properties.some(({ layout, key }) => layout === "group" || /^\d+$/.test(key));
      },
      cycles: {
        canHold: (names) => names.every((name) => /^\w+$/.test(name)),
        ref: (name) => t("Ref", quote(name)),
        define: (definitions) => definitions,
        take: (definitions, name) => typed(t("Cyclic", definitions, quote(name)), name),
      },
      reshape: ({ from, decode, encode }) => {
        hasCodecs = true;
        return method(method(t("Codec", from), "Decode", decode), "Encode", encode());
      },
      adapt: (adapting) => {
        hasCodecs = true;
        const { type, wire } = adapting;
        const isIso = type.kind === "date" && type.formats.join() === "iso";
        const [kind] = wire;
        const isScalar = wire.length === 1 && (kind === "string" || kind === "number");
        const schema = t(
          isScalar ? capitalized(kind) : "Unknown",
          ...(isIso ? [object([entry("format", '"date-time"')])] : []),
        );
        return call(module.use("adapt"), schema, bothWays(adapting));
      },
      typed,
      decodeRoot: (schema) =>
        call(module.use(hasCodecs || analysis.anywhere(needsWalk) ? "decodeWith" : "validate"), schema, "value"),
      encodeRoot: (schema, value) => call(module.use("encodeWith"), schema, value),
    };
  },
};
