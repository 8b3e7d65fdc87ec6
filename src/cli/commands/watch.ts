import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { groupsOf, type ModelGroup } from "../../project/config/groups.js";
import { loadProject, type Project } from "../../project/config/project.js";
import { listSamples } from "../../project/config/samples.js";
import { type FileSystem, readText } from "../../project/files/file-system.js";
import { nodeFiles } from "../../project/files/node.js";
import { reportError, shownPath, tell } from "../terminal/messages.js";
import { projectFileFor } from "./config.js";
import { applyPlans, planAndReport, type SyncMode } from "./sync.js";

// Files are polled. Change events are lost for folders that do not exist yet, for files saved by renaming, and on
// network and container mounts; a look at the few files of a project costs little and misses none of these.
const shortestPauseMs = 200;
/** Where there are so many samples that looking takes long, the pause grows to this many times as long. */
const pausePerLook = 20;
/** The wait between seeing a change and reading the file, in which its writer can finish. */
const restMs = 50;

/** Changes whenever a file does. A folder changes with every file in it, so only its existence counts. */
function versionOf(file: string): string {
  try {
    const stats = fs.statSync(file, { bigint: true, throwIfNoEntry: false });
    if (stats === undefined || stats.isDirectory()) return stats ? "folder" : "missing";
    return `${stats.ino} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}`;
  } catch {
    return "missing";
  }
}

/** Models that are generated together, and their files as they were when they were last synced. */
interface Watched {
  readonly project: Project;
  readonly group: ModelGroup;
  /** The names of the samples. */
  samples?: string;
  /** Every file that the sync looked for: samples, what a schema refers to, lockfiles, tsconfig.json, the output. */
  readonly versions: Map<string, string>;
}

/** The disk, which notes each file's version before it is first read. One that is saved meanwhile then counts as changed. */
function recordingFiles(versions: Map<string, string>): FileSystem {
  const noted = (file: string): string => {
    if (!versions.has(file)) versions.set(file, versionOf(file));
    return file;
  };
  return {
    ...nodeFiles,
    stat: (path) => nodeFiles.stat(noted(path)),
    read: (file) => nodeFiles.read(noted(file)),
    stream: (file) => nodeFiles.stream(noted(file)),
  };
}

async function groupsIn(file: string): Promise<Watched[]> {
  try {
    const project = await loadProject(nodeFiles, file);
    return groupsOf(project, project.models).map((group) => ({ project, group, versions: new Map() }));
  } catch (error) {
    reportError(error);
    return [];
  }
}

async function samplesOf({ project, group }: Watched): Promise<string> {
  return (await Promise.all(group.map((model) => listSamples(nodeFiles, project, model)))).join("\n");
}

async function changedAmong(groups: readonly Watched[]): Promise<Watched[]> {
  const files = new Set(groups.flatMap(({ versions }) => [...versions.keys()]));
  const now = new Map([...files].map((file) => [file, versionOf(file)]));
  const changed: Watched[] = [];
  for (const watched of groups) {
    const differs = [...watched.versions].some(([file, version]) => now.get(file) !== version);
    if (differs || watched.samples !== (await samplesOf(watched))) changed.push(watched);
  }
  return changed;
}

/** Syncs one group on its own, so that a broken sample holds up no other. */
async function refresh(watched: Watched, mode: SyncMode): Promise<void> {
  const { project, group, versions } = watched;
  versions.clear();
  watched.samples = await samplesOf(watched);
  const written = group.flatMap(({ out, shared }) => [out, shared ?? out]);
  try {
    const outcomes = await planAndReport(recordingFiles(versions), project, group, mode);
    written.push(...outcomes.flatMap(({ plans }) => plans.map(({ file }) => file)));
    await applyPlans(outcomes, mode);
  } catch (error) {
    reportError(error);
  }
  for (const file of new Set(written)) versions.set(file, versionOf(file));
}

/** `modelsmith sync --watch`. It runs until the process is stopped. */
export async function runWatch(config: string | undefined, mode: SyncMode): Promise<never> {
  const file = await projectFileFor(config);
  // A mistyped name is refused, where a project file that goes missing later is waited for.
  await readText(nodeFiles, file);
  let version = versionOf(file);
  let groups = await groupsIn(file);
  for (const watched of groups) await refresh(watched, mode);
  tell({ message: `Watching ${shownPath(file)} and its samples. Press Ctrl+C to stop.` });

  for (;;) {
    if (version !== versionOf(file)) {
      await sleep(restMs);
      version = versionOf(file);
      groups = await groupsIn(file);
    }
    const start = Date.now();
    const changed = await changedAmong(groups);
    await sleep(changed.length > 0 ? restMs : Math.max(shortestPauseMs, pausePerLook * (Date.now() - start)));
    // --force has had its turn: what someone edits from now on is theirs.
    for (const watched of changed) await refresh(watched, { ...mode, force: false });
  }
}
