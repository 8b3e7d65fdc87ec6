import { checkValue, type Departure } from "../../../src/check/check.js";
import { formatPath, isObject, type Json, keyStep } from "../../../src/model/json.js";
import { ModelsmithError } from "../../../src/model/problem.js";
import { own } from "../../../src/model/wire.js";
import type { RuleName } from "../../../src/options/rules.js";
import type { Extent } from "../../../src/read/document.js";
import { withModel, withRules } from "../../rule-changes.js";
import type { Job } from "../job.js";
import { infer, inferAfresh, type RootedInference, type SavedRecipe } from "../recipe.js";
import { documentOf, type NamedText } from "../remember.js";
import type { Offer } from "./offers.js";
import { dateFormatsOf, offersAt } from "./offers.js";
import { membersOf } from "./places.js";
import type { Spot } from "./spot.js";
import { alternativesOf, explained } from "./spot.js";

/** VS Code shows no more diagnostics than this for one file. */
const mostShown = 1000;

export interface CheckRequest {
  readonly recipe: SavedRecipe;
  readonly text: NamedText;
  /** Which of its roots, for the model of a network log or an OpenAPI description. */
  readonly root?: string;
}

/** A departure, in one of a text's samples. */
export interface Found extends Departure {
  readonly sample: number;
}

export interface Departures {
  readonly count: number;
  readonly shown: readonly (Extent & Found)[];
}

function rootIn({ own }: RootedInference, name: string | undefined): RootedInference["own"][number] {
  const root = name === undefined ? own[0] : own.find((one) => one.name === name);
  if (root === undefined) throw new ModelsmithError({ message: `the model no longer has ${name}` });
  return root;
}

/** The names of the roots that a text can be checked against. */
export async function rootNames(recipe: SavedRecipe, job: Job): Promise<string[]> {
  return (await infer(recipe, job)).own.map(({ name }) => name);
}

/** Where a text departs from a saved model. */
export async function check({ recipe, text, root }: CheckRequest, job: Job): Promise<Departures> {
  const document = await documentOf(text);
  const inference = await infer(recipe, job);
  const { index } = rootIn(inference, root);
  const found = document.samples.flatMap((value, sample) =>
    checkValue(inference.model, value, inference.options, index).map((departure) => ({ ...departure, sample })),
  );
  const shown = found.slice(0, mostShown).map((departure) => {
    const place = document.locate(departure.sample, departure.path) ?? { offset: 0, length: 0 };
    const { offset, length } = (departure.onKey && place.key) || place;
    return { ...departure, offset, length };
  });
  return { count: found.length, shown };
}

/** Changes that loosen the model at a departure, whether or not they are enough. */
function* candidatesAt(spot: Spot, value: Json | undefined): Generator<Offer> {
  const loosening: readonly RuleName[] =
    value === null ? ["nullable", "onNull"] : ["open", "enumFallback", "onMismatch"];
  yield* offersAt(spot).filter(({ set }) => set === undefined || loosening.some((rule) => rule in set));
  // A tag that is new departs at its key, but it is the union that must be open.
  if (spot.path.length > 0)
    yield* offersAt({ ...spot, path: spot.path.slice(0, -1) }).filter(({ set }) => set?.open || set?.skipInvalid);

  const here = explained(spot);
  for (const type of here === undefined ? [] : alternativesOf(here.type, spot.model)) {
    const path = here?.rulePath ?? "$";
    if (type.kind === "date" && value !== undefined) {
      for (const format of dateFormatsOf(value)) {
        yield { title: `Also read dates as ${format}`, path, set: { dateFormats: [...type.formats, format] } };
      }
    }
    if (type.kind === "object" && isObject(value)) {
      for (const { key } of type.properties.filter((one) => !one.optional && own(value, one.key) === undefined)) {
        yield { title: `Make ${JSON.stringify(key)} optional`, path: path + keyStep(key), set: { optional: true } };
      }
    }
  }
}

/** The changes of rule that would end one departure. Each has been tried. */
export async function remedies(
  { recipe, text, root, departure }: CheckRequest & { departure: Found },
  job: Job,
): Promise<Offer[]> {
  const { samples } = await documentOf(text);
  const inference = await infer(recipe, job);
  const { sample, path, message } = departure;
  const { rules } = recipe.model;
  const spot = {
    model: inference.model,
    root: rootIn(inference, root),
    rules,
    samples,
    sample,
    path,
    moreSamples: true,
  };
  const whole = samples[sample] ?? null;
  const value = path.reduce(
    (parent: Json | undefined, step) => membersOf(parent ?? null).find(([key]) => key === step)?.[1],
    whole,
  );
  const helping: Offer[] = [];
  for (const offer of candidatesAt(spot, value)) {
    try {
      const tried = await inferAfresh(
        withModel(recipe, { rules: withRules(rules, offer.path, offer.set, offer.unset) }),
        job,
      );
      const left = checkValue(tried.model, whole, tried.options, rootIn(tried, root).index);
      // An object may lack several keys, each a departure of its own.
      const remains = (one: Departure): boolean =>
        formatPath(one.path) === formatPath(path) && (!isObject(value) || one.message === message);
      if (!left.some(remains) && !helping.some(({ title }) => title === offer.title)) helping.push(offer);
    } catch (error) {
      if (!(error instanceof ModelsmithError)) throw error;
    }
  }
  return helping;
}
