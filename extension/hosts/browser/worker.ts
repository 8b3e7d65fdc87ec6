import type { FromWorker, ToWorker } from "../../worker/protocol.js";
import { serve } from "../../worker/serve.js";

declare const self: { postMessage(message: FromWorker): void; onmessage(event: { data: ToWorker }): void };

const listener = serve((message) => self.postMessage(message));
self.onmessage = ({ data }) => listener(data);
