import { append } from "../model/lists.js";
import type { Declaration, Model, ObjectType, Property, RefType, Type } from "../model/model.js";
import type { ProblemCode, Warn } from "../model/problem.js";
import { referencesIn } from "../model/walk.js";
import { type Lookup, resolve } from "../model/wire.js";
import { show, toText, typeInWords } from "../model/wording.js";
import type { Options } from "../options/options.js";
import type { RuleName, Rules } from "../options/rules.js";
import { type Entry, type RuleSource, refuse, ruleProblem, showSource, sourceIn } from "./entry.js";
import { sharedIn } from "./references.js";
import { anyOf, isOverlapping, membersOf } from "./types.js";

/** One place that paths match, with the rules that hold there. */
export interface Site {
  /** The declaration that holds the type of this place, and of no other, until the rules have been applied. */
  readonly id: number;
  /** A path to the place, for messages. */
  readonly place: string;
  /** The property whose value this is. */
  readonly owner?: Owner;
  /** If the type here is `unknown`, that is because the samples show null, and not because they show nothing. */
  readonly onlyNull: boolean;
  readonly rules: Rules;
  /** The entry that each rule comes from. */
  readonly from: Readonly<Partial<Record<RuleName, Entry>>>;
  /** Set where nothing can be converted: why not, to follow "needs adapter code,". */
  readonly noAdapters?: string;
}

export interface Owner {
  /** The declaration of the object. */
  readonly id: number;
  /** The position among its properties. */
  readonly index: number;
}

/**
 * A model while rules rewrite it. The declarations that a site leads to can change in place: each is a copy for that
 * site, or a shared type, whose rules hold for all its users.
 */
export class Draft {
  /** The ids of the roots, once the paths have been matched. */
  roots: readonly number[] = [];
  /** The ids of the declarations that take the rules of all their users: those that several roots lead to. */
  readonly shared: Set<number>;
  /** What the model was made from, as a message names it. */
  readonly input: "samples" | "schema";
  readonly sites: Site[] = [];
  private readonly sitesById = new Map<number, Site>();
  /** The entries whose paths match some place. */
  readonly matched = new Set<Entry>();
  /** The names that rules ask for, by declaration. */
  readonly requestedNames = new Map<number, { readonly name: string; readonly source: RuleSource }>();
  /** For each object, the keys that rules have changed and the rules that did it, to name in a refusal. */
  readonly edits = new Map<number, { readonly key: string; readonly source: RuleSource }[]>();
  /** For each site, the rules there that may reject a sample. */
  readonly narrowings = new Map<number, RuleName[]>();
  /** `${id} ${key}` for the tag of each object that is a variant, by the id that it had before any rule. */
  readonly tags = new Set<string>();
  private readonly declarations = new Map<number, Declaration>();
  private readonly originals = new Map<number, Declaration>();
  private readonly claims = new Map<string, Site>();
  private readonly added = new Map<string, RefType>();
  private readonly origins = new Map<number, string>();
  private readonly warned = new Set<string>();
  private nextId = 0;

  constructor(
    readonly model: Model,
    readonly options: Options,
    private readonly onWarning: Warn,
  ) {
    this.shared = sharedIn(model);
    this.input = options.input === "json-schema" || options.input === "openapi" ? "schema" : "samples";
    for (const declaration of model.declarations) {
      this.declarations.set(declaration.id, declaration);
      this.originals.set(declaration.id, declaration);
      this.nextId = Math.max(this.nextId, declaration.id + 1);
    }
  }

  readonly lookup: Lookup = (id) => {
    const declaration = this.declarations.get(id);
    if (declaration === undefined) throw new Error(`The draft has no declaration ${id}`);
    return declaration;
  };

  /** Finds a declaration as it was before any rule. */
  readonly original: Lookup = (id) => this.originals.get(id) ?? this.lookup(id);

  resolve(type: Type): Exclude<Type, RefType> {
    return resolve(type, this.lookup);
  }

  /** What a declaration was copied from or made for. Those of one origin merge in the end, if they are still equal. */
  originOf(id: number): string {
    return this.origins.get(id) ?? String(id);
  }

  declare(origin: string, type: Type, name = ""): RefType {
    const id = this.nextId++;
    this.declarations.set(id, { id, name, type, evidence: [] });
    this.origins.set(id, origin);
    return { kind: "ref", id };
  }

  /** Adds a declaration as if the model had had it from the start. An equal one is added only once. */
  declareOriginal(type: Type): RefType {
    const key = toText(type);
    const reference = this.added.get(key) ?? { kind: "ref", id: this.nextId++ };
    const declaration = { id: reference.id, name: "", type, evidence: [] };
    if (!this.added.has(key))
      for (const table of [this.declarations, this.originals]) table.set(reference.id, declaration);
    this.added.set(key, reference);
    return reference;
  }

  /** A copy of a declaration, with its title, its doc and its evidence. */
  copy(declaration: Declaration, type = declaration.type): RefType {
    const copy = this.declare(this.originOf(declaration.id), type);
    this.declarations.set(copy.id, { ...declaration, id: copy.id, type });
    return copy;
  }

  update(id: number, change: Partial<Declaration>): void {
    this.declarations.set(id, { ...this.lookup(id), ...change });
  }

  /** The ids of the declarations that these lead to, themselves first. */
  reachable(starts = this.roots): Set<number> {
    const found = new Set(starts);
    for (const id of found) for (const next of referencesIn(this.lookup(id).type)) found.add(next);
    return found;
  }

