import type { RefType, Type } from "../../model/model.js";
import { show, toText } from "../../model/wording.js";
import { type RuleName, type Rules, ruleDefinitions, ruleEntries } from "../../options/rules.js";
import { lacksAdapters } from "../compile.js";
import { type Draft, labelOf, type Owner, type Site } from "../draft.js";
import { converts, type Entry, narrowestWith, refuse, ruleNames, rulesWhere, showSource, sourceIn } from "../entry.js";

/** A place at which paths have arrived. */
export interface Match {
  readonly place: string;
  /**
   * `tag`: the key that tells the variants of a union apart. `variant`: one of those, selected by a filter. `rest`: the
   * values under the keys that an object has beside its properties.
   */
  readonly role: "value" | "tag" | "variant" | "rest";
  readonly owner?: Owner;
  /** Inside a value that a `custom` rule is given. */
  readonly inCustom: boolean;
  readonly onlyNull: boolean;
}

/** Whether a rule leaves a tag the required literal that its union needs. */
function suitsTag(rules: Rules, rule: RuleName): boolean {
  const harmless = rule !== "open" && rules[rule] === false && ruleDefinitions[rule].schema.type === "boolean";
  return rule === "name" || harmless || (rule === "as" && rules.as === "enum");
}

/** Whether a rule is for this kind of place. One that is not is refused, unless a wildcard merely swept over it. */
function suits(entry: Entry, rule: RuleName, { place, role, owner }: Match): boolean {
  const last = entry.steps.at(-1);
  if (role === "variant") {
    if (rule === "typeName" || rule === "group" || rule === "tag") return true;
    if (rule === "as" && entry.rules.as === "object") return false;
    refuse(
      sourceIn(entry, rule),
      `${rule} cannot be set on one variant of a union; set it on the union, or on a key of the variant`,
    );
  }
  if (role === "tag") {
    if (suitsTag(entry.rules, rule) || last?.kind === "any") return rule === "name";
    const advice = "set tag: false on the objects to merge them, or open: true on them for unseen tags";
    refuse(
      sourceIn(entry, rule),
      `${labelOf(entry.rules, rule)} cannot be set on ${place}, the tag of a union; ${advice}`,
    );
  }
  if (owner !== undefined || ruleDefinitions[rule].on !== "key") return true;
  if (last?.kind === "any" && (last.deep || role === "rest")) return false;
  return refuse(sourceIn(entry, rule), `${rule} is for a property of an object, which ${place} is not`);
}

/** The entry whose value for a rule holds at a place. */
function winningEntry(entries: readonly Entry[], rule: RuleName, place: string): Entry | undefined {
  const [first, ...rest] = narrowestWith(entries, rule);
  const rival = rest.find((other) => toText(other.rules[rule]) !== toText(first?.rules[rule]));
  if (first === undefined || rival === undefined) return first;
  const claims = `${rule} is ${show(first.rules[rule])} here and ${show(rival.rules[rule])} at ${showSource(rival)}`;
  const why =
    first.root === rival.root
      ? `both match ${place}, and neither path is the narrower`
      : "both are about one type that the two share, which can have only one of them";
  return refuse(sourceIn(first, rule), `${claims}; ${why}`);
}

/** Two rules that cannot hold at one place, and words for the second where its name does not say enough. */
function contradiction(rules: Rules): [RuleName, RuleName, string?] | undefined {
  const set = (rule: RuleName): boolean =>
    rules[rule] !== undefined && (rules[rule] !== false || ruleDefinitions[rule].schema.type !== "boolean");
  const excludes: [RuleName, RuleName[]][] = [
    ["custom", ["dateFormats", "brand", "enumFallback", "open", "skipInvalid", "group", "flatten"]],
    ["dateFormats", ["values", "enumFallback", "brand", "tag"]],
    ["brand", ["values", "enumFallback", "open"]],
    ["open", ["enumFallback", "dateFormats"]],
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
  if (againstAs !== undefined) return [againstAs[0], "as", `as: "${as}"`];
  if (set("brand") && set("typeName") && rules.brand !== rules.typeName)
    return ["typeName", "brand", "the name of the brand"];
  if (set("default") && rules.only === "encode") return ["default", "only", 'only: "encode", which never reads'];
  if (since !== undefined && until !== undefined && since >= until)
    return ["since", "until", "until: no version is in between"];
  return undefined;
}

/** Why nothing can be converted at a place, where that is so. */
function whyNoAdapters({ options }: Draft, { inCustom }: Match): string | undefined {
  const output = lacksAdapters(options);
  if (output !== undefined) return `which ${output} lacks`;
  return inCustom ? "and a custom rule is given this value as it is on the wire" : undefined;
}

/** Decides which rules hold where these entries meet, and makes the site for them. Returns a reference to it. */
export function createSite(draft: Draft, type: Type, entries: readonly Entry[], match: Match): RefType {
  const chosen = ruleEntries.flatMap(([rule]): [RuleName, Entry][] => {
    const entry = winningEntry(entries, rule, match.place);
    return entry !== undefined && suits(entry, rule, match) ? [[rule, entry]] : [];
  });
  const rules: Rules = Object.fromEntries(chosen.map(([rule, entry]) => [rule, entry.rules[rule]]));
  const noAdapters = whyNoAdapters(draft, match);
  const reference = draft.declare("site", type);
  const site: Site = {
    id: reference.id,
    place: match.place,
    onlyNull: match.onlyNull,
    rules,
    from: Object.fromEntries(chosen),
    ...(match.owner && { owner: match.owner }),
    ...(noAdapters !== undefined && { noAdapters }),
  };

  const clash = contradiction(rules);
  if (clash !== undefined) {
    const [rule, other, words = other] = clash;
    const rival = site.from[other];
    const whose = rival && rival.root !== site.from[rule]?.root ? ` (${showSource(rival)})` : "";
    draft.refuse(site, rule, `contradicts ${words}${whose}, at ${site.place}`);
  }
  // Inference has read the aliases as this key by now, so leaving them out would reject the samples.
  if (match.inCustom && rules.aliases) draft.refuse(site, "aliases", "cannot hold inside the value of a custom rule");
  const skipped = noAdapters === undefined ? [] : ruleNames(rules).filter((rule) => converts(rules, rule));
  for (const rule of skipped) draft.warnSkipped(site, rule);
  draft.addSite({ ...site, rules: rulesWhere(rules, (rule) => !skipped.includes(rule)) });
  for (const entry of entries) draft.matched.add(entry);
  return reference;
}
