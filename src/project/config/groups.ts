import { dirname } from "pathe";
import { append } from "../../model/lists.js";
import { defaultOptions, isKotlinCodec, type OptionName, type Options } from "../../options/options.js";
import type { Project, SavedModel } from "./saved-model.js";

/** Models that are generated together. All have the same options. */
export type ModelGroup = readonly [SavedModel, ...SavedModel[]];

/** The language in which these options write code that can stand in several files. */
export function sharingLanguageOf({
  codec,
  language = "typescript",
}: Partial<Options>): "kotlin" | "typescript" | undefined {
  if (isKotlinCodec(codec)) return "kotlin";
  return language === "typescript" && codec !== "json-schema" ? "typescript" : undefined;
}

/** Whether one input gives a root for each endpoint. */
export function hasSeveralRoots({ input }: Partial<Options>): boolean {
  return input === "har" || input === "openapi";
}

export function languageOfSharedFile(file: string): "kotlin" | "typescript" {
  return file.endsWith(".kt") ? "kotlin" : "typescript";
}

function differingOptions(one: Partial<Options>, other: Partial<Options>): OptionName[] {
  const effective = (options: Partial<Options>, name: OptionName): string =>
    JSON.stringify(options[name] ?? defaultOptions[name]);
  const names = Object.keys({ ...one, ...other }) as OptionName[];
  return names.filter((name) => effective(one, name) !== effective(other, name));
}

/**
 * A type can be declared in one way only, so models share a file only if their options are the same. Where they are
 * not, the most models that agree keep the file, and each of the others stands alone.
 */
export function withAgreedSharing(models: readonly SavedModel[]): SavedModel[] {
  const parties = new Map<string, SavedModel[][]>();
  for (const model of models) {
    if (model.shared === undefined) continue;
    const party = parties
      .get(model.shared)
      ?.find(([first]) => first && differingOptions(first.options, model.options).length === 0);
    if (party === undefined) append(parties, model.shared, [model]);
    else party.push(model);
  }
  return models.map((model) => {
    const { shared, ...alone } = model;
    const [[leader] = []] = parties.get(shared ?? "")?.sort((one, other) => other.length - one.length) ?? [];
    const options = leader === undefined ? [] : differingOptions(leader.options, model.options);
    return leader === undefined || options.length === 0
      ? model
      : { ...alone, differsFrom: { name: leader.name, options } };
  });
}

/** The models that are generated together with this one, itself among them. */
export function groupOf(project: Project, model: SavedModel): ModelGroup {
  const [first = model, ...others] = project.models.filter(
    ({ shared }) => shared !== undefined && shared === model.shared,
  );
  return [first, ...others];
}

/** The groups that these models belong to, each once. */
export function groupsOf(project: Project, models: readonly SavedModel[]): ModelGroup[] {
  const members = new Map(models.map((model) => [model.shared ?? model.out, model]));
  return [...members.values()].map((model) => groupOf(project, model));
}

/** The models that a file is generated from: as their `out`, in their `out` folder, or as their shared file. */
export function modelsWriting(project: Project, file: string): SavedModel[] {
  return project.models.filter(
    ({ out, outIsFolder, shared }) => out === (outIsFolder ? dirname(file) : file) || shared === file,
  );
}
