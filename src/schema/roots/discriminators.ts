import type { Scalar } from "../../model/json.js";
import { append } from "../../model/lists.js";
import { type Choice, derive, kinds, reachable, type Schema } from "../load/schema.js";

/**
 * Turns what OpenAPI's `discriminator` implies into plain schemas: each variant requires its tag, and a base that others
 * extend stands for the choice between them.
 */
export function applyDiscriminators(schemas: readonly Schema[]): void {
  for (const { choices } of schemas) for (const choice of choices) noteSubtypes(choice);
  const holders = schemas.filter(({ discriminator }) => discriminator !== undefined);
  if (holders.length === 0) return;
  const tagger = new Tagger(schemas, holders);
  for (const holder of holders) tagger.apply(holder);
}

/** `Pet` is one of `Cat` and `Dog`, which both extend `Pet`. To a validator that is a loop, but its meaning is plain. */
function noteSubtypes(choice: Choice): void {
  const { holder, branches } = choice;
  const differs = (target: Schema): boolean =>
    target !== holder && (target.hasShape || holder.discriminator !== undefined);
  const subtypes = branches.map(targetOf).filter((target) => differs(target) && partsOf(target).has(holder));
  if (subtypes.length > 0) choice.subtypes = subtypes;
}

/** The definition that a bare reference leads to. */
function targetOf(schema: Schema): Schema {
  const passed = reachable([schema], (one) =>
    one.name === undefined && !one.hasShape && one.parts.length === 1 ? one.parts : [],
  );
  return [...passed].at(-1) ?? schema;
}

function partsOf(schema: Schema): Set<Schema> {
  return reachable([schema], ({ parts }) => parts);
}

/** The values that a schema's own `enum` or `const` allows under a key, if it has one there. */
function declaredTags(schema: Schema, key: string): readonly Scalar[] | undefined {
  const properties = [...partsOf(schema)].flatMap(({ properties }) => properties?.get(key) ?? []);
  const [first, ...others] = [...reachable(properties, ({ parts }) => parts)].flatMap(({ values }) =>
    values ? [values] : [],
  );
  return first?.filter((value) => others.every((values) => values.includes(value)));
}

class Tagger {
  /** For each definition, those that extend it directly. */
  private readonly children = new Map<Schema, Schema[]>();
  /** For each variant, the tags that any mapping gives it. */
  private readonly mapped = new Map<Schema, { readonly key: string; readonly tag: string }[]>();
  /** For each part of `allOf` that is written in place, the definition that has it. */
  private readonly owners = new Map<Schema, Schema>();
  private readonly done = new Set<Schema>();

  constructor(schemas: readonly Schema[], holders: readonly Schema[]) {
    for (const schema of schemas) {
      // Another name for a base, or a nullable one, is no subtype of it.
      if (
        schema.name === undefined ||
        schema.node.get("allOf") === undefined ||
        (schema.isNullable && !schema.hasShape)
      )
        continue;
      const inline = reachable(schema.parts, (part) => (part.name === undefined ? part.parts : []));
      for (const base of inline) {
        if (base.name === undefined) this.owners.set(base, schema);
        else append(this.children, base, schema);
      }
    }
    for (const { discriminator } of holders) {
      for (const [tag, target] of discriminator?.mapping ?? [])
        append(this.mapped, target, { key: discriminator?.key ?? "", tag });
    }
  }

