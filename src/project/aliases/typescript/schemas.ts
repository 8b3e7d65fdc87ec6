import { emit } from "../../../emit/emit.js";
import type { Environment } from "../../../emit/environment.js";
import type { Inference } from "../../../generate.js";
import type { Declaration, Type } from "../../../model/model.js";
import type { ValueAlias } from "../changes.js";
import type { WrittenType } from "../outline.js";
import { namesIn } from "../tokens.js";
import { readTypeScript } from "./read.js";
import { type AliasSettings, localName } from "./write.js";

const plainKinds = ["string", "number", "boolean", "null", "unknown"] as const;

/** Undefined where the text does not tell the wire's form, as `Date` does not. */
function typeOf(shape: WrittenType, ids: ReadonlyMap<string, number>): Type | undefined {
  switch (shape.kind) {
    case "ref": {
      const id = ids.get(shape.name);
      return id === undefined ? undefined : { kind: "ref", id };
    }
    case "scalar": {
      const kind = plainKinds.find((one) => one === shape.text);
      return kind && { kind };
    }
    case "array": {
      const items = shape.items.flatMap((item) => typeOf(item, ids) ?? []);
      const [item] = items;
      if (item === undefined || items.length < shape.items.length) return undefined;
      return items.length === 1 ? { kind: "array", item } : { kind: "tuple", items };
    }
    case "object": {
      const value = shape.rest && shape.properties.size === 0 ? typeOf(shape.rest, ids) : undefined;
      return value && { kind: "map", value };
    }
    case "union": {
      const members = shape.members.filter(({ text }) => text !== "undefined").map((member) => typeOf(member, ids));
      if (!members.every((member) => member !== undefined)) return undefined;
      const overlaps = members.filter(({ kind }) => kind !== "null").length > 1;
      return members.length === 1 ? members[0] : { kind: "mixed", members, ...(overlaps && { overlapping: true }) };
    }
  }
}

/**
 * Where `Labels` has become `Record<string, string>`, no schema has a name that `LabelsSchema` could stand for. The
 * codec's back end writes one then, from a model in which the alias is a root.
 */
export async function schemaWriter(
  { model, options }: Inference,
  environment: Environment,
  aliases: readonly ValueAlias[],
): Promise<AliasSettings["schemaOf"]> {
  const ids = new Map(model.declarations.map(({ name, id }) => [name, id]));
  let id = model.declarations.reduce((highest, one) => Math.max(highest, one.id), 0);
  const added = aliases.flatMap(({ type: alias, members }): Declaration[] => {
    if (alias === undefined || members !== undefined || ids.has(alias.name)) return [];
    // Read again, since the names in the text of an earlier alias have been replaced.
    const text = `export type T = ${alias.targets.map((target) => target.text).join(" | ")};`;
    const shape = readTypeScript(text, "").types.get("T")?.shape;
    const type = shape && typeOf(shape, ids);
    return type === undefined ? [] : [{ id: ++id, name: alias.name, type, evidence: [] }];
  });
  const roots = [...new Map(added.map((one) => [one.name, one])).values()];
  if (roots.length === 0) return () => undefined;

  const extended = { declarations: [...roots, ...model.declarations], roots: roots.map((one) => one.id) };
  const { code, parts } = await emit(extended, options, { layout: {}, environment, reservedNames: [], warn: () => {} });
  const { scope } = readTypeScript(code, "");
  const blocks = parts?.blocks ?? [];
  return ({ name }, isAtHand) => {
    const own = blocks.find((block) => block.name === name && block.text.startsWith("export const"));
    if (own === undefined) return undefined;
    const [taken, needs] = [new Set([own]), new Set<string>()];
    for (const { text } of taken) {
      for (const word of namesIn(text).filter((one) => one !== name && scope.has(one))) {
        const helpers = isAtHand(word)
          ? []
          : blocks.filter((block) => block.name === word && !block.text.startsWith("export"));
        for (const helper of helpers) taken.add(helper);
        if (helpers.length === 0) needs.add(word);
      }
    }
    // A relative import is a `custom` rule's, and may be spelled for another file.
    const imports = (parts?.imports ?? []).filter(({ from }) => !from.startsWith("."));
    const isLacking = (specifier: string): boolean =>
      !isAtHand(localName(specifier)) && needs.delete(localName(specifier));
    return {
      text: own.text,
      imports: imports.map(({ from, namespace, names }) => ({
        from,
        namespace: namespace !== undefined && isLacking(namespace) ? namespace : undefined,
        names: names.filter(isLacking),
      })),
      needs: [...needs],
      helpers: blocks.filter((block) => block !== own && taken.has(block)),
    };
  };
}
