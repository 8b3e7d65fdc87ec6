import { keyStep } from "../../model/json.js";
import { limits } from "../../model/limits.js";
import { ModelsmithError } from "../../model/problem.js";
import type { Entity, PlaceStats } from "./stats.js";

/** The path by which a place was first reached. */
function pathOf(start: PlaceStats): string {
  let path = "";
  for (let place: PlaceStats | undefined = start; place !== undefined; place = place.owner?.firstPlace) {
    const { owner } = place;
    const step = owner === undefined ? "$" : owner.values === undefined ? keyStep(place.key) : ".*";
    path = step + "[*]".repeat(place.depth) + path;
  }
  return path;
}

export function tooManyProperties(widest: Entity): ModelsmithError {
  const limit = limits.properties.toLocaleString("en-US");
  const rule = `${JSON.stringify(pathOf(widest.firstPlace))}: { "as": "map" }`;
  return new ModelsmithError({
    message: `the model has more than ${limit} distinct properties, which is the limit. Where keys are data, say so with the rule as: "map", for example ${rule}`,
  });
}
