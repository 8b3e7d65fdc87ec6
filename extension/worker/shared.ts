// The workers that outlive a command. Long work gets one of its own, from `runWithProgress`.
import { WorkerClient } from "./client.js";

/** For short tasks on project files. It never reads a sample, so it always answers at once. */
export const projectWorker = new WorkerClient();

/** For hovers and code actions. It keeps the last model, so that the next question is answered at once. */
export const inspectWorker = new WorkerClient();