  apply(holder: Schema): void {
    const { key = "", mapping } = holder.discriminator ?? {};
    const choice = holder.choices.find(({ keyword }) => keyword !== undefined);
    if (choice === undefined) {
      const base = this.owners.get(holder) ?? holder;
      if (base.choices.length === 0) this.split(base, key, mapping?.size === 0 || this.mapped.has(base));
      return;
    }
    const targets = choice.branches.map(targetOf);
    const declared = targets.map((target) => declaredTags(target, key));
    const uses = new Map<Scalar, number>();
    for (const value of declared.flat()) if (value !== undefined) uses.set(value, (uses.get(value) ?? 0) + 1);
    choice.branches = choice.branches.map((branch, index) => {
      const [target = branch, own] = [targets[index], declared[index]];
      const isUnique = own?.every((value) => uses.get(value) === 1);
      const ownMapping = [...(mapping ?? [])].flatMap(([tag, to]) => (to === target ? [tag] : []));
      // A union inside this one has tags of its own.
      const tags = isUnique || target.choices.length > 0 ? undefined : this.tagsOf(target, key, ownMapping);
      const tag = tagSchema(branch, key, tags);
      if (!choice.subtypes?.includes(target)) {
        // The component itself stays as it is, for its other uses. This takes its place unless it has the tag already.
        return derive(branch.node, { parts: [branch, tag], title: target.name && `${target.name} Variant` });
      }
      target.parts.push(tag);
      return branch;
    });
  }

  /** Makes a base the choice between its subtypes and, if `isVariant`, itself. */
  private split(base: Schema, key: string, isVariant: boolean): void {
    if (this.done.has(base)) return;
    this.done.add(base);
    const inherited = declaredTags(base, key);
    const hasTag = (child: Schema): boolean =>
      this.children.has(child) ||
      this.tagsOf(child, key) !== undefined ||
      declaredTags(child, key)?.length !== inherited?.length;
    const subtypes = (this.children.get(base) ?? []).filter(hasTag);
    if (subtypes.length === 0) return;
    const descendants = [...reachable(subtypes, (one) => this.children.get(one) ?? [])];
    const taken = new Set(
      descendants.flatMap(
        (one) => this.tagsOf(one, key) ?? (this.children.has(one) ? [] : declaredTags(one, key)) ?? [],
      ),
    );
    const left =
      inherited?.filter((value) => !taken.has(value)) ?? (isVariant ? this.tagsOf(base, key) : undefined) ?? [];
    const itself =
      left.length === 0 ? [] : [Object.assign(tagSchema(base, key, left), { title: `Plain ${base.name}` })];
    base.choices.push({ holder: base, branches: [...subtypes, ...itself], subtypes });
    for (const subtype of subtypes) {
      if (subtype.choices.length > 0) continue;
      if (this.children.has(subtype)) this.split(subtype, key, true);
      if (subtype.choices.length === 0) subtype.parts.push(tagSchema(subtype, key, this.tagsOf(subtype, key)));
    }
  }

  /** The tags that a mapping gives a variant, or else its name, as far as its own `enum` allows. Undefined for none. */
  private tagsOf(variant: Schema, key: string, given: readonly string[] = []): readonly Scalar[] | undefined {
    const { node, name } = variant;
    const mapped =
      given.length > 0 ? given : (this.mapped.get(variant) ?? []).flatMap((one) => (one.key === key ? [one.tag] : []));
    const implicit = node.text("x-discriminator-value") ?? node.text("x-ms-discriminator-value") ?? name;
    const wanted = [...new Set(mapped.length > 0 || implicit === undefined ? mapped : [implicit])];
    const tags =
      declaredTags(variant, key)?.filter((value) => wanted.includes(String(value))) ?? wanted.flatMap(readings);
    return tags.length > 0 ? tags : undefined;
  }
}

/** The keys of a mapping are text, even where the tag is a number or a boolean. The property's `type` then decides. */
function readings(tag: string): Scalar[] {
  return /^(?:true|false|0|-?[1-9]\d{0,14})$/.test(tag) ? [tag, JSON.parse(tag)] : [tag];
}

function tagSchema({ node }: Schema, key: string, values: readonly Scalar[] | undefined): Schema {
  const scalar = kinds.string | kinds.number | kinds.boolean;
  const properties = values && new Map([[key, derive(node, { values, allowed: scalar, implied: scalar })]]);
  return derive(node, { implied: kinds.object, required: [key], properties });
}
