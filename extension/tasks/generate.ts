import { dirname } from "pathe";
import pluralize from "pluralize";
import { generate } from "../../src/generate.js";
import { ModelsmithError, type Problem } from "../../src/model/problem.js";
import { rootOf } from "../../src/model/walk.js";
import { rootNameFor } from "../../src/naming/root-name.js";
import { type Codec, type ResolvedCodec, resolveCodec } from "../../src/project/environment/codec.js";
import { planModel } from "../../src/project/sync/plan.js";
import type { Job } from "./job.js";
import { codecOf, hooksOf, type Recipe, requestOf } from "./recipe.js";
import { documentOf, type NamedText } from "./remember.js";

/** What the user should hear about generated code. */
export interface Remarks {
  readonly warnings: readonly Problem[];
  readonly missing?: ResolvedCodec["missing"];
}

export interface Code extends Remarks {
  readonly text: string;
  /** The name of the root type. */
  readonly name: string;
  readonly codec: Codec;
  readonly language: string;
}

/** The code of a model. For a saved one, that is the very text that `modelsmith sync` would write. */
export async function generateCode(recipe: Recipe, job: Job): Promise<Code> {
  if ("project" in recipe) {
    const { name, options, out } = recipe.model;
    const { text, warnings } = await planModel(job.files, recipe.project, recipe.model, await hooksOf(recipe, job));
    const { codec } = await resolveCodec(job.files, options, dirname(out));
    return { text, warnings, name, codec, language: options.language ?? "typescript" };
  }
  const resolved = await codecOf(recipe, job.files);
  const { codec, missing, warnings: aboutCodec } = resolved;
  const { code, model, options, warnings } = await generate(await requestOf(recipe, resolved, job));
  const { name } = rootOf(model);
  return { text: code, name, codec, language: options.language, missing, warnings: [...aboutCodec, ...warnings] };
}

/** The key that the value at an offset stands under; for an element, in the singular. */
function keyAt(text: NamedText, offset: number, fileName: string | undefined): string | undefined {
  const document = documentOf(text);
  const place = document.at(offset);
  if (place === undefined || place.path.length === 0) return undefined;
  // A selection that takes in keys is a fragment of the object around them.
  const path = place.onKey ? place.path.slice(0, -1) : place.path;
  const key = path.findLast((step) => typeof step === "string") ?? rootNameFor(undefined, fileName);
  return typeof path.at(-1) === "number" ? pluralize.singular(key) : key;
}

/** The variable or key just before an offset, in text of any language. */
function wordBefore({ content }: NamedText, offset: number): string | undefined {
  const before = content.slice(Math.max(offset - 200, 0), offset);
  const declared = /\b(?:const|let|var|val)\s+([\p{L}\d_$]+)[^=\n]*=\s*[`'"]*$/u;
  return (declared.exec(before) ?? /([\p{L}_][\p{L}\d_-]*)["']?\s*[:=]\s*[`'"]*$/u.exec(before))?.[1];
}

export interface NameQuestion {
  readonly fileName?: string;
  /** Where a selection starts. `json` says that the whole text is meant to be JSON. */
  readonly within?: { readonly text: NamedText; readonly offset: number; readonly json: boolean };
}

/** A name for the root type: from the key that a selection stands under, else from the file. */
export function suggestName({ fileName, within }: NameQuestion): string {
  let key: string | undefined;
  try {
    key = within?.json ? keyAt(within.text, within.offset, fileName) : within && wordBefore(within.text, within.offset);
  } catch (error) {
    if (!(error instanceof ModelsmithError)) throw error;
    key = within && wordBefore(within.text, within.offset);
  }
  return rootNameFor(undefined, key === undefined ? fileName : `${key.replace(/[./\\]/g, " ")}.json`);
}
