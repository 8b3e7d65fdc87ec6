import { dirname } from "pathe";
import { append } from "../../model/lists.js";
import { ModelsmithError, type Problem } from "../../model/problem.js";
import { isKotlinCodec } from "../../options/options.js";
import { groupOf, groupsOf, type ModelGroup } from "../config/groups.js";
import { type Project, problemIn, type SavedModel } from "../config/project.js";
import { listSamples } from "../config/samples.js";
import { codecResolver } from "../environment/codec.js";
import { type FileSystem, readTextIfPresent } from "../files/file-system.js";
import { byName, childOf } from "../files/paths.js";
import { type EngineHooks, type GroupCode, generateGroup, type Session } from "./engine.js";
import { checkOutIsNoLinkedSample, createOutCheck, type OutCheck } from "./out.js";
import { compareOut, obsoleteOut, type Plan } from "./save.js";
import { hasStamp, normalized, stamp } from "./stamp.js";

export interface PlanHooks extends EngineHooks {
  /** Leaves out the deprecated aliases that keep earlier names alive. */
  readonly prune?: boolean;
}

/** What a sync would do for models that are generated together. Its plans are written all or none. */
export interface Outcome {
  readonly models: ModelGroup;
  readonly plans: readonly Plan[];
  /** `request` in one of these is the index in `models` of the model that it is about. */
  readonly warnings: readonly Problem[];
  /** Why there are no plans. */
  readonly refusal?: Problem;
}

interface Planner extends Session, PlanHooks {
  readonly checkOut: OutCheck;
  /** The model that has declared each Kotlin class so far, by its folder, package and name. */
  readonly kotlinClasses: Map<string, SavedModel>;
}

/** A file's part of a plan. */
type PlannedFile = Pick<Plan, "file" | "text" | "current" | "state" | "obstacle">;

async function planFile(
  file: string,
  code: string,
  current: string | undefined,
  { inference }: GroupCode,
): Promise<PlannedFile> {
  const stamped = await stamp(code, inference.options);
  // A checkout with Windows line ends keeps them, so that a diff shows only what changed.
  const text = /^[^\n]*\r\n/.test(current ?? "") ? stamped.replace(/\r?\n/g, "\r\n") : stamped;
  return { file, text, current, ...(await compareOut(file, current, code, stamped)) };
}

/** The generated files that a group no longer has: an empty shared file, or in its folder one whose root is gone. */
async function planObsolete(
  { files }: Planner,
  [{ out, outIsFolder, shared }]: ModelGroup,
  { outputs }: GroupCode,
): Promise<PlannedFile[]> {
  const entries = outIsFolder ? await files.list(out).catch(() => []) : [];
  const candidates = entries.filter(({ kind }) => kind === "file").map(({ name }) => childOf(out, name));
  // Where letter case makes no difference, a root that has changed only its case keeps its file.
  const kept = new Set(outputs.map(({ file }) => file.toLowerCase()));
  const plans: PlannedFile[] = [];
  for (const file of shared === undefined ? candidates.sort(byName) : [shared]) {
    const current = kept.has(file.toLowerCase()) ? undefined : await readTextIfPresent(files, file);
    if (current !== undefined && hasStamp(current))
      plans.push({ file, text: "", current, ...(await obsoleteOut(file, current)) });
  }
  return plans;
}

/** Plans the files of a group, with an alias in each for every name that it would stop exporting. */
async function planFiles(
  planner: Planner,
  group: ModelGroup,
  code: GroupCode,
  warnings: Problem[],
): Promise<PlannedFile[]> {
  const { files, prune = false } = planner;
  const plans = await Promise.all(
    code.outputs.map(async ({ file, code: text }) => planFile(file, text, await readTextIfPresent(files, file), code)),
  );
  const obsolete = await planObsolete(planner, group, code);
  const mayLoseNames = plans.some(({ state, current = "" }) => state !== "fresh" && hasStamp(current));
  if (!mayLoseNames) return [...plans, ...obsolete];

  const { keepNames } = await import("../aliases/aliases.js");
  const { roots } = code.inference;
  const isSole = roots.length === group.length && !group[0].outIsFolder;
  const kept = await keepNames({
    ...code,
    obsolete: obsolete.map(({ file }) => file),
    roots: roots.map(({ name, request }) => ({ name, file: isSole ? group[request]?.out : undefined })),
    shared:
      group[0].shared ??
      (group[0].outIsFolder ? code.outputs.find(({ file }) => /\/shared\.\w+$/i.test(file))?.file : undefined),
    prune,
    async readGenerated(file) {
      const text = await readTextIfPresent(files, file).catch(() => undefined);
      return text !== undefined && hasStamp(text) ? normalized(text) : undefined;
    },
  });
  warnings.push(...kept.warnings);
  const withAliases = kept.outputs.map(({ file, code: text }, index) => {
    const plan = plans[index] as PlannedFile;
    return text === code.outputs[index]?.code ? plan : planFile(file, text, plan.current, code);
  });
  return [...(await Promise.all(withAliases)), ...obsolete];
}

