import { isObject, type JsonObject } from "../../model/json.js";
import { sampleEvenly } from "../stats/profile.js";
import { kindBit } from "../stats/stats.js";
import { isDataKey } from "../text.js";
import { maps } from "../thresholds.js";

/**
 * Whether objects are the top of a subtree in which every key is data, which makes one recursive map. That is so where
 * it holds nothing but keys, as `{"spec": {"image": {}, "ports": {"80": {}}}}` does, and where data keys lead to values
 * of one kind at different depths, as in `{"a.md": 3, "src": {"b.ts": 1, "lib": {"c.ts": 2}}}`.
 */
export function isKeyTree(objects: readonly JsonObject[]): boolean {
  const depths = new Set<number>();
  let keys = 0;
  let deepest = 0;
  let leafKind: number | undefined;
  let namedLeaves = 0;
  let dataLeaves = 0;
  const fits = (object: JsonObject, depth: number): boolean => {
    for (const key in object) {
      if (++keys > maps.treeBudget) return true;
      deepest = Math.max(deepest, depth);
      const value = object[key] ?? null;
      if (isObject(value)) {
        if (!fits(value, depth + 1)) return false;
        continue;
      }
      leafKind ??= kindBit(value);
      depths.add(depth);
      if (isDataKey(key)) dataLeaves++;
      else namedLeaves++;
      // Nearly every object is a record, and its first value ends the test here.
      if (typeof value === "object" || kindBit(value) !== leafKind || namedLeaves > dataLeaves) return false;
    }
    return true;
  };
  const [first] = objects;
  if (first === undefined || !fits(first, 1)) return false;
  if (!sampleEvenly(objects.slice(1), maps.treeSample).every((object) => fits(object, 1))) return false;
  if (leafKind === undefined) return deepest > 1 && keys >= maps.treeKeys;
  return deepest > 2 && depths.size > 1 && dataLeaves >= (dataLeaves + namedLeaves) * maps.dataKeys;
}
