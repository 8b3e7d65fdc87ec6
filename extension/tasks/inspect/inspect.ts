import type { Explanation } from "../../../src/check/explain.js";
import { typeText } from "../../../src/emit/typescript/type-text.js";
import type { Json, JsonPath } from "../../../src/model/json.js";
import { nameOf } from "../../../src/model/walk.js";
import type { Options } from "../../../src/options/options.js";
import { listSamples } from "../../../src/project/config/samples.js";
import type { Extent } from "../../../src/read/document.js";
import { lacksAdapters } from "../../../src/rules/compile.js";
import { converts, ruleNames } from "../../../src/rules/entry.js";
import type { Job } from "../job.js";
import { infer, type Recipe } from "../recipe.js";
import { documentOf, type NamedText } from "../remember.js";
import { type Offer, offersAt } from "./offers.js";
import { membersOf } from "./places.js";
import { explained, type Spot } from "./spot.js";

/** A place in a text, and the model that the text is a sample of, if it is one. */
export interface Pointer {
  readonly text: NamedText;
  readonly offset: number;
  readonly recipe?: Recipe;
}

export interface Description {
  readonly key: Extent;
  /** Such as `note?: string | null`. */
  readonly signature: string;
  readonly evidence: readonly string[];
}

/** The place at an offset, as part of a model. A schema or a log is no sample of its model, so it has none. */
async function spotAt(
  { text, offset, recipe }: Required<Pointer>,
  job: Job,
): Promise<(Spot & { options: Options }) | undefined> {
  const document = await documentOf(text);
  const place = document.at(offset);
  const saved = "project" in recipe;
  if (place === undefined || ((saved ? recipe.model : recipe).options.input ?? "samples") !== "samples")
    return undefined;
  const {
    model,
    options,
    own: [root],
  } = await infer(recipe, job);
  const moreSamples = (saved ? await listSamples(job.files, recipe.project, recipe.model) : recipe.samples).length > 1;
  const rules = (saved ? recipe.model.rules : recipe.rules) ?? {};
  return (
    root && {
      model,
      options,
      root,
      rules,
      samples: document.samples,
      sample: place.sample,
      path: place.path,
      moreSamples,
    }
  );
}

/** Such as `note?: string | null`. */
function signatureOf({ property, type, rulePath }: Explanation, { model, path }: Spot, options: Options): string {
  const step = path.at(-1);
  const text = typeText(type, model, options);
  if (typeof step !== "string") return text;
  const name = property === undefined ? step : nameOf(property);
  const spelled = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name) ? name : JSON.stringify(name);
  const label = property === undefined && rulePath.endsWith(".*") ? "[key: string]" : spelled;
  return `${label}${property?.optional ? "?" : ""}: ${text}`;
}

/** The type of the key at a place, and why it has that type. */
export async function describe(pointer: Required<Pointer>, job: Job): Promise<Description | undefined> {
  const document = await documentOf(pointer.text);
  const spot = document.at(pointer.offset)?.onKey ? await spotAt(pointer, job) : undefined;
  const key = spot && document.locate(spot.sample, spot.path)?.key;
  const found = spot && explained(spot);
  if (!spot || !key || !found) return undefined;
  return {
    key,
    signature: signatureOf(found, spot, spot.options),
    evidence: [...new Set(found.evidence.map(({ text }) => text))],
  };
}

/** Enough values to meet every key of an ordinary sample, and few enough to answer at once. */
const mostVisited = 5000;

/** The first key of a text for each place in its model. */
export async function listKeys(
  { text, recipe }: Omit<Required<Pointer>, "offset">,
  job: Job,
): Promise<(Omit<Description, "evidence"> & { rulePath: string })[]> {
  const document = await documentOf(text);
  const start = await spotAt({ text, recipe, offset: document.locate(0, [])?.offset ?? 0 }, job);
  if (start === undefined) return [];
  const keys = new Map<string, { key: Extent; signature: string; rulePath: string }>();
  let visited = 0;
  const visit = (value: Json, sample: number, above: JsonPath): void => {
    for (const [step, member] of membersOf(value)) {
      if (++visited > mostVisited) return;
      const spot = { ...start, sample, path: [...above, step] };
      const found = explained(spot);
      const key = found && !keys.has(found.rulePath) && document.locate(sample, spot.path)?.key;
      if (key)
        keys.set(found.rulePath, { key, signature: signatureOf(found, spot, start.options), rulePath: found.rulePath });
      if (found) visit(member, sample, spot.path);
    }
  };
  for (const [sample, value] of document.samples.entries()) visit(value, sample, []);
  return [...keys.values()];
}

export interface Choices {
  /** The innermost object or array at the place, unless that is the whole text. */
  readonly container?: Extent & { readonly kind: "object" | "array" };
  /** The key and type that the offers are for. */
  readonly signature?: string;
  readonly offers: readonly Offer[];
}

/** What can be done at a place. */
export async function offer({ text, offset, recipe }: Pointer, job: Job): Promise<Choices> {
  const document = await documentOf(text);
  const place = document.at(offset);
  if (place === undefined) return { offers: [] };
  const [container] = [place.path, place.path.slice(0, -1)].flatMap((path) => {
    const found = path.length > 0 || document.samples.length > 1 ? document.locate(place.sample, path) : undefined;
    const bracket = found && document.text[found.offset];
    if (found === undefined || (bracket !== "{" && bracket !== "[")) return [];
    return [{ offset: found.offset, length: found.length, kind: bracket === "{" ? "object" : "array" } as const];
  });
  const spot = recipe && (await spotAt({ text, offset, recipe }, job));
  if (spot === undefined) return { container, offers: [] };

  const { options } = spot;
  const offers = offersAt(spot);
  const found = explained(spot);
  const needsAdapters = ({ set = {}, adapts }: Offer): boolean =>
    adapts === true || ruleNames(set).some((rule) => converts(set, rule));
  return {
    container,
    signature: found && signatureOf(found, spot, options),
    offers: lacksAdapters(options) ? offers.filter((one) => !needsAdapters(one)) : offers,
  };
}

/** Refuses a recipe that gives no model. */
export async function tryRecipe(recipe: Recipe, job: Job): Promise<void> {
  await infer(recipe, job);
}
