import type { Model } from "../../model/model.js";
import { pascal, wordsOf } from "../../naming/words.js";
import { isKotlinCodec, type KotlinCodec, type Options } from "../../options/options.js";
import type { EmitSettings, FilePlan, Output, OutputFile } from "../output.js";
import { adapterFunctions } from "./adapters/functions.js";
import { Analysis } from "./analysis.js";
import { type KotlinDeclaration, withClasses } from "./classes.js";
import { contextFor } from "./context.js";
import { Declarations } from "./declarations.js";
import { customPackages, importsFor } from "./imports.js";
import { gson } from "./libraries/gson.js";
import { jackson } from "./libraries/jackson.js";
import { kotlinx } from "./libraries/kotlinx.js";
import type { Library } from "./libraries/library.js";
import { moshi } from "./libraries/moshi.js";
import { reportLosses } from "./limits.js";
import { Linker } from "./linker.js";
import { legalName, packageHeader } from "./names.js";
import { registryOf } from "./registry.js";
import { rootFunctions } from "./roots.js";
import { sharedHelpers } from "./runtime.js";
import { block, INDENT } from "./syntax.js";

const libraries: Readonly<Record<KotlinCodec, Library>> = { moshi, kotlinx, jackson, gson };

/** The file of each declaration: that of its root, or the shared one if the roots of several files lead to it. */
function placeDeclarations(analysis: Analysis, plan: FilePlan): Map<KotlinDeclaration, string> {
  const files = new Map(analysis.roots.map((root, index) => [root, plan.roots[index] ?? plan.shared]));
  const roots = new Set(analysis.roots);
  const pending = [...roots];
  for (let user = pending.pop(); user !== undefined; user = pending.pop()) {
    for (const used of analysis.usedBy(user)) {
      const known = files.get(used);
      if (roots.has(used) || known === plan.shared || known === files.get(user)) continue;
      files.set(used, known === undefined ? (files.get(user) ?? plan.shared) : plan.shared);
      pending.push(used);
    }
  }
  return files;
}

/** `stem` begins the names of the two classes that hold the helpers. By default it is the name of the first root. */
function emitFiles(
  model: Model,
  options: Options,
  settings: EmitSettings,
  plan: FilePlan,
  stem?: string,
): OutputFile[] {
  const { codec } = options;
  if (!isKotlinCodec(codec)) throw new Error(`The codec ${codec} does not write Kotlin`);
  const library = libraries[codec];
  const header = packageHeader(options.packageName);
  const lowered = withClasses(model, settings.reservedNames);
  const analysis = new Analysis(lowered, options, library.unknown);
  const context = contextFor(analysis, lowered.names, library, settings.warn);
  reportLosses(context, options);

  const prefix = stem ?? analysis.roots[0]?.name;
  const linker = new Linker([sharedHelpers(library.exception), library.helpers], {
    Json: lowered.names.claim(`${prefix}Json`),
    Adapters: lowered.names.claim(`${prefix}Adapters`),
  });
  const paths = [...new Set([...plan.roots, plan.shared])];
  const files = new Map(
    paths.map((path) => [path, { types: [] as string[], roots: [] as string[], adapters: [] as string[] }]),
  );
  const places = placeDeclarations(analysis, plan);
  const declarations = new Declarations(context);
  const visibility = paths.length > 1 ? "internal" : "private";
  const link = (blocks: readonly string[]): string[] => blocks.map((code) => linker.link(code));
  for (const declaration of analysis.declarations) {
    const file = files.get(places.get(declaration) ?? plan.shared);
    file?.types.push(...link(declarations.of(declaration)));
    if (analysis.roots.includes(declaration)) file?.roots.push(...link(rootFunctions(declaration, context)));
    if (declaration.form === "alias" || context.annotated.has(declaration)) continue;
    file?.adapters.push(...link(adapterFunctions(declaration, visibility, context)));
  }

  const { head, members } = library.register(registryOf(context));
  const inObject = [...link(members), ...linker.helpersIn("adapters")];
  const helpers = [
    ...(inObject.length > 0 ? [block(linker.expand(head), inObject, "\n\n")] : []),
    ...linker.jsonClass(),
  ];

  const custom = customPackages(analysis);
  const isDeprecated = ({ doc, type }: KotlinDeclaration): boolean =>
    Boolean(doc?.deprecated) || (type.kind === "object" && type.properties.some((one) => one.doc?.deprecated));
  const suppression = lowered.declarations.some(isDeprecated) ? ['@file:Suppress("DEPRECATION")'] : [];
  const { indent = INDENT, eol = "\n" } = settings.layout;
  return [...files].map(([path, { types, roots, adapters }]) => {
    const body = [...types, ...roots, ...adapters, ...(path === plan.shared ? helpers : [])].join("\n\n");
    const imports = importsFor(body, codec, custom).join("\n");
    const text = `${[...suppression, ...header, imports, body].filter((part) => part !== "").join("\n\n")}\n`;
    const code = text
      .replace(/^(?: {4})+/gm, (spaces) => indent.repeat(spaces.length / INDENT.length))
      .replaceAll("\n", eol);
    return { path, code };
  });
}

/** Writes a named model as one Kotlin file, for the library that `options.codec` names. */
export function emitKotlin(model: Model, options: Options, settings: EmitSettings): Output {
  const [file] = emitFiles(model, options, settings, { roots: [], shared: "" });
  return { code: file?.code ?? "", extension: "kt" };
}

/** Writes a file for each root, and one for shared types and helpers. They are in one package, so none imports another. */
export function emitKotlinFiles(model: Model, options: Options, settings: EmitSettings, plan: FilePlan): OutputFile[] {
  const stem = legalName(pascal(wordsOf(plan.shared.replace(/^.*\/|\.kts?$/g, ""))));
  return emitFiles(model, options, settings, plan, stem);
}
