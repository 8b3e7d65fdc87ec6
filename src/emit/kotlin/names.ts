import type { Property, Type } from "../../model/model.js";
import { ModelsmithError } from "../../model/problem.js";
import { enumMemberNames, spell } from "../../naming/enum-members.js";
import { capitalize, wordsOf } from "../../naming/words.js";
import type { Options } from "../../options/options.js";
import { keywords } from "./reserved.js";

const isLegal = (name: string): boolean => /^(?!_+$)[\p{L}_][\p{L}\p{Nd}_]*$/u.test(name);

/** The name without what Kotlin allows in no identifier. */
export function legalName(name: string): string {
  const kept = name.replace(/[^\p{L}\p{Nd}_]/gu, "");
  return isLegal(kept) ? kept : /\p{Nd}/u.test(kept) ? `_${kept}` : "Other";
}

function escapeKeyword(name: string): string {
  return keywords.has(name) ? `\`${name}\`` : name;
}

/** Hands out names, each once. A name that is taken gets a number. */
export class Namespace {
  private readonly taken: Set<string>;

  /** Names are the same if `normalize` makes them so. */
  constructor(
    taken: Iterable<string> = [],
    private readonly normalize = (name: string): string => name,
  ) {
    this.taken = new Set([...taken].map(normalize));
  }

  has(name: string): boolean {
    return this.taken.has(this.normalize(name));
  }

  claim(wanted: string): string {
    let name = wanted;
    for (let count = 2; this.has(name); count++) name = `${wanted}${count}`;
    this.taken.add(this.normalize(name));
    return name;
  }
}

function camelCase(text: string, spellsSymbols = false): string {
  const words = wordsOf(text);
  const [first = "", ...rest] = words.length === 0 || spellsSymbols ? wordsOf(spell(text, true)) : words;
  return legalName(first.toLowerCase() + rest.map(capitalize).join(""));
}

/** The names of the properties of one class. `a` and `A` count as one name, because both have the getter `getA`. */
export function propertyNamespace(): Namespace {
  return new Namespace([], (name) => name.charAt(0).toUpperCase() + name.slice(1));
}

/**
 * A distinct name for each property, in camelCase unless a rule or `propertyNaming` chose another. Of `user_id` and
 * `userId` each keeps its spelling, and `+1` beside `-1` gives `plus1` and `minus1`.
 */
export function propertyNames(properties: readonly Property[], options: Options, namespace: Namespace): string[] {
  const isConverted = options.propertyNaming === "preserve" || options.propertyNaming === "camelCase";
  const wanted = properties.map(({ name, key }) => {
    const chosen = name ?? (isConverted ? undefined : key);
    return chosen !== undefined && isLegal(chosen) ? chosen : camelCase(name ?? key, /^[+-]\d/.test(key));
  });
  const names = properties.map(({ name, key }, index) => {
    const own = name ?? key;
    return own === wanted[index] && !namespace.has(own) ? namespace.claim(own) : undefined;
  });
  return properties.map(({ key }, index) => {
    const name = wanted[index] ?? key;
    const alternative = isLegal(key) && !namespace.has(key) ? key : camelCase(key, true);
    return escapeKeyword(names[index] ?? namespace.claim(namespace.has(name) ? alternative : name));
  });
}

/** `in-review` gives `IN_REVIEW`. */
export function enumEntryNames(values: readonly string[]): string[] {
  const namespace = new Namespace();
  return enumMemberNames(values).map((name) => namespace.claim(legalName(wordsOf(name).join("_").toUpperCase())));
}

/** The first line of a file in this package, if it has a name. */
export function packageHeader(name: string): string[] {
  if (name === "") return [];
  const parts = name.split(".");
  if (parts.every(isLegal)) return [`package ${parts.map(escapeKeyword).join(".")}`];
  const message = `option packageName must be names with dots between, such as com.example.api, not ${JSON.stringify(name)}`;
  throw new ModelsmithError({ code: "invalid-option", message });
}

/** The package that a `custom` rule imports from. A module's path, as TypeScript needs it, means the model's package. */
export function packageOf(from: string): string | undefined {
  const parts = from.split(".");
  return parts.every(isLegal) && !/\.[cm]?[jt]sx?$/.test(from) ? parts.map(escapeKeyword).join(".") : undefined;
}

const ordinals = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");

/** The properties of the class for a tuple, named as those of `Pair` and `Triple` are. */
export function tupleNames(length: number): string[] {
  return Array.from({ length }, (_, index) => (length <= ordinals.length && ordinals[index]) || `item${index + 1}`);
}

/** The one property of a wrapper class: the innermost key of its envelope, if it has one. */
export function wrappedName(type: Type, name = "value"): string {
  return type.kind === "unwrap" ? wrappedName(type.of, escapeKeyword(camelCase(type.key))) : name;
}

export function parameterName(typeName: string): string {
  return escapeKeyword(camelCase(typeName));
}
