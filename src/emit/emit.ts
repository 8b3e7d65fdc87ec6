import { quoteInPath } from "../model/json.js";
import type { Model } from "../model/model.js";
import type { Warn } from "../model/problem.js";
import type { Options } from "../options/options.js";
import { arktype } from "./codecs/arktype.js";
import { effect } from "./codecs/effect.js";
import { ioTs } from "./codecs/io-ts.js";
import { declarePlain } from "./codecs/plain.js";
import { typebox } from "./codecs/typebox.js";
import { valibot } from "./codecs/valibot.js";
import { zod } from "./codecs/zod.js";
import type { Context } from "./context.js";
import { declareTypes } from "./declarations.js";
import { Facts } from "./facts.js";
import { hoisted } from "./hoist.js";
import { emitJsonSchema } from "./json-schema/emit.js";
import { Module } from "./module.js";
import type { Layout, Output } from "./output.js";
import { checks, plainFailures } from "./runtime/checks.js";
import { conversions } from "./runtime/conversions.js";
import { dates } from "./runtime/dates.js";
import { formats, messagePackImports } from "./runtime/formats.js";
import { libraryFailures } from "./runtime/library.js";
import type { Backend } from "./schemas/backend.js";
import { declareSchemas } from "./schemas/declare.js";

export interface EmitSettings {
  readonly layout: Layout;
  /** Names that the module must neither declare nor import. */
  readonly reservedNames: readonly string[];
  readonly warn: Warn;
}

const backends: Partial<Record<Options["codec"], Backend>> = { zod, valibot, arktype, typebox, effect, "io-ts": ioTs };

const sharedHelpers = { ...checks, ...conversions, ...dates, ...formats };

/** The program has no place for them that says where on the wire they belong. */
function warnOfFlattened({ facts, warn }: Context): void {
  for (const { name, type } of facts.model.declarations) {
    for (const { key, layout } of type.kind === "object" ? type.properties : []) {
      if (layout !== "flatten") continue;
      warn({
        message: `unknownKeys: keep: ${name} flattens ${quoteInPath(key)}, so unknown keys inside that are dropped`,
      });
    }
  }
}

/** Writes a named model as a module for the chosen codec. */
export function emit(model: Model, options: Options, { layout, reservedNames, warn }: EmitSettings): Output {
  if (options.codec === "json-schema") return emitJsonSchema(model, options, warn);
  const taken = [...reservedNames, ...model.declarations.map(({ name }) => name)];
  const backend = backends[options.codec];
  const helpers = { ...sharedHelpers, ...(backend ? { ...libraryFailures, ...backend.helpers } : plainFailures) };
  const module = new Module(taken, helpers, { ...messagePackImports, ...backend?.imports }, layout);
  const facts = new Facts(hoisted(model, (name) => module.claim(name)));
  const context: Context = {
    facts,
    options,
    module,
    warn,
    passesUndefined: backend !== undefined && !backend.exactOptionals,
  };
  declareTypes(context);
  if (options.codec !== "types" && options.unknownKeys === "keep") warnOfFlattened(context);
  if (backend !== undefined) declareSchemas(backend, context);
  else if (options.codec !== "types") declarePlain(context);
  return module.finish();
}