/** Whenever a log gives something new, it is about to be committed with the code. */
async function secretsWarnings({ files, project }: Planner, group: ModelGroup): Promise<Problem[]> {
  const { secretsWarning } = await import("./secrets.js");
  const logs = (await Promise.all(group.map((model) => listSamples(files, project, model)))).flat();
  return (await Promise.all(logs.map((log) => secretsWarning(files, log)))).filter((one) => one !== undefined);
}

/** Unlike TypeScript modules, the files of a Kotlin package have one scope, so two `User` classes there do not compile. */
function redeclarationWarnings(
  { project, kotlinClasses }: Planner,
  [model]: ModelGroup,
  { inference, outputs }: GroupCode,
): Problem[] {
  const clashes = new Map<SavedModel, string[]>();
  for (const { file, code } of outputs) {
    for (const [, name = ""] of code.matchAll(
      /^(?:(?:data|enum|value|sealed) \w+|typealias) ([\p{ID_Continue}]+)/gmu,
    )) {
      const key = [dirname(file), inference.options.packageName, name].join("\n");
      const rival = kotlinClasses.get(key);
      if (rival === undefined) kotlinClasses.set(key, model);
      else append(clashes, rival, name);
    }
  }
  return [...clashes].map(([rival, names]) => {
    const message = `${rival.name} and ${model.name} both declare ${names.join(", ")} in one package, which does not compile; give them one "shared" file, or one a typePrefix`;
    return problemIn(project, model, ["out"], message);
  });
}

async function planGroup(planner: Planner, group: ModelGroup): Promise<Outcome> {
  const { files, project, checkOut } = planner;
  const [first] = group;
  // Before the samples are read, which may take minutes.
  for (const model of group) await checkOut(model, model.out);
  if (first.shared !== undefined) await checkOut(first, first.shared);

  const code = await generateGroup(planner, group);
  const { roots, forecast, options } = code.inference;
  const warnings = [...code.warnings];
  if (isKotlinCodec(options.codec)) warnings.push(...redeclarationWarnings(planner, group, code));
  const filePlans = await planFiles(planner, group, code, warnings);
  if (options.input === "har" && filePlans.some(({ state }) => state !== "fresh")) {
    warnings.push(...(await secretsWarnings(planner, group)));
  }

  const requests = new Map(group.map(({ out }, request) => [out, request]));
  const plans: Plan[] = [];
  for (const plan of filePlans) {
    const request = requests.get(plan.file) ?? 0;
    const model = group[request] ?? first;
    if (model.outIsFolder) await checkOut(model, plan.file);
    if (plan.state === "hand-written") await checkOutIsNoLinkedSample(files, project, model, plan.file);
    plans.push({
      ...plan,
      project,
      model,
      warnings: warnings.filter((warning) => (warning.request ?? request) === request),
      forecast: forecast.filter(({ root = 0 }) => roots[root]?.request === request),
    });
  }
  return { models: group, plans, warnings };
}

function plannerFor(files: FileSystem, project: Project, hooks: PlanHooks): Planner {
  return {
    ...hooks,
    files,
    project,
    resolveCodec: codecResolver(files),
    checkOut: createOutCheck(files, project),
    kotlinClasses: new Map(),
  };
}

/**
 * Generates these models, and those that share a file with one, and compares the result with the files that are there.
 * Nothing is written. A group that is refused does not stop the others.
 */
export async function planModels(
  files: FileSystem,
  project: Project,
  models: readonly SavedModel[],
  hooks: PlanHooks = {},
): Promise<Outcome[]> {
  const planner = plannerFor(files, project, hooks);
  const outcomes: Outcome[] = [];
  for (const group of groupsOf(project, models)) {
    try {
      outcomes.push(await planGroup(planner, group));
    } catch (error) {
      if (!(error instanceof ModelsmithError)) throw error;
      outcomes.push({ models: group, plans: [], warnings: [], refusal: error.problem });
    }
  }
  return outcomes;
}

/** The plan of one model's own file, or of the first in its folder, to show. Throws where the model is refused. */
export async function planModel(
  files: FileSystem,
  project: Project,
  model: SavedModel,
  hooks: PlanHooks = {},
): Promise<Plan> {
  const { plans } = await planGroup(plannerFor(files, project, hooks), groupOf(project, model));
  return (plans.find(({ file }) => file === model.out) ?? plans[0]) as Plan;
}
