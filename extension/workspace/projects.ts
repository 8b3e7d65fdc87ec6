import { dirname } from "pathe";
import { type Disposable, EventEmitter, type Uri, workspace } from "vscode";
import { ModelsmithError, type Problem } from "../../src/model/problem.js";
import type { Project } from "../../src/project/config/project.js";
import { ancestorsOf, childOf } from "../../src/project/files/paths.js";
import type { Links } from "../tasks/project/project.js";
import type { Link } from "../tasks/recipe.js";
import { refuse } from "../ui/messages.js";
import { projectWorker } from "../worker/shared.js";
import { exists } from "./file-system.js";
import { fileNameOf, isStored, loaded, nameOf, uriOf } from "./files.js";

export const projectFileName = "modelsmith.json";

const changed = new EventEmitter<void>();
/** Fires when a project file is edited, saved, made or deleted. */
export const onDidChangeProjects = changed.event;

let search: Thenable<Uri[]> | undefined;
const lastGood = new Map<string, Project>();

/** A project file as it is now. While it is broken, `project` is what it last was, if that is known. */
export interface ProjectState {
  readonly file: string;
  readonly project?: Project;
  readonly fault?: Problem;
}

/** `editor` counts unsaved edits; `disk` is what `modelsmith sync` sees. */
export type View = "editor" | "disk";

export function isProjectFile(uri: Uri): boolean {
  return isStored(uri) && fileNameOf(uri) === projectFileName;
}

/** The files of one name that stand in a folder or above it, nearest first. */
export async function filesAbove(folder: string, name: string): Promise<string[]> {
  const files = [...ancestorsOf(folder)].map((ancestor) => childOf(ancestor, name));
  return (await Promise.all(files.map(async (file) => ((await exists(file)) ? [file] : [])))).flat();
}

export async function readProject(file: string, view: View): Promise<ProjectState> {
  const document = loaded(uriOf(file));
  const text = view === "editor" && document?.isDirty ? document.getText() : undefined;
  try {
    const project = await projectWorker.call("readProject", { file, text });
    lastGood.set(file, project);
    return { file, project };
  } catch (error) {
    if (!(error instanceof ModelsmithError)) throw error;
    return { file, project: lastGood.get(file), fault: error.problem };
  }
}

/** The projects above a file, nearest first, and then the rest of the workspace's. */
async function projectsFor(uri: Uri | undefined, view: View): Promise<ProjectState[]> {
  search ??= workspace.findFiles(`**/${projectFileName}`, "**/node_modules/**");
  // Awaited first, because a project file that appears or goes during any other wait drops `search`.
  const elsewhere = (await search).filter(isProjectFile).map(nameOf);
  const above = uri !== undefined && isStored(uri) ? await filesAbove(dirname(nameOf(uri)), projectFileName) : [];
  const states = [...new Set([...above, ...elsewhere.sort()])].map(async (file) =>
    (await exists(file)) ? [await readProject(file, view)] : [],
  );
  return (await Promise.all(states)).flat();
}

/** As `projectsFor`, for a command. It searches anew, because the watcher can miss a file that came with its folder. */
export function searchProjects(uri: Uri | undefined, view: View): Promise<ProjectState[]> {
  search = undefined;
  return projectsFor(uri, view);
}

/** The entries of a project. The further outputs that one lists under `also` are no models of their own here. */
export function linksIn(project: Project): Link[] {
  return project.models.flatMap((model) => (model.also === undefined ? { project, model } : []));
}

/** A model's entry as its project has it now. Two entries may have one name, in different languages. */
export function sameModel(project: Project, { model: { name, out } }: Link): Link {
  const named = linksIn(project).filter(({ model }) => model.name === name);
  return named.find(({ model }) => model.out === out) ?? named[0] ?? refuse(`the model ${name} is no longer saved`);
}

/** The saved models that a file belongs to, and the state of every project that was looked in. */
export async function linksOf(uri: Uri, view: View = "editor"): Promise<Links & { states: ProjectState[] }> {
  const states = isStored(uri) ? await projectsFor(uri, view) : [];
  const projects = states.flatMap(({ project }) => project ?? []);
  if (projects.length === 0) return { sampleOf: [], outOf: [], states };
  return { ...(await projectWorker.call("findLinks", { projects, file: nameOf(uri) })), states };
}

/** The project, unless its file is broken. */
export function usable({ project, fault }: ProjectState): Project {
  if (project === undefined || fault !== undefined) throw new ModelsmithError(fault ?? { message: "no project" });
  return project;
}

/** Searches the workspace for project files again, the next time that they are needed. */
export function forgetProjects(): void {
  search = undefined;
  changed.fire();
}

export function registerProjects(): Disposable[] {
  const watcher = workspace.createFileSystemWatcher(`**/${projectFileName}`);
  return [
    changed,
    watcher,
    watcher.onDidCreate(forgetProjects),
    watcher.onDidDelete(forgetProjects),
    watcher.onDidChange(() => changed.fire()),
    workspace.onDidChangeWorkspaceFolders(forgetProjects),
    workspace.onDidRenameFiles(forgetProjects),
    workspace.onDidChangeTextDocument(({ document }) => isProjectFile(document.uri) && changed.fire()),
  ];
}
