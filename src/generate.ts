import { emit, emitFiles, namingRulesFor } from "./emit/emit.js";
import type { EmitSettings, Output, OutputFile } from "./emit/output.js";
import { forecastOf, warnOfForecast } from "./infer/forecast.js";
import { warnOfUnknowns } from "./infer/unknowns.js";
import type { Forecast } from "./model/forecast.js";
import type { Model } from "./model/model.js";
import { ModelsmithError, type Problem, type Warn } from "./model/problem.js";
import { rootsOf } from "./model/walk.js";
import { nameModel } from "./naming/name-model.js";
import type { Options } from "./options/options.js";
import { resolveOptions } from "./options/resolve.js";
import { withoutConversions } from "./options/types-only.js";
import { planFiles } from "./pipeline/file-plan.js";
import { openInput } from "./pipeline/inputs.js";
import { type Request, type RootsRequest, rootRequestsOf, type Settings } from "./pipeline/request.js";
import { RulesByRoot } from "./pipeline/root-rules.js";
import { applyRules, compileRules } from "./rules/rules.js";

export type { Request, RootRequest, RootsRequest } from "./pipeline/request.js";

/** One root of a model. */
export interface Root {
  readonly name: string;
  /** The index of the request that it comes from. */
  readonly request: number;
  /** How the paths of its rules begin: `$`, or `$.GetUserResponse` where one set of rules serves several roots. */
  readonly path: string;
}

export interface Inference {
  readonly model: Model;
  /** In the order of `model.roots`. */
  readonly roots: readonly Root[];
  /** Where the next reply probably has something that the samples lack. */
  readonly forecast: Forecast;
  /** The options as they took effect. */
  readonly options: Options;
  readonly warnings: readonly Problem[];
}

export interface Generation extends Inference, Output {}

export interface FileGeneration extends Inference {
  readonly files: readonly OutputFile[];
}

/** Reads the input and makes its model. Throws a `ModelsmithError` for bad input, options or rules. */
export async function inferModel(request: Request | RootsRequest): Promise<Inference> {
  const warnings: Problem[] = [];
  const warn: Warn = (problem) => warnings.push(problem);
  const chosen = resolveOptions(request.options);
  const options = withoutConversions(chosen.codec === "auto" ? { ...chosen, codec: "plain" } : chosen, warn);
  const naming = namingRulesFor(options);

  const requests = rootRequestsOf(request);
  const input = await openInput(requests, options, {
    warn,
    onProgress: request.onProgress,
    readFile: request.readFile,
  });
  const ofAll = "roots" in request ? request.rules : undefined;
  const given = new RulesByRoot(
    input.roots,
    requests.map(({ rules }) => rules),
    ofAll,
    warn,
  );
  const warnOfRoot: Warn = (problem) => {
    const respelled = given.respell(problem);
    if (respelled !== undefined) warn(respelled);
  };
  const respelling = <Result>(step: () => Result, root?: number): Result => {
    try {
      return step();
    } catch (error) {
      throw error instanceof ModelsmithError
        ? new ModelsmithError(given.respell(error.problem, root) ?? error.problem)
        : error;
    }
  };
  const compiled = input.roots.map(({ name }, index) => ({
    name,
    rules: respelling(() => compileRules(given.sets[index], options, naming), index),
  }));

  const inferred = await input.toModel(compiled);
  const ruled = respelling(() => applyRules(inferred, compiled, options, warnOfRoot, naming));
  if (ruled !== inferred) await input.checkSamples(ruled, warnOfRoot);
  const model = nameModel(
    ruled,
    { roots: input.roots, rules: naming, reservedNames: request.reservedNames ?? [] },
    options,
  );
  const roots = rootsOf(model).map(({ name }, index) => ({
    name,
    request: input.roots[index]?.request ?? 0,
    path: given.pathOf(index),
  }));

  const starts = roots.map(({ path }) => path);
  const warnOfPlaces: Warn = (problem) =>
    warn(problem.root === undefined ? problem : { ...problem, request: roots[problem.root]?.request });
  warnOfUnknowns(model, warnOfPlaces, starts);
  const forecast = forecastOf(model, starts);
  warnOfForecast(
    forecast,
    warnOfPlaces,
    roots.map(({ name }) => name),
  );
  return { model, roots, forecast, options, warnings };
}

/** Reads the input and writes its model as one module. Throws a `ModelsmithError` for bad input, options or rules. */
export async function generate(request: Request | RootsRequest): Promise<Generation> {
  const inference = await inferModel(request);
  const warnings = [...inference.warnings];
  const output = await emit(inference.model, inference.options, emitSettings(request, warnings));
  return { ...output, ...inference, warnings };
}

/** The same as a file for each root, and one for the helpers and the types that several roots share. */
export async function generateFiles(request: Request | RootsRequest): Promise<FileGeneration> {
  const inference = await inferModel(request);
  const warnings = [...inference.warnings];
  const requests = rootRequestsOf(request);
  const roots = inference.roots.map(({ name, request: index }) => ({ name, file: requests[index]?.file }));
  const files = await emitFiles(inference.model, inference.options, emitSettings(request, warnings), (extension) =>
    planFiles(roots, request.shared, extension),
  );
  return { ...inference, files, warnings };
}

function emitSettings(
  { layout = {}, environment = {}, reservedNames = [] }: Settings,
  warnings: Problem[],
): EmitSettings {
  return { layout, environment, reservedNames, warn: (problem) => warnings.push(problem) };
}
