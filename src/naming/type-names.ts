import { append } from "../model/lists.js";
import type { Declaration, Model } from "../model/model.js";
import type { NamingRules } from "../model/naming-rules.js";
import { ModelsmithError } from "../model/problem.js";
import { lookupIn, rootsOf } from "../model/walk.js";
import type { Options } from "../options/options.js";
import { isVague, join, type Proposal, propose } from "./proposals.js";
import { typeNameFrom } from "./root-name.js";
import { type Usage, usagesIn } from "./usages.js";
import { isIdentifier, wordsOf } from "./words.js";

/** Past this length a parent lends only its last part, so that names do not grow with depth. */
const LONGEST_PARENT = 40;

/** How many times more often a type must be used than another to keep a name that both would like. */
const DOMINANCE = 3;

export interface NamingRequest {
  /** One for each root of the model. */
  readonly rootNames: readonly string[];
  readonly rules: NamingRules;
  /** The names in the file that the code goes into. */
  readonly reservedNames: readonly string[];
}

/** The names in use, with those that generated code derives from them. */
class Scope {
  private readonly taken: Set<string>;

  constructor(
    private readonly rules: NamingRules,
    reserved: readonly string[],
  ) {
    this.taken = new Set(reserved);
  }

  isFree(name: string): boolean {
    const { rules, taken } = this;
    return !rules.isReserved(name) && !taken.has(name) && !rules.companionsOf(name).some((other) => taken.has(other));
  }

  take(name: string): void {
    this.taken.add(name);
    for (const other of this.rules.companionsOf(name)) this.taken.add(other);
  }
}

/**
 * The name of each declaration that can be reached, by id. A name depends on the keys that hold the type and, after a
 * clash, on its parent's name; never on a counter, unless nothing else tells two types apart.
 */
export function typeNames(
  model: Model,
  { rootNames, rules, reservedNames }: NamingRequest,
  options: Options,
): Map<number, string> {
  const usages = usagesIn(model);
  const scope = new Scope(rules, reservedNames);
  const { typePrefix, typeSuffix } = options;
  if (!isIdentifier(`${typePrefix}A${typeSuffix}`)) {
    const affixes = `${JSON.stringify(typePrefix)} and typeSuffix ${JSON.stringify(typeSuffix)}`;
    throw new ModelsmithError({
      code: "invalid-option",
      message: `typePrefix ${affixes} do not make valid type names`,
    });
  }

  /** Names without prefix and suffix, which is how they qualify others. */
  const bare = chosenNames(model, [...usages.keys()], rootNames, scope);
  const names = new Map([...bare].map(([{ id }, name]) => [id, name]));
  const proposals = proposalsFor(model, usages, bare);
  const winners = winnersAmong(proposals, usages);
  const numbers = new Map<string, number>();
  const isFree = (name: string): boolean => isIdentifier(name) && scope.isFree(typePrefix + name + typeSuffix);
  const numbered = (name: string): string => {
    const base = isIdentifier(name) ? name : `Type${typeNameFrom(wordsOf(name))}`;
    let number = numbers.get(base) ?? 2;
    while (!isFree(`${base}${number}`)) number++;
    numbers.set(base, number);
    return `${base}${number}`;
  };

  for (const [declaration, proposal] of proposals) {
    const { stem, usage, needsParent, fallback } = proposal;
    const asQualified = (): string => {
      const choices = qualifiedNames(proposal, bare.get(usage.parent), proposals.get(usage.parent));
      return choices.find(isFree) ?? numbered(choices[0] ?? stem);
    };
    const hasStem = !needsParent && winners.get(stem) === declaration && isFree(stem);
    const hasFallback = !hasStem && fallback !== undefined && !winners.has(fallback) && isFree(fallback);
    const name = hasStem ? stem : hasFallback ? fallback : asQualified();
    bare.set(declaration, name);
    scope.take(typePrefix + name + typeSuffix);
    names.set(declaration.id, typePrefix + name + typeSuffix);
  }
  return names;
}

