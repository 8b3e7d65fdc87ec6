import { append } from "../model/lists.js";
import type { Declaration, Model } from "../model/model.js";
import type { NamingRules } from "../model/naming-rules.js";
import { ModelsmithError } from "../model/problem.js";
import { lookupIn, rootsOf } from "../model/walk.js";
import type { Options } from "../options/options.js";
import { compound } from "./compounds.js";
import type { Proposal } from "./propose/proposal.js";
import { LONGEST_OWNER, Proposer } from "./propose/proposer.js";
import { Surroundings } from "./propose/surroundings.js";
import { titleAsName, typeNameFrom } from "./root-name.js";
import { type Usage, usagesIn } from "./usages.js";
import { partWord, referenceKey, wrapperWord } from "./vocabulary.js";
import { isIdentifier, wordsOf } from "./words.js";

/** How many times more often a type must be used than another to keep a name that both would like. */
const DOMINANCE = 3;

export interface RootName {
  readonly name: string;
  /** The name comes from a network log or an API's description, so it takes `typePrefix` and `typeSuffix`. */
  readonly isInferred?: boolean;
  /** For a root that is named after an endpoint, what it is about: `User` for `GetUserResponse`. */
  readonly noun?: string;
}

export interface NamingRequest {
  /** One for each root of the model. */
  readonly roots: readonly RootName[];
  readonly rules: NamingRules;
  /** The names in the file that the code goes into. */
  readonly reservedNames: readonly string[];
}

/** Gives out names, so that none is used twice, also among those that generated code derives from them. */
class Scope {
  /** By id. */
  readonly names = new Map<number, string>();
  /** Without prefix and suffix, which is how they go before the stems of others. */
  readonly bareNames = new Map<Declaration, string>();
  private readonly taken: Set<string>;
  private readonly numbers = new Map<string, number>();

  constructor(
    private readonly request: NamingRequest,
    private readonly options: Pick<Options, "typePrefix" | "typeSuffix">,
  ) {
    this.taken = new Set(request.reservedNames);
  }

  isFree(bare: string, isInferred = true): boolean {
    const { rules } = this.request;
    const name = this.spelled(bare, isInferred);
    const isTaken = (other: string): boolean => this.taken.has(other);
    return isIdentifier(bare) && !rules.isReserved(name) && !isTaken(name) && !rules.companionsOf(name).some(isTaken);
  }

  give(declaration: Declaration, bare: string, isInferred = true): void {
    const name = this.spelled(bare, isInferred);
    this.names.set(declaration.id, name);
    this.bareNames.set(declaration, bare);
    this.taken.add(name);
    for (const other of this.request.rules.companionsOf(name)) this.taken.add(other);
  }

  /** The first free name with a number at its end. */
  numbered(name: string, isInferred = true): string {
    const base = isIdentifier(name) ? name : `Type${typeNameFrom(wordsOf(name))}`;
    let number = this.numbers.get(base) ?? 2;
    while (!this.isFree(`${base}${number}`, isInferred)) number++;
    this.numbers.set(base, number);
    return `${base}${number}`;
  }

  private spelled(bare: string, isInferred: boolean): string {
    return isInferred ? this.options.typePrefix + bare + this.options.typeSuffix : bare;
  }
}

/**
 * The name of each declaration that can be reached, by id. A name depends on what the type says it is, on the keys that
 * hold it and, after a clash, on its owner's name; never on a counter, unless nothing else tells two types apart.
 */
export function typeNames(model: Model, request: NamingRequest, options: Options): Map<number, string> {
  const { typePrefix, typeSuffix } = options;
  if (!isIdentifier(`${typePrefix}A${typeSuffix}`)) {
    const affixes = `${JSON.stringify(typePrefix)} and typeSuffix ${JSON.stringify(typeSuffix)}`;
    throw new ModelsmithError({
      code: "invalid-option",
      message: `typePrefix ${affixes} do not make valid type names`,
    });
  }
  const usages = usagesIn(model);
  const scope = new Scope(request, options);
  const roots = rootsOf(model);
  giveChosenNames(roots, [...usages.keys()], request, scope);

  const nouns = new Map<Declaration, string>();
  for (const [index, { noun }] of request.roots.entries()) if (noun) nouns.set(roots[index] as Declaration, noun);
  const proposer = new Proposer(new Surroundings(lookupIn(model), usages), new Map(scope.bareNames), nouns);
  const proposals = new Map<Declaration, Proposal>();
  for (const declaration of usages.keys()) {
    const proposal = proposer.proposalFor(declaration);
    if (proposal !== undefined) proposals.set(declaration, proposal);
  }

  const winners = winnersAmong(proposals, usages);
  /** `PushEventPayload` lends `PushEvent`: the wrapper adds length and no meaning. */
  const lentNames = (owner: Declaration, { stem }: Proposal): string[] => {
    const above = proposals.get(owner);
    const name = proposer.chosenNoun(owner) ?? scope.bareNames.get(owner);
    const whole = name !== undefined && (name.length <= LONGEST_OWNER || !above) ? name : (above?.stem ?? "");
    const isWrapper =
      above?.needsOwner && wrapperWord.test(above.stem) && whole.endsWith(above.stem) && !partWord.test(stem);
    const lent = isWrapper ? [whole.slice(0, -above.stem.length), whole] : [whole];
    // Two roots may lend one noun, and then their own names tell their types apart.
    return above === undefined ? [...lent, scope.bareNames.get(owner) ?? ""] : lent;
  };
  for (const [declaration, proposal] of proposals) {
    const { stem, owner, needsOwner, fallback } = proposal;
    const mayTake = (name: string): boolean =>
      (!winners.has(name) || winners.get(name) === declaration) && scope.isFree(name);
    if (!needsOwner && mayTake(stem)) scope.give(declaration, stem);
    else if (!needsOwner && isReference(declaration) && winners.get(stem) && mayTake(`${stem}Ref`))
      scope.give(declaration, `${stem}Ref`);
    else if (fallback !== undefined && mayTake(fallback)) scope.give(declaration, fallback);
    else {
      const lent = lentNames(owner, proposal);
      const qualified = [
        ...lent.map((name) => compound(name, stem)),
        ...lent.map((name) => compound(name, stem, true)),
      ];
      const choices = [...qualified, ...withEndings(qualified[0] ?? stem, declaration, usages.get(declaration)?.[0])];
      scope.give(declaration, choices.find(mayTake) ?? scope.numbered(qualified[0] ?? stem));
    }
  }
  return scope.names;
}

