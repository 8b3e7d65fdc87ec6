import { Checker } from "../../check/checker.js";
import { formatPath, type Json } from "../../model/json.js";
import type { Property, Type } from "../../model/model.js";
import { show } from "../../model/wording.js";
import { type Draft, type Site, without } from "../draft.js";
import { withoutNull } from "../types.js";

/** `onNull`, `onMismatch` and `default`. */
export function applyFallbacks(draft: Draft): void {
  for (const site of draft.sites) {
    const { onNull, onMismatch } = site.rules;
    if (onNull === undefined && onMismatch === undefined) continue;
    const type = draft.typeAt(site);
    draft.retype(site, {
      kind: "fallback",
      of: onNull === undefined ? type : withoutNull(type, draft.lookup),
      ...(onNull !== undefined && { onNull }),
      ...(onMismatch !== undefined && { onMismatch }),
    });
    if (onNull !== undefined) draft.editProperty(site, "onNull", (property) => without(property, "nullAsAbsent"));
  }
  for (const [site, value] of draft.sitesWith("default")) {
    draft.editProperty(site, "default", (property) => ({ ...property, optional: false, default: value }));
  }
}

function adviceFor({ rules }: Site, type: Type, value: Json): string {
  if (value === null) return rules.onNull === undefined ? "; add nullable: true" : "";
  if (type.kind === "enum" && typeof value === "string") return "; add it with values";
  return type.kind === "unwrap" || type.kind === "pick" ? "; give it as it is on the wire, envelope and all" : "";
}

function checkFallback(draft: Draft, site: Site, rule: "default" | "onNull" | "onMismatch", value: Json): void {
  const whole = draft.typeAt(site);
  const type = whole.kind === "fallback" ? whole.of : whole;
  const reading: [Type, Json][] = [];
  const checker = new Checker(draft.lookup, draft.options.unknownKeys, (inner, substitute) => {
    if (reading.some((open) => open[0] === inner && open[1] === substitute)) {
      draft.refuse(site, rule, `${show(value)} needs a fallback inside itself, without end`);
    }
    reading.push([inner, substitute]);
    checker.check(inner, substitute);
    reading.pop();
  });
  const [departure] = checker.check(type, value);
  if (departure === undefined) return;
  const where = departure.path.length === 0 ? "" : `at ${formatPath(departure.path).slice(1)}, `;
  const advice = adviceFor(site, draft.resolve(type), value);
  draft.refuse(site, rule, `${show(value)} does not fit ${site.place}: ${where}${departure.message}${advice}`);
}

/** A default that a rule has not given, such as a schema's, may not fit any more. Its property is then just optional. */
export function dropUnfitDefaults(draft: Draft): void {
  if (draft.input !== "schema") return;
  const checker = new Checker(draft.lookup, draft.options.unknownKeys);
  const isUnfit = ({ type, default: value }: Property): boolean => {
    const isOwn = type.kind === "ref" && draft.siteOf(type.id)?.rules.default !== undefined;
    return value !== undefined && !isOwn && checker.check(type, value).length > 0;
  };
  for (const id of draft.reachable()) {
    const { type } = draft.lookup(id);
    if (type.kind !== "object" || !type.properties.some(isUnfit)) continue;
    const properties = type.properties.map((one) =>
      isUnfit(one) ? { ...without(one, "default"), optional: true } : one,
    );
    draft.update(id, { type: { ...type, properties } });
  }
}

/** A fallback is decoded like any wire value, so it must be one that the finished type accepts. */
export function checkFallbacks(draft: Draft): void {
  for (const rule of ["default", "onNull", "onMismatch"] as const) {
    for (const [site, value] of draft.sitesWith(rule)) checkFallback(draft, site, rule, value);
  }
}
