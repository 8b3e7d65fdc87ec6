import { keyStep } from "../model/json.js";
import { limits } from "../model/limits.js";
import { ModelsmithError } from "../model/problem.js";
import type { Entity, Place } from "./evidence.js";

/** The path by which a place was first reached. */
function pathOf(start: Place): string {
  let path = "";
  for (let place: Place | undefined = start; place !== undefined; place = place.owner?.home) {
    const { owner } = place;
    const step = owner === undefined ? "$" : owner.values === undefined ? keyStep(place.key) : ".*";
    path = step + "[*]".repeat(place.depth) + path;
  }
  return path;
}

export function tooManyProperties(widest: Entity): ModelsmithError {
  const limit = limits.properties.toLocaleString("en-US");
  const rule = `${JSON.stringify(pathOf(widest.home))}: { "as": "map" }`;
  return new ModelsmithError({
    message: `the model has more than ${limit} distinct properties, which is the limit. Where keys are data, say so with the rule as: "map", for example ${rule}`,
  });
}
