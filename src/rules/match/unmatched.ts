import type { Type } from "../../model/model.js";
import { tagsOf } from "../../model/wire.js";
import { either, show, typeInWords } from "../../model/wording.js";
import type { Draft } from "../draft.js";
import type { Entry } from "../entry.js";
import type { Step } from "../path.js";
import { suggestion } from "../suggest.js";
import type { Cursor, Cursors } from "./cursor.js";
import type { Trail } from "./walk.js";

function missingKey(draft: Draft, key: string, place: string, types: readonly Type[]): string {
  const objects = types.flatMap((type) => (type.kind === "object" ? [type] : []));
  const keys = new Set(objects.flatMap((object) => object.properties.map((property) => property.key)));
  const main = draft.sites.find(
    (site) => site.rules.aliases?.includes(key) && keys.has(draft.propertyAt(site)?.key ?? key),
  );
  if (main !== undefined) return `${show(key)} is an alias, so its rules go on ${main.place}`;
  if (objects.some(({ rest }) => rest !== undefined) && suggestion(key, keys) === "") {
    return `${show(key)} is no property of ${place}, whose other keys are data; write .* for their values`;
  }
  if (keys.size > 0) return `${place} has no key ${show(key)}${suggestion(key, keys)}`;
  if (types.some(({ kind }) => kind === "map")) {
    return `${place} is a map; write .* for its values, or give it as: "object"`;
  }
  if (types.some(({ kind }) => kind === "array")) return `${place} is an array; write [*] for its elements`;
  return "";
}

/** Why a step leads nowhere from the types that it was tried on, where there is more to say than what they are. */
function reason(draft: Draft, step: Step, place: string, types: readonly Type[]): string {
  if (step.kind === "key") return missingKey(draft, step.key, place, types);
  if (step.kind === "index" && types.some(({ kind }) => kind === "array")) {
    return `${place} is not a tuple; write [*] for its elements, or give it as: "tuple"`;
  }
  if (step.kind !== "filter" || !types.some(({ kind }) => kind === "object")) return "";
  const tags = [...new Set(types.flatMap((type) => tagsOf(type, step.key, draft.lookup)))];
  if (tags.length > 0) return `at ${place}, ${show(step.key)} is ${either(tags.map(show))}`;
  return `${show(step.key)} does not tell the objects at ${place} apart`;
}

function whyNot(draft: Draft, start: Cursor<Entry>, trail: Trail): string {
  let furthest = start;
  while (furthest.next !== undefined && trail.has(furthest.next)) furthest = furthest.next;
  const stops = (furthest.inside && trail.get(furthest.inside)) ?? trail.get(furthest) ?? [];
  const [first] = stops;
  if (first === undefined || furthest.step === undefined) return "";
  const types = stops.map(({ type }) => type);
  const place = furthest.step.deep ? `${first.place}, at any depth,` : first.place;
  return `: ${reason(draft, furthest.step, place, types) || `${first.place} holds ${typeInWords(first.type, draft.lookup)}`}`;
}

/** Warns of each path that matches nothing, and says where it stopped. */
export function warnUnmatched(draft: Draft, starts: Cursors<Entry>, trail: Trail): void {
  for (const start of starts) {
    const { target } = start;
    if (draft.matched.has(target) || (target.envelope && !draft.matched.has(target.envelope))) continue;
    draft.warn("unmatched-rule", target, `matches nothing in the ${draft.input}${whyNot(draft, start, trail)}`);
  }
}
