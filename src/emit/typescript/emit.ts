import { quoteInPath } from "../../model/json.js";
import type { Model } from "../../model/model.js";
import type { Options } from "../../options/options.js";
import type { EmitSettings, Output } from "../output.js";
import { Analysis } from "./analysis.js";
import { parseFunction } from "./api.js";
import { backendFor } from "./codecs/backends.js";
import { warnOfOldLibrary, withinCompilerLimits } from "./compiler.js";
import { declareTypes } from "./declarations.js";
import type { Emitter } from "./emitter.js";
import { ExtensionRules } from "./inheritance.js";
import { Module } from "./module.js";
import { declarePlain } from "./plain.js";
import { withCommonBases } from "./rewrites/bases.js";
import { nameInlineTypes } from "./rewrites/hoist.js";
import { bigIntCheck, checks, plainFailures } from "./runtime/checks.js";
import { constraints } from "./runtime/constraints.js";
import { conversions } from "./runtime/conversions.js";
import { dates } from "./runtime/dates.js";
import { formats, messagePackImports } from "./runtime/formats.js";
import { libraryFailures } from "./runtime/library.js";
import { overlaps } from "./runtime/overlaps.js";
import { declareSchemas } from "./schemas/declare.js";

const sharedHelpers = { ...checks, ...constraints, ...conversions, ...overlaps, ...dates, ...formats };

/** Once an object is flattened into its parent, the encoder cannot tell which of the two an unknown key came from. */
function warnOfFlattened({ analysis, warn }: Emitter): void {
  for (const { name, type } of analysis.model.declarations) {
    for (const { key, layout } of type.kind === "object" ? type.properties : []) {
      if (layout !== "flatten") continue;
      warn({
        code: "codec-limit",
        message: `unknownKeys: keep: ${name} flattens ${quoteInPath(key)}, so unknown keys inside that are dropped`,
      });
    }
  }
}

/** The statements of a named model for the chosen codec, ready to be written as one file or as several. */
export function buildModule(model: Model, chosen: Options, settings: EmitSettings): Module {
  const { layout, environment, reservedNames, warn } = settings;
  const options = withinCompilerLimits(chosen, environment, warn);
  const taken = [...reservedNames, ...model.declarations.map(({ name }) => name)];
  const backend = backendFor(options, environment);
  const helpers = {
    ...sharedHelpers,
    ...bigIntCheck(parseFunction(model)),
    ...(backend ? { ...libraryFailures, ...backend.helpers } : plainFailures),
  };
  const module = new Module(taken, helpers, { ...messagePackImports, ...backend?.imports }, layout);
  const claim = (name: string): string => module.claim(name);
  const named = nameInlineTypes(model, claim);
  const based = withCommonBases(named, claim, (lookup) => new ExtensionRules(lookup, options));
  const analysis = new Analysis(based, options);
  const emitter: Emitter = {
    analysis,
    options,
    environment,
    module,
    warn,
    passesUndefined: backend !== undefined && !backend.exactOptionals,
    brandMark: backend?.brandMark?.(module),
  };
  declareTypes(emitter);
  if (options.codec !== "types" && options.unknownKeys === "keep") warnOfFlattened(emitter);
  if (backend !== undefined) declareSchemas(backend, emitter);
  else if (options.codec !== "types") declarePlain(emitter);
  warnOfOldLibrary(emitter);
  return module;
}

/** Writes a named model as one module for the chosen codec. */
export function emitTypeScript(model: Model, options: Options, settings: EmitSettings): Output {
  return buildModule(model, options, settings).finish();
}
