import { parentPort } from "node:worker_threads";
import { nodeFiles } from "../../../src/project/files/node.js";
import { serve } from "../../worker/serve.js";

parentPort?.on(
  "message",
  serve((message) => parentPort?.postMessage(message), nodeFiles),
);
