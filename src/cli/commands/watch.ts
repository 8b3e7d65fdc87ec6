import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { dirname } from "pathe";
import { loadProject, type Project, type SavedModel } from "../../project/config/project.js";
import { listSamples } from "../../project/config/samples.js";
import { findUp, readText } from "../../project/files/file-system.js";
import { nodeFiles } from "../../project/files/node.js";
import { reportError, shownPath, tell } from "../terminal/messages.js";
import { projectFileFor } from "./config.js";
import { applyPlans, planModels, type SyncMode } from "./sync.js";

// Files are polled. Change events are lost for folders that do not exist yet, for files saved by renaming, and on
// network and container mounts; a look at the few files of a project costs little and misses none of these.
const shortestPauseMs = 200;
/** Where there are so many samples that looking takes long, the pause grows to this many times as long. */
const pausePerLook = 20;
/** The wait between seeing a change and reading the file, in which its writer can finish. */
const restMs = 50;

function versionOf(file: string | undefined): string {
  try {
    const { ino, size, mtimeNs, ctimeNs } = fs.statSync(file ?? "", { bigint: true });
    return `${file} ${ino} ${size} ${mtimeNs} ${ctimeNs}`;
  } catch {
    return `${file} missing`;
  }
}

/** Changes whenever the model's samples do, or the package.json that decides `auto`. */
async function inputsVersion(project: Project, model: SavedModel): Promise<string> {
  const manifest = await findUp(nodeFiles, "package.json", dirname(model.out));
  return [manifest, ...(await listSamples(nodeFiles, project, model))].map(versionOf).join("\n");
}

/** The files of one model, as they were when it was last synced. */
interface Watched {
  readonly project: Project;
  readonly model: SavedModel;
  inputs?: string;
  output?: string;
}

async function modelsIn(file: string): Promise<Watched[]> {
  try {
    const project = await loadProject(nodeFiles, file);
    return project.models.map((model) => ({ project, model }));
  } catch (error) {
    reportError(error);
    return [];
  }
}

async function hasChanged({ project, model, inputs, output }: Watched): Promise<boolean> {
  return output !== versionOf(model.out) || inputs !== (await inputsVersion(project, model));
}

/** Syncs one model on its own, so that a broken sample holds up no other. */
async function refresh(watched: Watched, mode: SyncMode): Promise<void> {
  const { project, model } = watched;
  // Noted before reading: a sample that is saved meanwhile then counts as changed in the next round.
  watched.inputs = await inputsVersion(project, model);
  await applyPlans(await planModels(project, [model]), mode).catch(reportError);
  watched.output = versionOf(model.out);
}

/** `modelsmith sync --watch`. It runs until the process is stopped. */
export async function runWatch(config: string | undefined, mode: SyncMode): Promise<never> {
  const file = await projectFileFor(config);
  // A mistyped name is refused, where a project file that goes missing later is waited for.
  await readText(nodeFiles, file);
  let version = versionOf(file);
  let models = await modelsIn(file);
  for (const watched of models) await refresh(watched, mode);
  tell({ message: `Watching ${shownPath(file)} and its samples. Press Ctrl+C to stop.` });

  for (;;) {
    if (version !== versionOf(file)) {
      await sleep(restMs);
      version = versionOf(file);
      models = await modelsIn(file);
    }
    const start = Date.now();
    const changed: Watched[] = [];
    for (const watched of models) if (await hasChanged(watched)) changed.push(watched);
    await sleep(changed.length > 0 ? restMs : Math.max(shortestPauseMs, pausePerLook * (Date.now() - start)));
    // --force has had its turn: what someone edits from now on is theirs.
    for (const watched of changed) await refresh(watched, { check: mode.check });
  }
}
