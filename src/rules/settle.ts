import type { RefType, Type } from "../model/model.js";
import { show, toText } from "../model/wording.js";
import { type RuleName, type Rules, ruleDefinitions, ruleEntries } from "../options/rules.js";
import { lacksAdapters } from "./compile.js";
import { type Draft, labelOf, type Owner, type Site } from "./draft.js";
import { converts, deciders, type Entry, refuse, ruleNames, rulesWhere } from "./entry.js";
import { showPath } from "./path.js";

/** What kind of place paths have arrived at. */
export interface Spot {
  readonly place: string;
  /** `tag`: the key that tells the variants of a union apart. `variant`: one of those, selected by a filter. */
  readonly role: "value" | "tag" | "variant";
  readonly owner?: Owner;
  readonly raw: boolean;
  readonly onlyNull: boolean;
}

/** Whether a rule leaves a tag the required literal that its union needs. */
function suitsTag(rules: Rules, rule: RuleName): boolean {
  const harmless = rules[rule] === false && ruleDefinitions[rule].schema.type === "boolean";
  return rule === "name" || harmless || (rule === "as" && rules.as === "enum");
}

/** Whether a rule is for this kind of place. One that is not is refused, unless a wildcard merely swept over it. */
function suits(entry: Entry, rule: RuleName, { place, role, owner }: Spot): boolean {
  const last = entry.steps.at(-1);
  if (role === "variant") {
    if (rule === "typeName" || rule === "group" || rule === "tag") return true;
    if (rule === "as" && entry.rules.as === "object") return false;
    refuse(
      entry.path,
      `${rule} cannot be set on one variant of a union; set it on the union, or on a key of the variant`,
    );
  }
  if (role === "tag") {
    if (suitsTag(entry.rules, rule) || last?.kind === "any") return rule === "name";
    const advice = 'set tag: false on the objects to merge them, or unknownVariants: "keep" for unseen tags';
    refuse(entry.path, `${labelOf(entry.rules, rule)} cannot be set on ${place}, the tag of a union; ${advice}`);
  }
  if (owner !== undefined || ruleDefinitions[rule].on !== "key") return true;
  if (last?.kind === "any" && last.deep) return false;
  return refuse(entry.path, `${rule} is for a property of an object, which ${place} is not`);
}

/** The entry whose value for a rule holds at a place. */
function decider(entries: readonly Entry[], rule: RuleName, place: string): Entry | undefined {
  const [first, ...rest] = deciders(entries, rule);
  const rival = rest.find((other) => toText(other.rules[rule]) !== toText(first?.rules[rule]));
  if (first === undefined || rival === undefined) return first;
  const claims = `${rule} is ${show(first.rules[rule])} here and ${show(rival.rules[rule])} at ${showPath(rival.path)}`;
  return refuse(first.path, `${claims}; both match ${place}, and neither path is the narrower`);
}

/** Why two rules cannot hold at one place. */
function contradiction(rules: Rules): [RuleName, string] | undefined {
  const set = (rule: RuleName): boolean =>
    rules[rule] !== undefined && (rules[rule] !== false || ruleDefinitions[rule].schema.type !== "boolean");
  const excludes: [RuleName, RuleName[]][] = [
    ["custom", ["dateFormats", "brand", "enumFallback", "skipInvalid", "group", "flatten"]],
    ["dateFormats", ["values", "enumFallback", "brand", "tag"]],
    ["brand", ["values", "enumFallback"]],
    ["flatten", ["name", "default", "onNull", "onMismatch", "only", "unwrap", "pick"]],
  ];
  for (const [rule, others] of excludes) {
    const other = others.find(set);
    if (set(rule) && other !== undefined) return [rule, other];
  }
  const { as, since, until } = rules;
  const withAs: [RuleName, boolean][] = [
    ["values", as === "enum"],
    ["enumFallback", as === "enum"],
    ["dateFormats", as === "date"],
    ["custom", as !== "date" && as !== "json"],
    ["brand", as === "string" || as === "number" || as === "boolean" || as === "bigint"],
  ];
  const againstAs = withAs.find(([rule, agrees]) => as !== undefined && set(rule) && !agrees);
  if (againstAs !== undefined) return [againstAs[0], `as: "${as}"`];
  if (set("brand") && set("typeName") && rules.brand !== rules.typeName) return ["typeName", "the name of the brand"];
  if (set("default") && rules.only === "encode") return ["default", 'only: "encode", which never reads'];
  if (since !== undefined && until !== undefined && since >= until) return ["since", "until: no version is in between"];
  return undefined;
}

/** Why nothing can be converted at a place, where that is so. */
function whyBare({ options }: Draft, { raw }: Spot): string | undefined {
  const output = lacksAdapters(options);
  if (output !== undefined) return `which ${output} lacks`;
  return raw ? "and a custom rule is given this value as it is on the wire" : undefined;
}

/** Decides which rules hold where these entries meet, and makes the site for them. Returns a reference to it. */
export function settle(draft: Draft, type: Type, entries: readonly Entry[], spot: Spot): RefType {
  const chosen = ruleEntries.flatMap(([rule]): [RuleName, Entry][] => {
    const entry = decider(entries, rule, spot.place);
    return entry !== undefined && suits(entry, rule, spot) ? [[rule, entry]] : [];
  });
  const rules: Rules = Object.fromEntries(chosen.map(([rule, entry]) => [rule, entry.rules[rule]]));
  const bare = whyBare(draft, spot);
  const reference = draft.declare("site", type);
  const site: Site = {
    id: reference.id,
    place: spot.place,
    onlyNull: spot.onlyNull,
    rules,
    from: Object.fromEntries(chosen),
    ...(spot.owner && { owner: spot.owner }),
    ...(bare !== undefined && { bare }),
  };

  const clash = contradiction(rules);
  if (clash !== undefined) draft.refuse(site, clash[0], `contradicts ${clash[1]}, at ${site.place}`);
  // Inference has read the aliases as this key by now, so leaving them out would reject the samples.
  if (spot.raw && rules.aliases) draft.refuse(site, "aliases", "cannot hold inside the value of a custom rule");
  const skipped = bare === undefined ? [] : ruleNames(rules).filter((rule) => converts(rules, rule));
  for (const rule of skipped) draft.warnSkipped(site, rule);
  draft.addSite({ ...site, rules: rulesWhere(rules, (rule) => !skipped.includes(rule)) });
  for (const entry of entries) draft.matched.add(entry);
  return reference;
}
