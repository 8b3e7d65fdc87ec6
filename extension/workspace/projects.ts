import { basename, dirname, join } from "node:path";
import { type Disposable, EventEmitter, Uri, workspace } from "vscode";
import { ModelsmithError, type Problem } from "../../src/model/problem.js";
import { ancestorsOf } from "../../src/project/files.js";
import type { Project } from "../../src/project/project.js";
import type { Links } from "../tasks/project/project.js";
import type { Link } from "../tasks/recipe.js";
import { Engine } from "../worker/client.js";
import { exists, loaded } from "./files.js";

export const projectFileName = "modelsmith.json";

/** For short tasks on project files. It never reads a sample, so it always answers at once. */
export const clerk = new Engine();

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
  return uri.scheme === "file" && basename(uri.fsPath) === projectFileName;
}

/** The files of one name that stand in a folder or above it, nearest first. */
export async function filesAbove(folder: string, name: string): Promise<string[]> {
  const files = [...ancestorsOf(folder)].map((ancestor) => join(ancestor, name));
  return (await Promise.all(files.map(async (file) => ((await exists(file)) ? [file] : [])))).flat();
}

export async function readProject(file: string, view: View): Promise<ProjectState> {
  const document = loaded(Uri.file(file));
  const text = view === "editor" && document?.isDirty ? document.getText() : undefined;
  try {
    const project = await clerk.call("readProject", { file, text });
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
  const elsewhere = (await search).filter(isProjectFile).map(({ fsPath }) => fsPath);
  const above = uri?.scheme === "file" ? await filesAbove(dirname(uri.fsPath), projectFileName) : [];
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

export function linksIn(project: Project): Link[] {
  return project.models.map((model) => ({ project, model }));
}

/** The saved models that a file belongs to, and the state of every project that was looked in. */
export async function linksOf(uri: Uri, view: View = "editor"): Promise<Links & { states: ProjectState[] }> {
  const states = uri.scheme === "file" ? await projectsFor(uri, view) : [];
  const projects = states.flatMap(({ project }) => project ?? []);
  if (projects.length === 0) return { sampleOf: [], states };
  return { ...(await clerk.call("findLinks", { projects, file: uri.fsPath })), states };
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
    clerk,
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
