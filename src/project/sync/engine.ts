import { dirname } from "pathe";
import { generate, generateFiles, type Inference, inferModel, type Root, type RootsRequest } from "../../generate.js";
import { fitToFile } from "../../languages/files.js";
import type { Problem, Warn } from "../../model/problem.js";
import type { Source } from "../../read/source.js";
import { rulesImportingFrom } from "../config/custom.js";
import { groupOf, type ModelGroup } from "../config/groups.js";
import { movedTo, placeOfRule, withPlaces } from "../config/place.js";
import { type Project, problemIn, type SavedModel } from "../config/project.js";
import { findSamples } from "../config/samples.js";
import { type CodecResolver, codecResolver, codecWarnings } from "../environment/codec.js";
import { type FileSystem, fileSource, referenceReader } from "../files/file-system.js";
import { relativePath, resolvePath } from "../files/paths.js";

export interface EngineHooks {
  /** A source to read in place of a file on disk, such as an editor's unsaved text. */
  readonly open?: (file: string) => Source | undefined;
  readonly onProgress?: (read: number) => void;
}

/** One sync or one look at a project. */
export interface Session extends EngineHooks {
  readonly files: FileSystem;
  readonly project: Project;
  readonly resolveCodec: CodecResolver;
}

/** The code of a group, without headers. */
export interface GroupCode {
  readonly inference: Inference;
  readonly environment: NonNullable<RootsRequest["environment"]>;
  readonly outputs: readonly { readonly file: string; readonly code: string }[];
  readonly warnings: readonly Problem[];
}

/** The folder that the paths of a group's files start from. Its package.json and tsconfig.json hold for the group. */
function homeOf([{ out, outIsFolder, shared }]: ModelGroup): string {
  return outIsFolder ? out : dirname(shared ?? out);
}

function sharingWarning(project: Project, model: SavedModel): Problem | undefined {
  if (model.differsFrom === undefined) return undefined;
  const { name, options } = model.differsFrom;
  const message = `${model.name} does not use the shared file, since it differs from ${name} in ${options.join(", ")}; give them the same options, or give it "shared": false`;
  return problemIn(project, model, ["options"], message, "key");
}

/** Runs the engine on a group. What it says without naming a file is placed in the entry of the model that it is about. */
async function run<Result extends Inference>(
  engine: (request: RootsRequest) => Promise<Result>,
  { files, project, resolveCodec, open, onProgress }: Session,
  group: ModelGroup,
): Promise<Result & Pick<GroupCode, "environment">> {
  const [first] = group;
  const home = homeOf(group);
  const resolved = await resolveCodec(first.options, home);
  const warnings = [...codecWarnings(resolved), ...group.flatMap((model) => sharingWarning(project, model) ?? [])];
  const roots: RootsRequest["roots"][number][] = [];
  for (const [request, model] of group.entries()) {
    const warn: Warn = (problem) => warnings.push({ ...problem, request });
    const samples = await findSamples(files, project, model, warn);
    roots.push({
      name: model.name,
      samples: samples.map((file) => open?.(file) ?? fileSource(files, file)),
      rules: await rulesImportingFrom(files, project, model, home, warn),
      file: model.outIsFolder ? undefined : relativePath(home, model.out),
    });
  }
  const readReference = referenceReader(files);
  const request: RootsRequest = {
    roots,
    shared: first.shared && relativePath(home, first.shared),
    options: resolved.options,
    environment: resolved.environment,
    readFile: async (file) => open?.(file) ?? readReference(file),
    onProgress,
  };
  const result = await withPlaces(engine(request), (problem) => {
    const model = group[problem.request ?? 0] ?? first;
    const rule = placeOfRule(problem, model.rules);
    return movedTo(problemIn(project, model, rule ? ["rules", ...rule] : ["name"], problem.message, "key"), problem);
  });
  return { ...result, environment: resolved.environment, warnings: [...warnings, ...result.warnings] };
}

export async function generateGroup(session: Session, group: ModelGroup): Promise<GroupCode> {
  const [{ out, outIsFolder, shared }] = group;
  if (outIsFolder || shared !== undefined) {
    const { files, environment, ...inference } = await run(generateFiles, session, group);
    const outputs = files.map(({ path, code }) => ({ file: resolvePath(homeOf(group), path), code }));
    return { inference, environment, outputs, warnings: inference.warnings };
  }
  const { code, environment, ...inference } = await run(generate, session, group);
  const warnings = [...inference.warnings];
  const outputs = [{ file: out, code: fitToFile(code, out, (problem) => warnings.push(problem)) }];
  return { inference, environment, outputs, warnings };
}

/** A saved model, within the model of all that share a file with it. */
export interface SavedInference extends Inference {
  /** Its own roots, each with its index among all. A network log or an OpenAPI description has several. */
  readonly own: readonly (Root & { readonly index: number })[];
}

/** Makes a saved model from its samples, options and rules. */
export async function inferSavedModel(
  files: FileSystem,
  project: Project,
  model: SavedModel,
  hooks: EngineHooks = {},
): Promise<SavedInference> {
  const group = groupOf(project, model);
  const inference = await run(inferModel, { ...hooks, files, project, resolveCodec: codecResolver(files) }, group);
  const request = group.findIndex(({ out }) => out === model.out);
  return {
    ...inference,
    own: inference.roots.flatMap((root, index) => (root.request === request ? { ...root, index } : [])),
  };
}
