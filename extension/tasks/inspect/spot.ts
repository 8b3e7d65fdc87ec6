import { type Explanation, explain } from "../../../src/check/explain.js";
import { isObject, type Json, type JsonPath } from "../../../src/model/json.js";
import type { Model, Type } from "../../../src/model/model.js";
import { lookupIn } from "../../../src/model/walk.js";
import { own, resolve } from "../../../src/model/wire.js";
import type { RuleSet } from "../../../src/options/rules.js";

/** One value of one sample, with the model and the rules that it belongs to. */
export interface Spot {
  readonly model: Model;
  /** The root that the samples are of, and how the paths of its rules begin. */
  readonly root: { readonly index: number; readonly path: string };
  readonly rules: RuleSet;
  /** The samples of the text that the value is in. */
  readonly samples: readonly Json[];
  readonly sample: number;
  readonly path: JsonPath;
  /** The model has samples in other files too. */
  readonly moreSamples: boolean;
}

/** Enough values to judge what fits a place, and few enough to answer at once. */
const mostPeers = 200;

/** What the model says of the spot, or of the value `depth` steps from the root on the way to it. */
export function explained({ model, root, samples, sample, path }: Spot, depth = path.length): Explanation | undefined {
  const found = depth < 0 ? undefined : explain(model, samples[sample] ?? null, path.slice(0, depth), root.index);
  return found && { ...found, rulePath: root.path + found.rulePath.slice(1) };
}

/** The values in this text that a rule for the spot, or for the value at `depth`, would apply to. */
export function peersOf(spot: Spot, depth = spot.path.length): Json[] {
  const wanted = explained(spot, depth)?.rulePath;
  const steps = spot.path.slice(0, depth).map((step, index) => {
    return /(\.\*|\[\*\])$/.test(explained(spot, index + 1)?.rulePath ?? "") ? undefined : step;
  });
  const peers: Json[] = [];
  let tried = 0;

  function visit(root: Json, value: Json | undefined, path: JsonPath): void {
    if (value === undefined || tried >= mostPeers) return;
    if (path.length === depth) {
      tried++;
      if (explained({ ...spot, samples: [root], sample: 0, path })?.rulePath === wanted) peers.push(value);
      return;
    }
    const step = steps[path.length];
    if (Array.isArray(value)) {
      const indexes = step === undefined ? value.keys() : [Number(step)];
      for (const index of indexes) visit(root, value[index], [...path, index]);
    } else if (isObject(value)) {
      const keys = step === undefined ? Object.keys(value) : [String(step)];
      for (const key of keys) visit(root, own(value, key), [...path, key]);
    }
  }
  for (const root of spot.samples) visit(root, root, []);
  return peers;
}

/** What a type may be, null included, looking through references, fallbacks and brands. */
export function alternativesOf(given: Type, model: Model): Type[] {
  const type = resolve(given, lookupIn(model));
  if (type.kind === "mixed") return type.members.flatMap((member) => alternativesOf(member, model));
  return type.kind === "fallback" || type.kind === "brand" ? alternativesOf(type.of, model) : [type];
}
