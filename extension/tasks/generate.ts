import { dirname, extname } from "pathe";
import { generate } from "../../src/generate.js";
import { fitToFile } from "../../src/languages/files.js";
import { ModelsmithError } from "../../src/model/problem.js";
import { rootOf } from "../../src/model/walk.js";
import { rootNameFor } from "../../src/naming/root-name.js";
import { singular } from "../../src/naming/singular.js";
import { wordsOf } from "../../src/naming/words.js";
import type { Options } from "../../src/options/options.js";
import { type Codec, resolveCodec } from "../../src/project/environment/codec.js";
import { planModel } from "../../src/project/sync/plan.js";
import type { Job } from "./job.js";
import { type Notice, noticesOf } from "./notices.js";
import { hooksOf, type Recipe, requestOf } from "./recipe.js";
import { documentOf, type NamedText } from "./remember.js";

export interface Code extends Pick<Options, "language" | "input"> {
  readonly text: string;
  /** The name of the root type. */
  readonly name: string;
  readonly codec: Codec;
  /** The ending that its file has, without a dot. */
  readonly extension: string;
  readonly notices: readonly Notice[];
}

/** The code of a model. For a saved one, that is the very text that `modelsmith sync` would write. */
export async function generateCode(recipe: Recipe, job: Job): Promise<Code> {
  if ("project" in recipe) {
    const { project, model, unsaved } = recipe;
    const { language = "typescript", input = "samples" } = model.options;
    const plan = await planModel(job.files, project, model, await hooksOf(project, [model], unsaved, job));
    const resolved = await resolveCodec(job.files, model.options, dirname(plan.file));
    const extension = extname(plan.file).slice(1);
    return {
      text: plan.text,
      name: model.name,
      codec: resolved.codec,
      language,
      input,
      extension,
      notices: noticesOf(plan, resolved),
    };
  }
  const resolved = await resolveCodec(job.files, recipe.options, recipe.folder);
  const made = await generate(await requestOf(recipe, resolved, job));
  const warnings = [...made.warnings];
  const text =
    recipe.out === undefined ? made.code : fitToFile(made.code, recipe.out, (problem) => warnings.push(problem));
  const { language, input } = made.options;
  const { extension, model } = made;
  return {
    text,
    name: rootOf(model).name,
    codec: resolved.codec,
    language,
    input,
    extension,
    notices: noticesOf({ ...made, warnings }, resolved),
  };
}

/** The key that the value at an offset stands under; for an element, in the singular. */
async function keyAt(text: NamedText, offset: number, fileName: string | undefined): Promise<string | undefined> {
  const document = await documentOf(text);
  const place = document.at(offset);
  if (place === undefined || place.path.length === 0) return undefined;
  // A selection that takes in keys is a fragment of the object around them.
  const path = place.onKey ? place.path.slice(0, -1) : place.path;
  const key = path.findLast((step) => typeof step === "string") ?? rootNameFor(undefined, fileName);
  return typeof path.at(-1) === "number" ? singular(wordsOf(key)).join(" ") : key;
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
export async function suggestName({ fileName, within }: NameQuestion): Promise<string> {
  let key: string | undefined;
  try {
    key = within?.json
      ? await keyAt(within.text, within.offset, fileName)
      : within && wordBefore(within.text, within.offset);
  } catch (error) {
    if (!(error instanceof ModelsmithError)) throw error;
    key = within && wordBefore(within.text, within.offset);
  }
  return rootNameFor(undefined, key === undefined ? fileName : `${key.replace(/[./\\]/g, " ")}.json`);
}
