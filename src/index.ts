export { checkValue, type Departure } from "./check/check.js";
export { type Explanation, explain } from "./check/explain.js";
export type { Environment } from "./emit/environment.js";
export type { Block, Import, Layout, ModuleParts, Output, OutputFile } from "./emit/output.js";
export {
  type FileGeneration,
  type Generation,
  generate,
  generateFiles,
  type Inference,
  inferModel,
  type Request,
  type Root,
  type RootRequest,
  type RootsRequest,
} from "./generate.js";
export { type Endpoint, listEndpoints } from "./har/endpoints.js";
export type { Forecast, Risk } from "./model/forecast.js";
export type { Json, JsonPath } from "./model/json.js";
export type { Declaration, Evidence, Model, Property, Type } from "./model/model.js";
export { formatProblem, ModelsmithError, type Position, type Problem, type ProblemCode } from "./model/problem.js";
export { defaultOptions, type Options } from "./options/options.js";
export type { RuleSet, Rules } from "./options/rules.js";
export type { Source } from "./read/source.js";
