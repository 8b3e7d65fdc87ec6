import { limits } from "../../model/limits.js";
import type { Declaration, Model } from "../../model/model.js";
import type { Options } from "../../options/options.js";
import { consolidate } from "../consolidate/consolidate.js";
import { tooManyProperties } from "../stats/limit.js";
import type { Entity, PlaceStats } from "../stats/stats.js";
import { Builder, type DecisionContext } from "./builder.js";
import { valueSetsIn } from "./enums.js";
import { impliedAbsences } from "./implied-absence.js";
import { siblingsIn } from "./siblings.js";
import { typeMarkersIn } from "./type-markers.js";
import { typeAt } from "./types.js";
import { acceptedVariants } from "./variant-groups.js";

/** Makes a model, without names, from what was counted for each root. It accepts every sample. */
export function decide(roots: readonly PlaceStats[], options: Options): Model {
  const structure = consolidate(roots, options);
  checkSize(structure.graph.entities);
  const siblings = siblingsIn(structure);
  const valueSets = valueSetsIn(structure.graph, siblings);
  const typeMarkers =
    options.enums === "infer" && options.unknownEnumValues === "reject"
      ? typeMarkersIn(structure.graph, valueSets)
      : new Set<PlaceStats>();
  const rootSet = new Set(roots);
  const context: DecisionContext = {
    ...structure,
    options,
    siblings,
    valueSets,
    typeMarkers,
    impliedAbsences: impliedAbsences(structure.graph.entities, typeMarkers),
    accepted: new Map(
      [...new Set(structure.unions.values())].flatMap((union) => [...acceptedVariants(union, rootSet)]),
    ),
    builder: new Builder(),
  };
  for (const [index, root] of roots.entries()) {
    context.builder.declare(`root ${index}`, (evidence) => typeAt(root, context, evidence));
  }
  return withRoots(context.builder.finish(), roots.length);
}

/** The first `count` declarations are the roots. One that only refers to a declared type gives way to that type. */
function withRoots(declarations: readonly Declaration[], count: number): Model {
  const roots = new Set<Declaration>();
  for (const root of declarations.slice(0, count)) {
    const target = root.type.kind === "ref" ? declarations[root.type.id] : undefined;
    roots.add(target === undefined || roots.has(target) ? root : target);
  }
  return {
    declarations: [...roots, ...declarations.slice(count).filter((declaration) => !roots.has(declaration))],
    ...(count > 1 && { roots: [...roots].map(({ id }) => id) }),
  };
}

function checkSize(entities: readonly Entity[]): void {
  if (entities.reduce((sum, { fields }) => sum + fields.size, 0) <= limits.properties) return;
  throw tooManyProperties(
    entities.reduce((widest, entity) => (entity.fields.size > widest.fields.size ? entity : widest)),
  );
}