  /** Notes that a site sets a rule on a declaration. A shared or recursive one has several sites, which must agree. */
  claim(id: number, site: Site, rule: RuleName): void {
    const other = this.claimant(id, rule) ?? site;
    this.claims.set(`${id} ${rule}`, other);
    if (toText(other.rules[rule]) === toText(site.rules[rule])) return;
    const rival = `${show(other.rules[rule])} at ${showSource(sourceOf(other, rule))}`;
    this.refuse(site, rule, `is ${show(site.rules[rule])} here and ${rival}, and both are about one type`);
  }

  claimant(id: number, rule: RuleName): Site | undefined {
    return this.claims.get(`${id} ${rule}`);
  }

  /** Notes that a rule narrows its place, so that it may reject a sample. */
  noteNarrowing(site: Site, rule: RuleName): void {
    if (site.rules.onMismatch === undefined || rule === "optional") append(this.narrowings, site.id, rule);
  }

  addSite(site: Site): void {
    this.sites.push(site);
    this.sitesById.set(site.id, site);
  }

  siteOf(id: number): Site | undefined {
    return this.sitesById.get(id);
  }

  typeAt(site: Site): Type {
    return this.lookup(site.id).type;
  }

  retype(site: Site, type: Type): void {
    this.update(site.id, { type });
  }

  /** The sites at which a rule is set, each with its value. */
  *sitesWith<Rule extends RuleName>(rule: Rule): Generator<[Site, Exclude<Rules[Rule], undefined>]> {
    for (const site of this.sites) {
      if (site.rules[rule] !== undefined) yield [site, site.rules[rule] as Exclude<Rules[Rule], undefined>];
    }
  }

  /** Whether a property of an object tells it from other variants. Only a schema has constants that do not. */
  isTag(object: number, { key, type }: Property): boolean {
    if (this.resolve(type).kind !== "literal") return false;
    return this.input === "samples" || this.tags.has(`${this.originOf(object)} ${key}`);
  }

  objectOf(id: number): ObjectType {
    const { type } = this.lookup(id);
    if (type.kind !== "object") throw new Error(`Declaration ${id} is no object`);
    return type;
  }

  /** Holds until properties are omitted or grouped, which moves them. */
  propertyAt({ owner }: Site): Property | undefined {
    return owner && this.objectOf(owner.id).properties[owner.index];
  }

  /** Changes the property of a site for one of its rules. */
  editProperty(site: Site, rule: RuleName, change: (property: Property) => Property): void {
    const property = this.propertyAt(site);
    if (site.owner === undefined || property === undefined) return;
    // The list is this copy's own. A new list for each change would take quadratic time on a wide object.
    (this.objectOf(site.owner.id).properties as Property[])[site.owner.index] = change(property);
    this.noteEdit(site.owner.id, property.key, sourceOf(site, rule));
  }

  noteEdit(id: number, key: string, source: RuleSource): void {
    append(this.edits, id, { key, source });
  }

  /**
   * The alternatives of a type that a rule can work with. Any other is refused, unless `onMismatch` is there to take
   * its place.
   */
  requireType(site: Site, rule: RuleName, type: Type, needs: string, fits: (member: Type) => boolean): Type {
    const members = membersOf(type, this.lookup);
    const fitting = members.filter((member) => fits(this.resolve(member)));
    if (fitting.length === members.length) return type;
    if (fitting.length > 0 && site.rules.onMismatch !== undefined)
      return anyOf(fitting, isOverlapping(this.resolve(type)));
    return this.refuseType(site, rule, type, needs, fitting.length > 0 ? "; onMismatch can stand in for the rest" : "");
  }

  /** Refuses a rule because its place holds something else. */
  refuseType(site: Site, rule: RuleName, type: Type, needs: string, advice = ""): never {
    const { kind } = this.resolve(type);
    const found = kind === "unknown" ? "nothing that shows a type" : typeInWords(type, this.lookup);
    const inside = kind === "array" ? `; for its elements write ${site.place}[*]` : "";
    return this.refuse(site, rule, `needs ${needs}, but ${site.place} holds ${found}${advice || inside}`);
  }

  /** `cause` goes on from the name of the rule. */
  refuse(site: Site, rule: RuleName, cause: string): never {
    return refuse(sourceOf(site, rule), `${labelOf(site.rules, rule)} ${cause}`);
  }

  /** Warns once, however many places a path matches. */
  warn(code: ProblemCode, source: RuleSource, text: string): void {
    const problem = ruleProblem(code, source, text);
    if (!this.warned.has(problem.message)) this.onWarning(problem);
    this.warned.add(problem.message);
  }

  warnSkipped(site: Site, rule: RuleName): void {
    this.warn(
      "unapplied-rule",
      sourceOf(site, rule),
      `${labelOf(site.rules, rule)} needs adapter code, ${site.noAdapters}, so it is not applied`,
    );
  }
}

/** Where the rule that holds at a site was written. */
export function sourceOf(site: Site, rule: RuleName): RuleSource {
  return sourceIn(site.from[rule] ?? { path: site.place }, rule);
}

/** A rule as a message names it. */
export function labelOf(rules: Rules, rule: RuleName): string {
  return rule === "as" ? `as: "${rules.as}"` : rule;
}

/** A property without some of its optional fields. */
export function without(property: Property, ...fields: ("nullAsAbsent" | "default" | "only")[]): Property {
  const copy = { ...property };
  for (const field of fields) delete copy[field];
  return copy;
}
