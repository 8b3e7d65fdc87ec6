import { append } from "../model/lists.js";
import { typeNameFrom } from "../naming/root-name.js";
import { singular } from "../naming/singular.js";
import { wordsOf } from "../naming/words.js";
import { isVersion, parameter } from "./templates.js";

export interface Route {
  readonly method: string;
  readonly host: string;
  readonly template: readonly string[];
  readonly operation: string | undefined;
}

export interface RouteName {
  /** Before `Response`, `Error` or `Request`: `GetUser`. */
  readonly stem: string;
  /** What the route is about: `User`. */
  readonly noun: string;
}

interface NameParts {
  readonly route: Route;
  readonly verb: string;
  noun: string;
  /** The words that can still set it apart, the best first: earlier segments from right to left, then the host's. */
  readonly qualifiers: string[];
}

/** Names routes by their method and last fixed segment. Of those that clash, the shortest path keeps the name. */
export function nameRoutes(routes: readonly Route[]): RouteName[] {
  const drafts = routes.map(draftOf);
  const nouns = drafts.map(({ noun }) => noun);
  for (let isSettled = false; !isSettled; ) {
    const byName = new Map<string, NameParts[]>();
    for (const draft of drafts) append(byName, draft.verb + draft.noun, draft);
    isSettled = ![...byName.values()].map(setApart).includes(true);
  }
  return drafts.map(({ verb, noun }, index) => ({ stem: verb + noun, noun: nouns[index] ?? noun }));
}

function draftOf(route: Route): NameParts {
  const { method, host, template, operation } = route;
  const fixed = template.flatMap((segment, index) => {
    const words = wordsOf(segment);
    return segment === parameter ? [] : [typeNameFrom(template[index + 1] === parameter ? singular(words) : words)];
  });
  const hostWords = host.split(".").filter((label) => /^[a-z-]+$/.test(label));
  const qualifiers = [...fixed.toReversed(), ...hostWords.map((label) => typeNameFrom(wordsOf(label)))];
  if (operation !== undefined) return { route, verb: "", noun: typeNameFrom(wordsOf(operation)), qualifiers };
  const last = template.findLast((segment) => segment !== parameter);
  const noun = last === undefined || isVersion(last) ? "Root" : (qualifiers.shift() ?? "");
  return { route, verb: typeNameFrom([method]), noun, qualifiers };
}

/** Lengthens the names of routes that have one name. False if there was nothing to change. */
function setApart(clashing: readonly NameParts[]): boolean {
  if (clashing.length < 2) return false;
  const length = ({ route }: NameParts): number => route.template.length;
  const [shortest, next] = clashing.toSorted((one, other) => length(one) - length(other)) as [NameParts, NameParts];
  const isCommon = (word: string): boolean => clashing.every(({ qualifiers }) => qualifiers.includes(word));
  const changes = clashing
    .filter((draft) => draft !== shortest || length(next) === length(shortest))
    .map((draft) => ({ draft, index: draft.qualifiers.findIndex((word) => !isCommon(word)) }));
  let isChanged = false;
  for (const { draft, index } of changes) {
    // `/news` and `/news/{id}` differ in nothing else.
    const isById = index === -1 && draft.route.template.at(-1) === parameter && !draft.noun.endsWith("ById");
    if (index !== -1) draft.noun = draft.qualifiers.splice(0, index + 1).at(-1) + draft.noun;
    else if (isById) draft.noun += "ById";
    isChanged ||= index !== -1 || isById;
  }
  return isChanged;
}
