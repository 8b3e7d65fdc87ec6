import { type JsonKind, kindOf } from "../../../model/json.js";
import type { MixedType, Property, ShapedType, TaggedType, Type } from "../../../model/model.js";
import { foreignKeys, keysOf, knownKeys, onTheWire, wireKinds } from "../../../model/wire.js";
import { either, typeInWords } from "../../../model/wording.js";
import type { KotlinDeclaration } from "../classes.js";
import type { Context } from "../context.js";
import { block, call, literal, quote, stacked } from "../syntax.js";
import type { Conversion } from "./conversion.js";
import { locate } from "./objects.js";
import { chain, expecting, read, write } from "./values.js";

/** The condition of a branch of `when` for each kind of JSON value. */
const conditions: Readonly<Record<JsonKind, string>> = {
  null: "null",
  boolean: "is Boolean",
  number: "is Number",
  string: "is String",
  array: "is List<*>",
  object: "is Map<*, *>",
};

const branch = (labels: readonly string[], result: string): string => {
  const line = `${labels.join(", ")} -> ${result}`;
  return line.length < 110 || labels.length === 1 ? line : `${labels.join(",\n")} -> ${result}`;
};

/** The key that tells variants apart, with the aliases and the default that rules gave it in any of them. */
function marker(key: string, union: KotlinDeclaration, { analysis }: Context): Property {
  const all = analysis
    .objectsIn(union)
    .flatMap((object) => onTheWire(object, analysis.lookup).properties.filter((one) => one.key === key));
  const aliases = [...new Set(all.flatMap((one) => one.aliases ?? []))];
  const fallback = all.find((one) => one.default !== undefined)?.default;
  return { key, aliases, default: fallback, type: { kind: "unknown" }, optional: false, evidence: [] };
}

function writeVariants(
  union: KotlinDeclaration,
  context: Context,
  more: readonly string[] = [],
): Pick<Conversion, "write" | "writes"> {
  const branches = context.analysis.variantsOf(union).map(({ name }) => `is ${name} -> toJson()`);
  return { write: block("when (this)", [...branches, ...more]), writes: "Map<String, Any?>" };
}

export function convertTagged(union: KotlinDeclaration, type: TaggedType, context: Context): Conversion {
  const { analysis } = context;
  const tagsIn = (variant: Type) => analysis.tagsOf(analysis.classOf(variant), type.key);
  const tags = analysis.tagsOf(union, type.key);
  const heir = type.open ? undefined : analysis.openVariantOf(type);
  const branches = type.variants.flatMap((variant) =>
    variant === heir ? [] : branch(tagsIn(variant).map(literal), read(variant, "this", context)),
  );
  const kinds = [...new Set(tags.map(kindOf))];
  const catchAll = type.open ? context.catchAllOf(union) : undefined;
  if (catchAll)
    branches.push(
      branch(
        kinds.map((kind) => conditions[kind]),
        `${catchAll}(#map { it.#unknown() })`,
      ),
    );
  const expected = catchAll ? quote(either(kinds.map((kind) => `a ${kind}`))) : expecting(tags, "a known tag");
  branches.push(`else -> ${heir ? read(heir, "this", context) : `tag.#fail(${expected})`}`);
  return {
    checks: [`val tag = ${locate(marker(type.key, union, context), "this").code}`],
    read: block(`when (tag.${kinds.includes("number") ? "#scalar()" : "value"})`, branches),
    ...writeVariants(union, context, catchAll ? [`is ${catchAll} -> json`] : []),
  };
}

export function convertShaped(union: KotlinDeclaration, type: ShapedType, context: Context): Conversion {
  const { analysis } = context;
  const foreign = foreignKeys(type, analysis.lookup);
  const branches = type.variants.map(({ key, type: variant }, index) => {
    const keys = keysOf(marker(key, analysis.classOf(variant), context)).map(quote);
    const others = foreign[index]?.map(quote) ?? [];
    const json = chain("this", others.length > 0 ? [call("#without", others, 4)] : []);
    return `#find(${keys.join(", ")}) != null -> ${read(variant, json, context)}`;
  });
  const expected = expecting(
    type.variants.map(({ key }) => key),
    "an object of a known shape",
    "an object with ",
  );
  return { read: block("when", [...branches, `else -> #fail(${expected})`]), ...writeVariants(union, context) };
}

export function convertMixed(union: KotlinDeclaration, type: MixedType, context: Context): Conversion {
  const { analysis } = context;
  const names = context.casesOf(union).map((name) => `${union.name}.${name}`);
  const build = (index: number, json: string): string =>
    `${names[index]}(${read(type.members[index] ?? type, json, context)})`;
  const expected = quote(typeInWords(type, analysis.lookup));
  const writing = block(
    "when (this)",
    type.members.map((member, index) => `is ${names[index]} -> ${write(member, "value", context)}`),
  );

  if (type.overlapping) {
    const readers = type.members.map((member, index) => {
      const keys = knownKeys(member, analysis.lookup);
      const known =
        keys === "all" ? "null" : keys.size === 0 ? "emptySet<String>()" : call("setOf", [...keys].map(quote), 2);
      return `${known} to { ${build(index, "it")} }`;
    });
    return { read: stacked(`#bestOf<${union.name}>`, [expected, ...readers]), write: writing };
  }

  const [small = -1, big = -1] = ["number", "bigint"].map((kind) => type.members.findIndex((one) => one.kind === kind));
  const taken = new Set<JsonKind>();
  const branches = type.members.flatMap((member, index) => {
    const kinds = [...new Set(wireKinds(member, analysis.lookup))].filter((kind) => !taken.has(kind));
    for (const kind of kinds) taken.add(kind);
    const isEither = small >= 0 && big >= 0 && (index === small || index === big);
    const result = isEither
      ? `if (#isBigInteger()) ${build(big, "this")} else ${build(small, "this")}`
      : build(index, "this");
    return kinds.length === 0
      ? []
      : branch(
          kinds.map((kind) => conditions[kind]),
          result,
        );
  });
  return { read: block("when (value)", [...branches, `else -> #fail(${expected})`]), write: writing };
}
