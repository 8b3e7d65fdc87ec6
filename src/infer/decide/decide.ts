import { limits } from "../../model/limits.js";
import type { Model } from "../../model/model.js";
import type { Options } from "../../options/options.js";
import { Builder, type Context } from "../builder.js";
import { consolidate } from "../consolidate.js";
import { typeMarkersIn, vocabulariesIn } from "../enums.js";
import type { Entity, Place } from "../evidence.js";
import { kinIn } from "../kin.js";
import { tooManyProperties } from "../limit.js";
import { typeAt } from "../types.js";
import { widen } from "../widen.js";

/** Makes a model, without names, from the evidence for the root of the samples. It accepts every one of them. */
export function decide(root: Place, options: Options): Model {
  const structure = consolidate(root, options);
  checkSize(structure.graph.entities);
  const kin = kinIn(structure);
  const vocabularies = vocabulariesIn(structure.graph, kin);
  const context: Context = {
    ...structure,
    options,
    kin,
    vocabularies,
    typeMarkers:
      options.enums === "infer" && options.unknownEnumValues === "reject" ? typeMarkersIn(vocabularies) : new Set(),
    accepted: new Map([...new Set(structure.families.values())].flatMap((family) => [...widen(family, root)])),
    builder: new Builder(),
  };
  context.builder.declare("root", (evidence) => typeAt(root, context, evidence));

  const [alias, ...declarations] = context.builder.finish();
  // Where the root is just a declared type, that declaration is the root.
  const target = alias?.type.kind === "ref" ? alias.type.id : undefined;
  const first = declarations.find(({ id }) => id === target) ?? alias;
  return { declarations: [...(first ? [first] : []), ...declarations.filter((declaration) => declaration !== first)] };
}

function checkSize(entities: readonly Entity[]): void {
  if (entities.reduce((sum, { fields }) => sum + fields.size, 0) <= limits.properties) return;
  throw tooManyProperties(
    entities.reduce((widest, entity) => (entity.fields.size > widest.fields.size ? entity : widest)),
  );
}