/** The names that tell a type by its parent, best first. */
function qualifiedNames(
  { stem, usage, needsParent }: Proposal,
  parentName: string | undefined,
  above: Proposal | undefined,
): string[] {
  const parent =
    (parentName !== undefined && parentName.length <= LONGEST_PARENT ? parentName : above?.stem) ?? parentName ?? "";
  // `PushEventPayload` qualifies as `PushEvent`: the wrapper adds length and no meaning.
  const isWrapper = above?.needsParent && above.usage.key !== undefined && !needsParent && parent.endsWith(above.stem);
  const names = [parent.endsWith(stem) && usage.isElement ? `${parent}Item` : join(parent, stem), parent + stem];
  if (usage.isElement && usage.key !== undefined) names.splice(1, 0, `${typeNameFrom(wordsOf(usage.key))}Item`);
  return isWrapper ? [join(parent.slice(0, -above.stem.length), stem), ...names] : names;
}

/** The roots' names and those from rules, which are used as given. */
function chosenNames(
  model: Model,
  declarations: readonly Declaration[],
  rootNames: readonly string[],
  scope: Scope,
): Map<Declaration, string> {
  const chosen = new Map<Declaration, string>();
  for (const [index, root] of rootsOf(model).entries()) {
    const wanted = root.name || (rootNames[index] ?? "Root");
    let name = wanted;
    // Another root, or the file that the code is pasted into, can have taken the name.
    for (let number = 2; !scope.isFree(name); number++) name = `${wanted}${number}`;
    scope.take(name);
    chosen.set(root, name);
  }
  for (const declaration of declarations) {
    if (chosen.has(declaration) || declaration.name === "") continue;
    if (!scope.isFree(declaration.name)) {
      const message = `a rule names a type ${declaration.name}, but the generated code already uses that name. Choose another`;
      throw new ModelsmithError({ code: "invalid-rule", message });
    }
    scope.take(declaration.name);
    chosen.set(declaration, declaration.name);
  }
  return chosen;
}

function proposalsFor(
  model: Model,
  usages: ReadonlyMap<Declaration, readonly Usage[]>,
  chosen: ReadonlyMap<Declaration, string>,
): Map<Declaration, Proposal> {
  const proposals = new Map<Declaration, Proposal>();
  const stems = new Map(chosen);
  const around = {
    lookup: lookupIn(model),
    stemOf: (declaration: Declaration): string => stems.get(declaration) ?? "",
    isVariant: (declaration: Declaration): boolean => usages.get(declaration)?.some(({ variant }) => variant) ?? false,
    nounOf: (declaration: Declaration): string => {
      const stem = proposals.get(declaration)?.stem;
      return stem === undefined || stem === "Item" || isVague(stem, declaration)
        ? (stems.get(declaration) ?? "")
        : stem;
    },
  };
  for (const [declaration, own] of usages) {
    if (chosen.has(declaration)) continue;
    const proposal = propose(declaration, own, around);
    proposals.set(declaration, proposal);
    const parent = around.stemOf(proposal.usage.parent);
    stems.set(
      declaration,
      proposal.needsParent && parent.length <= LONGEST_PARENT ? join(parent, proposal.stem) : proposal.stem,
    );
  }
  return proposals;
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
  for (const [declaration, { stem, needsParent }] of proposals) {
    if (!needsParent) append(claims, stem, declaration);
  }
  const uses = (declaration: Declaration): number => usages.get(declaration)?.length ?? 0;
  const depth = (declaration: Declaration): number => depths.get(declaration) ?? 0;
  const winner = (claimants: readonly Declaration[]): Declaration | undefined => {
    if (claimants.length === 1) return claimants[0];
    const [mostUsed, next] = claimants.toSorted((one, other) => uses(other) - uses(one));
    if (mostUsed === undefined || next === undefined || uses(mostUsed) >= DOMINANCE * uses(next)) return mostUsed;
    const [nearest, second] = claimants.toSorted((one, other) => depth(one) - depth(other));
    return nearest && second && depth(nearest) < depth(second) ? nearest : undefined;
  };
  return new Map([...claims].map(([stem, claimants]) => [stem, winner(claimants)]));
}
