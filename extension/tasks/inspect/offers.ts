import type { Explanation } from "../../../src/check/explain.js";
import { isDate } from "../../../src/model/formats.js";
import { isObject, type Json, keyStep, kindOf } from "../../../src/model/json.js";
import type { Model, Type } from "../../../src/model/model.js";
import { lookupIn, nameOf, rootsOf } from "../../../src/model/walk.js";
import { own } from "../../../src/model/wire.js";
import type { RuleName, Rules } from "../../../src/options/rules.js";
import { documentIn } from "../../../src/read/exact.js";
import { ruleNames } from "../../../src/rules/entry.js";
import { membersOf } from "./places.js";
import { alternativesOf, explained, peersOf, type Spot } from "./spot.js";

/** A change to the rules for one path that fits a spot. */
export interface Offer {
  readonly title: string;
  readonly path: string;
  /** Further paths that get the same change. */
  readonly otherPaths?: readonly string[];
  /** Where `path` is for one variant of a union and others have the key too: the path for all of them. */
  readonly everyVariant?: { readonly path: string; readonly variant: string };
  readonly set?: Rules;
  /** Rules to take away, such as those that `set` would contradict. */
  readonly unset?: readonly RuleName[] | "all";
  /** The rule whose value the user types, as text or as JSON. `set` holds the value to propose. */
  readonly ask?: { readonly rule: RuleName; readonly prompt: string; readonly json?: boolean };
  /** The rules to choose from, in place of `set`. */
  readonly choices?: readonly { readonly label: string; readonly set: Rules }[];
  /** It needs adapter code here, though its rule does not everywhere. */
  readonly adapts?: boolean;
}

type Idea = Omit<Offer, "path">;

const textFormats = [
  "iso",
  "isoLocal",
  ...["yyyy-MM-dd", "yyyy/MM/dd", "dd.MM.yyyy", "dd/MM/yyyy", "MM/dd/yyyy", "dd-MM-yyyy"].flatMap((day) =>
    ["", " HH:mm", " HH:mm:ss", " HH:mm:ss.SSS"].map((time) => day + time),
  ),
  "yyyy-MM-ddTHH:mm",
  "javaTime",
];

/** Only a number that falls between 1973 and 2286 is taken for a time. */
export function dateFormatsOf(value: Json): string[] {
  if (typeof value !== "number") return textFormats.filter((format) => isDate(value, format));
  if (value >= 1e8 && value < 1e10) return ["epochSeconds"];
  return value >= 1e11 && value < 1e13 && Number.isInteger(value) ? ["epochMillis"] : [];
}

function treatAs(title: string, set: Rules, adapts?: boolean): Idea {
  return {
    title: `Treat as ${title}`,
    set,
    adapts,
    unset: ["as", "values", "enumFallback", "dateFormats", "tag", "open"],
  };
}

/** For a value whose type the samples do not show. */
export function setTypeOffer(path: string): Offer {
  const types = {
    string: "string",
    number: "number",
    boolean: "boolean",
    Date: "date",
    bigint: "bigint",
    "Record<string, unknown>": "map",
    unknown: "unknown",
  } as const;
  return { title: "Set type...", path, choices: Object.entries(types).map(([label, as]) => ({ label, set: { as } })) };
}

export function mismatchOffer(path: string, proposed: Json): Offer {
  const ask = {
    rule: "onMismatch",
    json: true,
    prompt: "The JSON value to read in place of one that does not decode",
  } as const;
  return { title: "Add a fallback for invalid values...", path, set: { onMismatch: proposed }, ask };
}

