import { emit } from "./emit/emit.js";
import type { Environment } from "./emit/environment.js";
import type { Layout, Output } from "./emit/output.js";
import { typeScriptNames } from "./emit/typescript/reserved.js";
import { decide } from "./infer/decide/decide.js";
import type { Hints } from "./infer/hints.js";
import { Observer } from "./infer/observe/observer.js";
import { warnOfUnknowns } from "./infer/unknowns.js";
import { renderLanguage } from "./languages/render.js";
import type { Model } from "./model/model.js";
import { ModelsmithError, type Problem, type Warn } from "./model/problem.js";
import { nameModel } from "./naming/name-model.js";
import { rootNameFor } from "./naming/root-name.js";
import type { Options } from "./options/options.js";
import { resolveOptions } from "./options/resolve.js";
import type { RuleSet } from "./options/rules.js";
import { withoutConversions } from "./options/types-only.js";
import { type ReadHooks, readSource } from "./read/read.js";
import type { Source } from "./read/source.js";
import { applyRules, compileRules } from "./rules/rules.js";

export interface Request {
  /** Each is a text, or a `Source` for a named file, bytes or a stream. */
  readonly samples: readonly (string | Source)[];
  /** The name of the root type. By default it comes from the name of the first source. */
  readonly name?: string;
  /** The engine reads no files, so here the codec `auto` means `plain`. */
  readonly options?: Partial<Options>;
  readonly rules?: RuleSet;
  /** Names that the output must not declare, because it goes into a file that has them. */
  readonly reservedNames?: readonly string[];
  readonly layout?: Layout;
  readonly environment?: Environment;
  /** Called now and then with how much of all the sources has been read, in bytes or characters. */
  readonly onProgress?: (read: number) => void;
}

export interface Inference {
  readonly model: Model;
  /** The options as they took effect. */
  readonly options: Options;
  readonly warnings: readonly Problem[];
}

export interface Generation extends Inference, Output {}

/** A function of its own, so that the evidence is garbage while the model is named. */
async function infer(
  sources: readonly Source[],
  options: Options,
  hints: Hints | undefined,
  hooks: ReadHooks,
): Promise<Model> {
  const observer = new Observer(options);
  const sink = observer.addRoot(hints);
  let done = 0;
  for (const source of sources) {
    done += await readSource(source, sink, { ...hooks, onProgress: (read) => hooks.onProgress?.(done + read) });
  }
  const model = decide(observer.finish(), options);
  observer.release();
  return model;
}

/** Reads the samples and makes their model. Throws a `ModelsmithError` for bad input, options or rules. */
export async function inferModel(request: Request): Promise<Inference> {
  const warnings: Problem[] = [];
  const warn: Warn = (problem) => warnings.push(problem);
  const sources = request.samples.map((sample): Source => (typeof sample === "string" ? { content: sample } : sample));
  if (sources.length === 0) throw new ModelsmithError({ message: "there is no sample to make a model from" });

  const chosen = resolveOptions(request.options);
  const options = withoutConversions(chosen.codec === "auto" ? { ...chosen, codec: "plain" } : chosen, warn);
  const rules = compileRules(request.rules ?? {}, options, typeScriptNames);

  const inferred = await infer(sources, options, rules.hints, {
    warn,
    onProgress: (read) => request.onProgress?.(read),
  });
  const rootName = rootNameFor(request.name, sources[0]?.name);
  const ruled = applyRules(inferred, [{ name: rootName, rules }], options, warn, typeScriptNames);
  const model = nameModel(
    ruled,
    { rootNames: [rootName], rules: typeScriptNames, reservedNames: request.reservedNames ?? [] },
    options,
  );
  warnOfUnknowns(model, warn);
  return { model, options, warnings };
}

/** Reads the samples and writes their model as code. Throws a `ModelsmithError` for bad input, options or rules. */
export async function generate(request: Request): Promise<Generation> {
  const { model, options, warnings: earlier } = await inferModel(request);
  const warnings = [...earlier];
  const warn: Warn = (problem) => warnings.push(problem);
  const output =
    options.language === "typescript"
      ? emit(model, options, {
          layout: request.layout ?? {},
          environment: request.environment ?? {},
          reservedNames: request.reservedNames ?? [],
          warn,
        })
      : await renderLanguage(model, options, warn);
  return { ...output, model, options, warnings };
}
