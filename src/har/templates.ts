import { isObject, type Json } from "../model/json.js";
import { append } from "../model/lists.js";
import { isPlural } from "../naming/singular.js";
import { wordsOf } from "../naming/words.js";
import { valueIn } from "./bodies.js";
import type { Exchange } from "./exchanges.js";

/** Stands in a template for a segment that varies. */
export const parameter = "{id}";

/** Segments that stand beside the ids of a collection, as in `/users/me` and `/orders/search`. */
const actions = new Set(
  (
    "active add admin all autocomplete batch bulk by check count create current default delete detail download edit " +
    "export featured filter find get history import index info latest list login logout lookup me mine my new " +
    "overview popular query random recent register remove report save search self signup status suggest summary " +
    "sync top trending unread update upload validate verify"
  ).split(" "),
);

/** Keys under which a reply repeats the id that it was asked for. */
const identityKey = /^(?:slug|login|user_?name|handle|(?:full_?|screen_?)?name|key|code|sku|symbol)$|id$/i;

/** The share of their key paths that two replies of one endpoint have in common, at least. */
const MIN_SHARED_KEYS = 0.6;

/** How many replies under one segment are looked at. */
const SAMPLED = 3;

/** What the log shows under one segment. */
interface PathBranch {
  readonly segment: string;
  readonly exchanges: readonly Exchange[];
  /** The key paths of successful replies, by the method and the depth of the path. */
  readonly shapes: ReadonlyMap<string, ReadonlySet<string>>;
  readonly isEchoed: boolean;
}

/** The path of each exchange, with `parameter` in place of each id. The exchanges are those of one host. */
export function templatesOf(exchanges: readonly Exchange[]): Map<Exchange, readonly string[]> {
  const templates = new Map<Exchange, readonly string[]>();
  const pending = [{ prefix: [] as string[], exchanges }];
  for (const { prefix, exchanges: below } of pending) {
    const bySegment = new Map<string, Exchange[]>();
    for (const exchange of below) {
      const segment = exchange.segments[prefix.length];
      if (segment === undefined) templates.set(exchange, prefix);
      else append(bySegment, looksLikeId(segment) ? parameter : segment, exchange);
    }
    const branches = [...bySegment].map(([segment, own]) => branchOf(segment, own, prefix.length));
    const varying = new Set(branches.filter((branch) => varies(branch, branches, prefix.at(-1))));
    for (const branch of branches)
      if (!varying.has(branch)) pending.push({ prefix: [...prefix, branch.segment], exchanges: branch.exchanges });
    if (varying.size > 0)
      pending.push({ prefix: [...prefix, parameter], exchanges: [...varying].flatMap((one) => one.exchanges) });
  }
  return templates;
}

export function isVersion(segment: string): boolean {
  return /^v\d+(?:[._]\d+)*(?:(?:alpha|beta|p)\d*)*$/i.test(segment);
}

/** `17`, a UUID, `cus_9Ab3`, `ana@example.com`: anything but words, which may end in a digit as `oauth2` does. */
function looksLikeId(segment: string): boolean {
  // `i18n`, `b2b` and `2fa` are words too.
  if (isVersion(segment) || /^(?:[a-z]\d\d?[a-z]|2fa|3ds?)$/.test(segment)) return false;
  if (!/^[._$]?[A-Za-z]+\d?(?:[-_.][A-Za-z]+\d?)*$/.test(segment) || /^[a-f\d]{8,}$/i.test(segment)) return true;
  // Random letters, as in `xKqWmZpL`, change case more often than words do.
  const words = wordsOf(segment);
  return (
    words.length > 5 ||
    (words.length > 2 && segment.length < words.length * 2.5) ||
    words.some((word) => word.length > 20)
  );
}

/** Whether a segment that reads as a word is a slug all the same. */
function varies(branch: PathBranch, branches: readonly PathBranch[], parent: string | undefined): boolean {
  const { segment } = branch;
  if (segment === parameter) return true;
  const words = wordsOf(segment);
  if (isVersion(segment) || (actions.has(words[0]?.toLowerCase() ?? "") && words.length < 3 && !branch.isEchoed))
    return false;
  // `/pokemon/ditto` answers `{"name": "ditto"}`.
  if (branch.isEchoed) return true;
  if (parent === undefined || parent === "api" || isVersion(parent)) return false;

  // Looking at a few keeps a log with thousands of slugs from taking quadratic time.
  const comparisons = branches
    .slice(0, 20)
    .flatMap((other) => (other === branch ? [] : (isAlike(branch, other) ?? [])));
  // `/users/1/followers` and `/users/1/friends` are two lists of users, not two ids.
  if (isPlural(words) && !branches.some((other) => other.isEchoed && isAlike(branch, other))) return false;
  // Under `/users`, a lone `ana` is taken for an id, so that it never shows in a name. `/settings/profile` and
  // `/settings/billing` answer unlike things, so they are fixed.
  if (isPlural(wordsOf(parent))) return comparisons.length === 0 || comparisons.includes(true);
  // Elsewhere it takes three alike, as in `/user/ana`, `/user/bo` and `/user/cy`.
  return comparisons.filter(Boolean).length >= 2;
}

/** Undefined where the log has no two replies to compare. */
function isAlike(one: PathBranch, other: PathBranch): boolean | undefined {
  const verdicts = [...one.shapes].flatMap(([place, paths]) => {
    const others = other.shapes.get(place);
    if (others === undefined) return [];
    const shared = [...paths].filter((path) => others.has(path)).length;
    return [shared >= MIN_SHARED_KEYS * Math.max(paths.size, others.size)];
  });
  return verdicts.length === 0 ? undefined : verdicts.includes(true);
}

function branchOf(segment: string, exchanges: readonly Exchange[], depth: number): PathBranch {
  const shapes = new Map<string, Set<string>>();
  let isEchoed = false;
  const answered = exchanges.filter(({ failed, reply, operation }) => !failed && reply.length > 0 && !operation);
  const nearest = answered.toSorted((one, other) => one.segments.length - other.segments.length).slice(0, SAMPLED);
  for (const { method, segments, reply } of nearest) {
    const value = valueIn(reply[0] ?? "") ?? null;
    const rest = segments.slice(depth + 1).map((own) => (looksLikeId(own) ? parameter : own));
    // Only reads are compared: `/cart/add` and `/cart/clear` both answer with the cart.
    const paths = method === "GET" ? keyPathsOf(value, "", 3) : [];
    if (paths.length > 1) shapes.set(rest.join("/"), new Set(paths));
    isEchoed ||= rest.length < 2 && identitiesIn(value, 2).includes(segment.toLowerCase());
  }
  return { segment, exchanges, shapes, isEchoed };
}

function keyPathsOf(value: Json, path: string, depth: number): string[] {
  if (Array.isArray(value)) return keyPathsOf(value[0] ?? null, `${path}[]`, depth);
  if (!isObject(value) || depth === 0) return [];
  const members = Object.entries(value).slice(0, 50);
  return members.flatMap(([key, member]) => [`${path}.${key}`, ...keyPathsOf(member, `${path}.${key}`, depth - 1)]);
}

/** The strings by which a reply says whose it is, also inside an envelope. */
function identitiesIn(value: Json, depth: number): string[] {
  if (!isObject(value) || depth === 0) return [];
  return Object.entries(value).flatMap(([key, member]) =>
    typeof member === "string" && identityKey.test(key)
      ? member.toLowerCase().split("/")
      : identitiesIn(member, depth - 1),
  );
}
