import { type KotlinDeclaration, typesIn } from "./classes.js";
import type { Context } from "./context.js";
import type { AnnotatedUnion, Registry } from "./libraries/library.js";

/** What the library must know of a tagged union that is left to it. */
export function annotatedUnion(union: KotlinDeclaration, { analysis, annotated }: Context): AnnotatedUnion | undefined {
  const { name, type } = union;
  if (type.kind !== "tagged" || !annotated.has(union)) return undefined;
  const variants = analysis
    .variantsOf(union)
    .map((variant) => ({ name: variant.name, tag: String(analysis.tagsOf(variant, type.key)[0]) }));
  return { name, key: type.key, variants };
}

export function registryOf(context: Context): Registry {
  const { analysis, annotated } = context;
  const classes = analysis.declarations.filter(({ form }) => form !== "alias");
  const byLibrary = analysis.declarations.filter((one) => annotated.has(one));
  const held = [...byLibrary, ...analysis.declarations.filter(({ form }) => form === "alias")].flatMap(({ type }) =>
    typesIn(type),
  );
  return {
    adapters: classes
      .filter((one) => !annotated.has(one))
      .map(({ name }) => ({ name, read: `it.to${name}()`, write: "it.toJson()" })),
    annotated: byLibrary.map(({ name }) => name),
    unions: byLibrary.flatMap((one) => annotatedUnion(one, context) ?? []),
    hasInstant: held.some(({ kind }) => kind === "date"),
    hasUnknown: held.some(({ kind }) => kind === "unknown"),
  };
}