/** For a type whose owner has taken its name, as in `text: {text: {...}}`. */
function withEndings(name: string, { type }: Declaration, usage: Usage | undefined): string[] {
  const endings = usage?.isElement ? ["Item", "Entry"] : type.kind === "object" ? ["Details", "Value"] : ["Value"];
  return endings.filter((ending) => !name.includes(ending)).map((ending) => name + ending);
}

/** The roots' names and those from rules are used as given. Then each title goes to the first type that has it. */
function giveChosenNames(
  roots: readonly Declaration[],
  declarations: readonly Declaration[],
  request: NamingRequest,
  scope: Scope,
): void {
  for (const [index, root] of roots.entries()) {
    const { name, isInferred = false } = root.name === "" ? (request.roots[index] as RootName) : { name: root.name };
    // Another root, or the file that the code is pasted into, can have taken the name.
    const choices = request.rules.isReserved(name) || isInferred ? [name, `${name}Model`] : [name];
    scope.give(
      root,
      choices.find((one) => scope.isFree(one, isInferred)) ?? scope.numbered(name, isInferred),
      isInferred,
    );
  }
  const unnamed = (): Declaration[] => declarations.filter(({ id }) => !scope.names.has(id));
  for (const declaration of unnamed()) {
    if (declaration.name === "") continue;
    if (!scope.isFree(declaration.name, false)) {
      const message = `a rule names a type ${declaration.name}, but the generated code already uses that name. Choose another`;
      throw new ModelsmithError({ code: "invalid-rule", message });
    }
    scope.give(declaration, declaration.name, false);
  }
  for (const declaration of unnamed()) {
    const title = titleAsName(declaration.title);
    if (title !== undefined && scope.isFree(title)) scope.give(declaration, title);
  }
}

/** `{"object": "user", "id": "7"}` only points at a user, and leaves the name to the type that describes one. */
function isReference({ type }: Declaration): boolean {
  return (
    type.kind === "object" &&
    type.properties.every(({ key, type: own }) => own.kind !== "ref" && referenceKey.test(key))
  );
}

/** Who gets each stem unqualified: a claimant that is used far more than the others, or else the nearest to the root. */
function winnersAmong(
  proposals: ReadonlyMap<Declaration, Proposal>,
  usages: ReadonlyMap<Declaration, readonly Usage[]>,
): Map<string, Declaration | undefined> {
  const depths = new Map<Declaration, number>();
  for (const [declaration, [usage]] of usages) {
    depths.set(
      declaration,
      usage === undefined ? 0 : (depths.get(usage.parent) ?? 0) + (usage.key === undefined ? 0 : 1),
    );
  }
  const claims = new Map<string, Declaration[]>();
  for (const [declaration, { stem, needsOwner }] of proposals) {
    if (!needsOwner) append(claims, stem, declaration);
  }
  const uses = (declaration: Declaration): number => usages.get(declaration)?.length ?? 0;
  const depth = (declaration: Declaration): number => depths.get(declaration) ?? 0;
  const winner = (all: readonly Declaration[]): Declaration | undefined => {
    const claimants = all.length === 1 || all.every(isReference) ? all : all.filter((one) => !isReference(one));
    if (claimants.length === 1) return claimants[0];
    const [mostUsed, next] = claimants.toSorted((one, other) => uses(other) - uses(one));
    if (mostUsed === undefined || next === undefined || uses(mostUsed) >= DOMINANCE * uses(next)) return mostUsed;
    const [nearest, second] = claimants.toSorted((one, other) => depth(one) - depth(other));
    return nearest && second && depth(nearest) < depth(second) ? nearest : undefined;
  };
  return new Map([...claims].map(([stem, claimants]) => [stem, winner(claimants)]));
}
