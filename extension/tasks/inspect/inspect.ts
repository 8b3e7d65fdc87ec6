import { explain } from "../../../src/check/explain.js";
import { typeText } from "../../../src/emit/typescript/type-text.js";
import { nameOf } from "../../../src/model/walk.js";
import { listSamples } from "../../../src/project/config/samples.js";
import type { Extent } from "../../../src/read/document.js";
import { lacksAdapters } from "../../../src/rules/compile.js";
import { converts, ruleNames } from "../../../src/rules/entry.js";
import type { Job } from "../job.js";
import { infer, type Recipe } from "../recipe.js";
import { documentOf, type NamedText } from "../remember.js";
import { type Offer, offersAt } from "./offers.js";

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

/** The type of the key at a place, and why it has that type. */
export async function describe(
  { text, offset, recipe }: Required<Pointer>,
  job: Job,
): Promise<Description | undefined> {
  const document = documentOf(text);
  const place = document.at(offset);
  const key = place?.onKey ? document.locate(place.sample, place.path)?.key : undefined;
  if (place === undefined || key === undefined) return undefined;
  const { model, options } = await infer(recipe, job);
  const found = explain(model, document.samples[place.sample] ?? null, place.path);
  if (found === undefined) return undefined;

  const { property, type, evidence } = found;
  const name = property === undefined ? String(place.path.at(-1)) : nameOf(property);
  const spelled = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name) ? name : JSON.stringify(name);
  const label = property === undefined && found.rulePath.endsWith(".*") ? "[key: string]" : spelled;
  return {
    key,
    signature: `${label}${property?.optional ? "?" : ""}: ${typeText(type, model, options)}`,
    evidence: [...new Set(evidence.map(({ text }) => text))],
  };
}

export interface Choices {
  /** The innermost object or array at the place, unless that is the whole text. */
  readonly container?: Extent & { readonly kind: "object" | "array" };
  readonly offers: readonly Offer[];
}

/** What can be done at a place. */
export async function offer({ text, offset, recipe }: Pointer, job: Job): Promise<Choices> {
  const document = documentOf(text);
  const place = document.at(offset);
  if (place === undefined) return { offers: [] };
  const [container] = [place.path, place.path.slice(0, -1)].flatMap((path) => {
    const found = path.length > 0 || document.samples.length > 1 ? document.locate(place.sample, path) : undefined;
    const bracket = found && document.text[found.offset];
    if (found === undefined || (bracket !== "{" && bracket !== "[")) return [];
    return [{ offset: found.offset, length: found.length, kind: bracket === "{" ? "object" : "array" } as const];
  });
  if (recipe === undefined) return { container, offers: [] };

  const { model, options } = await infer(recipe, job);
  const saved = "project" in recipe;
  const offers = offersAt({
    model,
    rules: (saved ? recipe.model.rules : recipe.rules) ?? {},
    samples: document.samples,
    sample: place.sample,
    path: place.path,
    moreSamples: saved && (await listSamples(job.files, recipe.project, recipe.model)).length > 1,
  });
  const needsAdapters = ({ set = {}, adapts }: Offer): boolean =>
    adapts === true || ruleNames(set).some((rule) => converts(set, rule));
  return { container, offers: lacksAdapters(options) ? offers.filter((one) => !needsAdapters(one)) : offers };
}

/** Refuses a recipe that gives no model. */
export async function tryRecipe(recipe: Recipe, job: Job): Promise<void> {
  await infer(recipe, job);
}