/** Other readings of a value. Each must fit every value that is seen at its place. */
function* readings(type: Type, values: readonly Json[]): Generator<Idea> {
  const allText = (pattern: RegExp): boolean =>
    values.length > 0 && values.every((value) => typeof value === "string" && pattern.test(value));
  if (type.kind === "string" || type.kind === "enum") {
    if (allText(/^-?\d+(\.\d+)?$/)) yield treatAs("a number", { as: "number" }, true);
    if (allText(/^-?\d{16,}$/)) yield treatAs("a bigint", { as: "bigint" });
    if (allText(/^(true|false)$/)) yield treatAs("a boolean", { as: "boolean" }, true);
    if (allText(/^\s*[[{]/) && values.every((value) => documentIn(String(value)) !== undefined)) {
      yield treatAs("JSON in a string", { as: "json" });
    }
  }
  const formats = type.kind === "date" ? [] : values.map(dateFormatsOf);
  const shared = formats[0]?.filter((one) => formats.every((others) => others.includes(one))) ?? [];
  for (const format of shared) yield treatAs(`a date (${format})`, { dateFormats: [format] });
  const likeWords = shared.length === 0 && allText(/^(?!-?\d+\.\d+$|[[{]).{0,40}$/);
  if (type.kind === "string" && likeWords) yield treatAs("an enum", { as: "enum" });
  if (type.kind === "enum" || (type.kind === "date" && allText(/^/))) yield treatAs("a string", { as: "string" });
  if (type.kind === "map") yield treatAs("an object with fixed keys", { as: "object" });
  if (type.kind === "object") {
    const members = values.filter(isObject).flatMap((value) => Object.values(value).filter((one) => one !== null));
    if (new Set(members.map(kindOf)).size === 1) yield treatAs("a map", { as: "map" });
  }
  if (type.kind === "unknown" && values.length === 0) yield setTypeOffer("");
  if (type.kind === "enum" && !type.open && type.fallback === undefined)
    yield { title: "Accept other values", set: { open: true } };
  if (type.kind === "tagged" && !type.open) yield { title: "Accept other variants", set: { open: true } };
  if (type.kind === "tagged" || type.kind === "shaped") {
    yield { title: "Merge the variants into one type", set: { tag: false }, unset: ["open"] };
  }
}

/** A value to propose as a fallback: an empty one where the type has one, else one that was seen. */
function blankOf(type: Type | undefined, seen: Json | undefined): Json {
  const blanks: Partial<Record<Type["kind"], Json>> = {
    string: "",
    fromText: type?.kind === "fromText" && type.to === "boolean" ? false : 0,
    number: 0,
    bigint: 0,
    boolean: false,
    array: [],
    map: {},
  };
  const typeable = JSON.stringify(seen ?? null, (_, part: Json) => (typeof part === "bigint" ? 0 : part));
  return (type && blanks[type.kind]) ?? JSON.parse(typeable);
}

function* presence({ property }: Explanation, type: Type | undefined, nullable: boolean, seen?: Json): Generator<Idea> {
  const blank = blankOf(type, seen);
  const fallback = (title: string, rule: RuleName, when: string, unset?: RuleName[]): Idea => {
    return {
      title,
      set: { [rule]: blank },
      unset,
      ask: { rule, json: true, prompt: `The JSON value to read ${when}` },
    };
  };
  if (!nullable && type?.kind !== "unknown")
    yield { title: "Make nullable", set: { nullable: true }, unset: ["onNull"] };
  if (property?.optional === false) yield { title: "Make optional", set: { optional: true }, unset: ["default"] };
  if (type?.kind === "unknown") return;
  if (property)
    yield fallback("Add a default for when it is absent...", "default", "when the key is absent", ["optional"]);
  if (nullable) yield fallback("Add a fallback for null...", "onNull", "in place of null", ["nullable"]);
  if (type?.kind === "enum") {
    const ask = { rule: "enumFallback", prompt: "The member that unknown strings decode to" } as const;
    yield { title: "Add a fallback for unknown values...", set: { enumFallback: type.fallback ?? "unknown" }, ask };
  } else if (typeof seen !== "object") {
    yield mismatchOffer("", blank);
  }
}

function declaredName(type: Type, model: Model): string | undefined {
  const [named] = (type.kind === "mixed" ? type.members : [type]).filter((member) => member.kind === "ref");
  return named === undefined || rootsOf(model).some(({ id }) => id === named.id)
    ? undefined
    : lookupIn(model)(named.id).name;
}

function* renames({ property, type }: Explanation, model: Model): Generator<Idea> {
  if (property !== undefined) {
    const ask = { rule: "name", prompt: "The name in your code. The key in the JSON stays." } as const;
    yield { title: "Rename property...", set: { name: nameOf(property) }, ask };
  }
  const typeName = declaredName(type, model);
  if (typeName !== undefined) {
    const ask = { rule: "typeName", prompt: "The name of the type" } as const;
    yield { title: `Rename type ${typeName}...`, set: { typeName }, ask };
  }
}

/** Whether a key could tell the objects that hold it apart. */
function couldBeTag(spot: Spot, key: string): boolean {
  const objects = peersOf(spot, spot.path.length - 1).filter(isObject);
  const tags = objects.map((object) => own(object, key));
  const isTag = (tag: Json | undefined): boolean =>
    typeof tag === "string" ? /^\D.{0,39}$/.test(tag) : typeof tag === "boolean" || Number.isInteger(tag);
  if (!tags.every(isTag)) return false;
  const distinct = new Set(tags).size;
  if (typeof tags[0] === "number") return distinct > 1 && distinct < tags.length;
  return distinct > 1 ? distinct < tags.length || distinct <= 8 : spot.moreSamples && objects.length === 1;
}

/** The envelope is the nearest value around the spot that is not itself under a fixed key. */
function unwrapOffer(spot: Spot, here: Explanation): Offer | undefined {
  const isUnderKey = (depth: number): boolean => {
    const key = spot.path[depth - 1];
    if (typeof key !== "string") return false;
    return explained(spot, depth)?.rulePath === `${explained(spot, depth - 1)?.rulePath}${keyStep(key)}`;
  };
  let depth = spot.path.length;
  while (isUnderKey(depth)) depth--;
  const envelope = explained(spot, depth);
  if (envelope === undefined || depth === spot.path.length || here.property === undefined) return undefined;
  const unwrap = spot.path.slice(depth).map(String);
  return { title: "Unwrap to here", path: envelope.rulePath, set: { unwrap } };
}

function everyVariantOf(spot: Spot, here: Explanation, parent: Explanation, key: string): Offer["everyVariant"] {
  const path = parent.rulePath + keyStep(key);
  const variants = alternativesOf(parent.type, spot.model).flatMap((type) => {
    if (type.kind === "shaped") return type.variants.map((variant) => variant.type);
    return type.kind === "tagged" ? type.variants : [];
  });
  const holders = variants
    .map(({ id }) => lookupIn(spot.model)(id))
    .flatMap(({ name, type }) =>
      type.kind === "object" ? type.properties.map((property) => ({ name, property })) : [],
    )
    .filter(({ property }) => property.key === key);
  const variant = holders.find(({ property }) => property === here.property)?.name;
  if (path === here.rulePath || holders.length < 2 || variant === undefined) return undefined;
  return { path, variant };
}

/** Taking back the rules that were made at this spot. An omitted key is in no model, so its rule is found by name. */
function removals({ rules }: Spot, paths: readonly (string | undefined)[], parent?: string, key?: string): Offer[] {
  return Object.entries(rules).flatMap(([path, entry]) => {
    const madeHere = (rule: RuleName): boolean => {
      if (paths.includes(path)) return true;
      if (key === undefined) return false;
      if (rule === "omit") return paths[0] === undefined && path.endsWith(keyStep(key));
      return rule === "unwrap" ? entry.unwrap?.at(-1) === key : rule === "tag" && path === parent && entry.tag === key;
    };
    return ruleNames(entry)
      .filter(madeHere)
      .map((rule) => ({ title: `Remove the rule "${rule}"`, path, unset: [rule] }));
  });
}

/** The changes of rule that fit a spot, likeliest first. */
export function offersAt(spot: Spot): Offer[] {
  const { model, path } = spot;
  const step = path.at(-1);
  const key = typeof step === "string" ? step : undefined;
  const here = explained(spot);
  const parent = explained(spot, path.length - 1);
  if (here === undefined) return removals(spot, [], parent?.rulePath, key);

  const alternatives = alternativesOf(here.type, model);
  const types = alternatives.filter(({ kind }) => kind !== "null");
  const type = types.length === 1 ? types[0] : undefined;
  const values = peersOf(spot).filter((value) => value !== null);
  const isTag = type?.kind === "literal";
  const ideas = [
    ...(type === undefined ? [] : readings(type, values)),
    ...(isTag || step === undefined ? [] : presence(here, type, types.length < alternatives.length, values[0])),
    ...renames(here, model),
    ...(here.property && !isTag ? [{ title: "Omit from the model", set: { omit: true } }] : []),
  ];
  const everyVariant = parent && key !== undefined ? everyVariantOf(spot, here, parent, key) : undefined;
  const offers: Offer[] = ideas.map((idea) => ({ ...idea, path: here.rulePath, everyVariant }));

  const inner = type?.kind === "array" ? type.item : type?.kind === "map" ? type.value : undefined;
  if (inner?.kind === "unknown" && values.every((value) => membersOf(value).length === 0)) {
    offers.unshift(setTypeOffer(here.rulePath + (type?.kind === "array" ? "[*]" : ".*")));
  }
  // The tag is where one points to change its union.
  if (isTag && parent && alternativesOf(parent.type, model).some((one) => one.kind === "tagged" && !one.open)) {
    offers.unshift({ title: "Accept other variants", path: parent.rulePath, set: { open: true } });
  }
  const strict = [here, ...(key === undefined && parent ? [parent] : [])].find((place) =>
    alternativesOf(place.type, model).some((one) => one.kind === "array" && !one.skipInvalid),
  );
  if (strict) offers.push({ title: "Skip invalid elements", path: strict.rulePath, set: { skipInvalid: true } });
  if (parent && here.property && key !== undefined && !isTag && couldBeTag(spot, key)) {
    offers.push({ title: "Discriminate by this key", path: parent.rulePath, set: { tag: key } });
  }
  const unwrap = values.some((value) => typeof value === "object") ? unwrapOffer(spot, here) : undefined;
  if (unwrap) offers.push(unwrap);
  return [...offers, ...removals(spot, [here.rulePath, everyVariant?.path], parent?.rulePath, key)];
}
