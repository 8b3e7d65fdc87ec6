import { checkValue } from "../../../src/check/check.js";
import { formatPath } from "../../../src/model/json.js";
import type { Extent } from "../../../src/read/document.js";
import type { Job } from "../job.js";
import { infer, type SavedRecipe } from "../recipe.js";
import { documentOf, type NamedText } from "../remember.js";

/** VS Code shows no more diagnostics than this for one file. */
const mostShown = 1000;

export interface Departures {
  readonly count: number;
  readonly shown: readonly (Extent & { readonly message: string })[];
}

/** Where a text departs from a saved model. */
export async function check({ recipe, text }: { recipe: SavedRecipe; text: NamedText }, job: Job): Promise<Departures> {
  const document = documentOf(text);
  const { model, options } = await infer(recipe, job);
  const found = document.samples.flatMap((value, sample) =>
    checkValue(model, value, options).map((departure) => ({ ...departure, sample })),
  );
  const shown = found.slice(0, mostShown).map(({ sample, path, message, onKey }) => {
    const place = document.locate(sample, path) ?? { offset: 0, length: 0 };
    const { offset, length } = (onKey && place.key) || place;
    return { offset, length, message: `${formatPath(path)}: ${message}` };
  });
  return { count: found.length, shown };
}
