import type { Model } from "../model/model.js";
import type { Warn } from "../model/problem.js";
import { lookupIn } from "../model/walk.js";
import type { Options } from "../options/options.js";
import type { ReadFile, Source } from "../read/source.js";
import { lacksAdapters } from "../rules/compile.js";
import { Converter } from "./convert/converter.js";
import { SchemaFiles } from "./load/files.js";
import type { JsonNode } from "./load/nodes.js";
import { SchemaParser } from "./load/parse.js";
import { Warnings } from "./problems.js";
import { applyDefaults, applyTags, withNullability } from "./properties.js";
import { jsonSchemaRoots } from "./roots/json-schema.js";
import { openApiRoots } from "./roots/openapi.js";
import { simplify } from "./simplify.js";

export interface SchemaModel {
  /** Not yet named. It always has `roots`. */
  readonly model: Model;
  /** What the input calls each root, which need not be a valid name. Undefined for a schema without title or file. */
  readonly rootNames: readonly (string | undefined)[];
  /** For each root, the index of the source that it comes from. */
  readonly rootSources: readonly number[];
}

/**
 * Makes the model that some JSON Schemas or OpenAPI descriptions describe; the option `input` says which they are.
 * Rejects with a `ModelsmithError` for bad input.
 */
export async function modelFromSchemas(
  sources: readonly Source[],
  options: Options,
  { warn, readFile }: { readonly warn: Warn; readonly readFile?: ReadFile | undefined },
): Promise<SchemaModel> {
  const warnings = new Warnings();
  const files = new SchemaFiles(readFile, warn);
  const parser = new SchemaParser(files, warnings);
  const documents: JsonNode[] = [];
  for (const source of sources) documents.push(await files.open(source));

  const hasAdapters = lacksAdapters(options) === undefined;
  const roots =
    options.input === "openapi"
      ? await openApiRoots(documents, {
          files,
          parser,
          warnings,
          include: options.include,
          appliesDefaults: hasAdapters,
        })
      : await jsonSchemaRoots(documents, parser, warnings);

  const draft = new Converter(roots, parser.all.length, options, hasAdapters, warnings).convert();
  applyTags(draft);
  applyDefaults(draft, warnings);
  const simplified = simplify(draft);
  const declarations = withNullability(simplified, lookupIn({ declarations: simplified }), options.nullability);
  warnings.report(warn);
  return {
    model: { declarations, roots: draft.roots },
    rootNames: roots.map(({ schema }) => schema.name || undefined),
    rootSources: roots.map(({ source }) => source),
  };
}
