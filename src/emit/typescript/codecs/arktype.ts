import type { Scalar } from "../../../model/json.js";
import type { Constraints, Type } from "../../../model/model.js";
import { contains } from "../../../model/walk.js";
import { nonNull } from "../adapters/decode.js";
import { type Kind, parsedKinds, programKinds } from "../adapters/kinds.js";
import type { Emitter } from "../emitter.js";
import { riskyKeys } from "../runtime/library.js";
import type { Backend, Conversion, Form, Shape, Spelling } from "../schemas/backend.js";
import { bothWays, lengthChecks, limits, otherThan, type Refinement, regExp, uniqueness } from "../schemas/parts.js";
import { isVerbatim } from "../schemas/values.js";
import { array, type Code, call, cast, entry, memberText, method, object } from "../syntax/expressions.js";
import { quote, scalarText } from "../syntax/literals.js";
import { arktype2Helpers, arktype3Helpers } from "./arktype-helpers.js";
import type { Since } from "./version.js";

/** The text of a definition that is a string, such as `"number[]"`. Those hold nothing that needs an escape. */
const textOf = (code: Code): string | undefined =>
  typeof code === "string" && code.startsWith('"') ? code.slice(1, -1) : undefined;

/** Whether code makes a `Type`, and is not a mere definition, which has no methods. */
const isType = (code: Code): boolean =>
  typeof code === "string" ? !/^["/]/.test(code) : code.form !== "object" && code.form !== "array";

const isPlainLiteral = (value: Scalar): boolean =>
  typeof value === "string" ? /^[\w .:/+-]*$/.test(value) : /^(true|false|-?\d{1,15})$/.test(String(value));

function arrayOf(item: Code): Code {
  if (isType(item)) return method(item, "array");
  const text = textOf(item);
  return text === undefined ? array([item, '"[]"']) : quote(/[|<>]/.test(text) ? `(${text})[]` : `${text}[]`);
}

const ANY_KIND = ["string", "number", "bigint", "boolean", "object", "null"];
const NOT_FINITE = ["number.Infinity", "number.NegativeInfinity", "number.NaN"];
const HELD = { string: "string", number: "number", boolean: "boolean", bigint: "bigint", date: "Date" };

/** The most declarations in one scope. TypeScript parses a scope's strings in types, and gives up on a large one. */
const LARGEST_SCOPE = 12;

/** ArkType throws where no value fits the limits. */
function isUnsatisfiable(constraints: Constraints): boolean {
  const {
    minimum = -Infinity,
    maximum = Infinity,
    exclusiveMinimum = -Infinity,
    exclusiveMaximum = Infinity,
  } = constraints;
  const { minLength = 0, maxLength = Infinity, minItems = 0, maxItems = Infinity } = constraints;
  if (exclusiveMinimum >= Math.min(maximum, exclusiveMaximum) || minimum >= exclusiveMaximum) return true;
  return minimum > maximum || minLength > maxLength || minItems > maxItems;
}

/** ArkType refuses a union whose converted member could take what another does. */
function refuses(type: Type, formOf: (type: Type) => Form, twoWay: boolean, { analysis }: Emitter): boolean {
  if ("constraints" in type && type.constraints !== undefined) return isUnsatisfiable(type.constraints);
  // An index signature applies to the known keys too.
  if (type.kind === "object") return type.rest !== undefined && type.rest.kind !== "unknown";
  if (type.kind === "shaped") {
    const markers = type.variants.flatMap(({ key, type }) => {
      const variant = analysis.resolve(type);
      return variant.kind === "object" ? variant.properties.filter((property) => property.key === key) : [];
    });
    const isRenamed = type.variants.some((variant) => formOf(variant.type) !== "native");
    return (twoWay && isRenamed) || markers.some((marker) => parsedKinds(marker.type, analysis).includes("other"));
  }
  if (type.kind !== "mixed") return false;
  const sides = [parsedKinds, ...(twoWay ? [programKinds] : [])];
  const other = nonNull(type);
  if (other !== undefined) {
    const takesNull = (kinds: readonly Kind[]): boolean => kinds.includes("null") || kinds.includes("other");
    return formOf(other) !== "native" && sides.some((kindsOf) => takesNull(kindsOf(other, analysis)));
  }
  const isObject = (kind: Kind): boolean => kind === "array" || kind === "object" || kind === "date";
  return sides.some(
    (kindsOf) => type.members.flatMap((member) => kindsOf(member, analysis)).filter(isObject).length > 1,
  );
}

/** ArkType 2, which does not encode, and ArkType 3. */
export function arktype(since: Since): Backend {
  const twoWay = since(3);
  // Before 2.2, ArkType skips a morph in a tuple with a rest, and cannot spread an object in a scope.
  const isEarly = !since(2, 2);
  const from = "arktype";
  const types = ["ArkError", "Type", ...(isEarly ? [] : ["Out", "Traversal"])];
  return {
    imports: {
      ...Object.fromEntries(types.map((name) => [name, { from, name, typeOnly: true }])),
      type: { from, name: "type" },
      scope: { from, name: "scope" },
      codec: { from: "arktype/codecs", name: "codec" },
    },
    twoWay,
    mostKeys: 500,
    // These read as operators, and not all of them have an escape.
    unfitKeys: /^(\+|@|\.\.\.|[[\\].*|.*[?\\])$/s,
    ...(!twoWay && { riskyKeys: riskyKeys.inherited, alsoLosesKeysIn: "all objects" }),
    helpers: twoWay ? arktype3Helpers : arktype2Helpers(!isEarly),
    spelling: (emitter) => spell(twoWay, isEarly, emitter),
  };
}

function spell(twoWay: boolean, isEarly: boolean, emitter: Emitter): Spelling {
  const { module, options, analysis } = emitter;
  const type = (member = ""): string => module.use("type") + member;
  const asType = (code: Code): Code => (isType(code) ? code : call(type(), code));
  // A name in a scope means nothing to the methods of a Type from outside it.
  let isInScope = false;
  const or = (members: readonly Code[]): Code => {
    const texts = members.map(textOf);
    if (texts.every((text) => text !== undefined)) return quote(texts.join(" | "));
    return members.reduce((left, right) =>
      isType(left) && !isInScope ? method(left, "or", right) : array([left, '"|"', right]),
    );
  };
  const literal = (values: readonly Scalar[]): Code => {
    if (!values.every(isPlainLiteral)) return call(type(".enumerated"), ...values.map(scalarText));
    return quote(values.map((value) => (typeof value === "string" ? `'${value}'` : value)).join(" | "));
  };
  /** What a converted member takes, so that a union can tell it from the others. ArkType 3's `number` is finite. */
  const domains = (kinds: readonly Kind[]): string => {
    const any = twoWay ? [...ANY_KIND, ...NOT_FINITE] : [...ANY_KIND, "number.NaN"];
    const names = kinds.flatMap((kind) =>
      kind === "other" ? any : kind === "array" || kind === "date" ? "object" : kind,
    );
    return quote([...new Set(names)].join(" | ") || "never");
  };
  const limited = (start: Code, checks: readonly [string, string][], refinements: readonly Refinement[] = []): Code => {
    const bounded = checks.reduce((inner, [name, value]) => method(asType(inner), name, value), start);
    return refinements.reduce((inner, { test }) => method(asType(inner), "narrow", test), bounded);
  };
  const onlyObjects = (definition: Code): Code => array([definition, '":"', module.use("notArray")]);
  // An optional property may hold undefined, as far as its type goes, and ArkType checks what it encodes.
  const encodes = twoWay && analysis.model.declarations.some((declaration) => analysis.converts(declaration.type));
  // The types of what is encoded must also agree on being read-only.
  const reshapes = analysis.anywhere(
    (type) =>
      type.kind === "fallback" ||
      (type.kind === "object" &&
        type.properties.some((one) => one.nullAsAbsent || one.aliases || one.default !== undefined)),
  );
  const freezes = options.readonly && twoWay && (encodes || reshapes);
  const frozen = (list: Code): Code => (freezes ? method(asType(list), "readonly") : list);
  const schemaType = (name: string): string => `${module.use("Decoding")}<${name}>`;
  const typed = (schema: Code, name: string): Code => cast(cast(asType(schema), "unknown"), schemaType(name));

  /** Whether a type is spelled with the methods of a Type, which a scope's definitions do not have. */
  const needsTypes = (type: Type): boolean => {
    if (type.kind === "object") return isEarly && type.bases !== undefined;
    return (type.kind === "tagged" && type.open) || (type.kind === "array" && type.constraints !== undefined);
  };

  const objectOf = ({ bases, fields, others, fitsArray }: Shape): Code => {
    const policy = others === "strip" ? '"delete"' : others === "reject" ? '"reject"' : undefined;
    const entries = fields.map(({ key, schema, optional }) => {
      const takesUndefined = optional && encodes && schema !== '"unknown"' && schema !== '"never"';
      // ArkType 2 reports a `never` without its path.
      if (optional && !twoWay && schema === '"never"') return entry(`${key}?`, '"undefined"');
      return entry(optional ? `${key}?` : key, takesUndefined ? or([schema, '"undefined"']) : schema);
    });
    const inherited =
      bases.length === 0
        ? []
        : [
            entry(
              "...",
              bases.slice(1).reduce<Code>((all, base) => method(all, "merge", base), bases[0] as string),
            ),
          ];
    const definition = object([...inherited, ...(policy === undefined ? [] : [entry("+", policy)]), ...entries], true);
    return fitsArray ? onlyObjects(definition) : definition;
  };

  const convert = ({ from, scalar, mark, program, typeName, canFail, encode, ...conversion }: Conversion): Code => {
    if (canFail && !twoWay) return call(module.use("tryPipe"), asType(from), conversion.decode);
    const decode = canFail ? call(module.use("orError"), conversion.decode) : conversion.decode;
    if (encode === undefined) return method(asType(from), "pipe", decode);
    const shown = mark?.values ? object([entry(mark.name, literal(mark.values))]) : domains(program);
    const held = scalar === undefined ? method(call(type(), shown), `as<${typeName}>`) : quote(HELD[scalar]);
    return call(module.use("codec"), from, held, bothWays(decode, encode()));
  };

  return {
    scalar: (kind) => quote(kind === "any" ? "unknown" : kind),
    number: (constraints) => {
      const start = constraints.integer ? '"number.integer"' : twoWay ? '"number"' : module.use("finiteNumber");
      const words = {
        minimum: "atLeast",
        exclusiveMinimum: "moreThan",
        maximum: "atMost",
        exclusiveMaximum: "lessThan",
      };
      return limited(start, limits(constraints, words));
    },
    string: (constraints) => {
      const [lengths, counted] = lengthChecks(constraints, module);
      const pattern: [string, string][] =
        constraints.pattern === undefined ? [] : [["matching", regExp(constraints.pattern)]];
      return limited(
        '"string"',
        [...limits(lengths, { minLength: "atLeastLength", maxLength: "atMostLength" }), ...pattern],
        counted,
      );
    },
    wideNumber: () => '"number | bigint"',
    literal,
    nativeEnum: (name) =>
      twoWay
        ? call(type(".valueOf"), name)
        : call(type(".enumerated"), `...${module.global("Object")}.values(${name})`),
    array: (item, constraints) =>
      frozen(
        limited(
          arrayOf(item),
          limits(constraints, { minItems: "atLeastLength", maxItems: "atMostLength" }),
          uniqueness(constraints, module),
        ),
      ),
    tuple: (items) => frozen(array(items)),
    tupleWithRest: isEarly ? undefined : (items, rest) => frozen(array([...items, '"..."', arrayOf(rest)])),
    map: (value) => onlyObjects(object([entry("[string]", value)])),
    object: objectOf,
    isExtendable: ({ others, fitsArray }) => others === options.unknownKeys && !fitsArray,
    nullable: (schema) => or([schema, '"null"']),
    union: or,
    tagged: ({ variants, catchAll }) => {
      const all = [...variants, ...(catchAll ? [catchAll] : [])];
      return !isEarly && all.every(isType) ? call(type(".or"), ...all) : or(all);
    },
    otherTag: (tags) => regExp(otherThan(tags)),
    refuses: (type, formOf) => {
      // Before 2.2, a morph on a union takes the place of those inside its members.
      const pipesUnion =
        isEarly && (type.kind === "fallback" || type.kind === "custom") && !isVerbatim(type.of, emitter);
      return pipesUnion || refuses(type, formOf, twoWay, emitter);
    },
    cycles: {
      canHold: (group, formOf) =>
        !freezes &&
        group.length <= LARGEST_SCOPE &&
        group.every(
          ({ name, type }) => /^[A-Z]\w*$/.test(name) && formOf(type) === "native" && !contains(type, needsTypes),
        ),
      ref: (name) => {
        isInScope = true;
        return quote(name);
      },
      define: (definitions) => {
        isInScope = false;
        return method(call(module.use("scope"), definitions), "export");
      },
      take: memberText,
    },
    declared: asType,
    constantDefaults: true,
    withDefault: (schema, { wire }) => array([schema, '"="', wire()]),
    // `as` would hide a conversion.
    brand: (schema, name) => (textOf(schema) ? method(asType(schema), `as<${name}>`) : typed(schema, name)),
    convert,
    adapt: ({ wire, program, decode, encode }) =>
      call(module.use("adapt"), domains(wire), ...(twoWay ? [domains(program), bothWays(decode, encode())] : [decode])),
    checksResults: twoWay,
    schemaType,
    typed,
    isInvariant: true,
    outputType: (schema) => `typeof ${schema}.infer`,
    decodeRoot: (schema, value) => method(schema, "assert", value),
    encodeRoot: twoWay ? (schema, value) => call(module.use("encodeWith"), schema, value) : undefined,
  };
}
