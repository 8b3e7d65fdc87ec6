import { nodeFiles } from "../../src/project/files/node.js";

/** What a worker on Node.js gives a task. */
export const job = { files: nodeFiles, onProgress() {} };
