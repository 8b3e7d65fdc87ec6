// The worker's entry, in one bundle for both hosts. The modules of Node.js are required only where they exist.
void ("importScripts" in globalThis ? import("./browser/worker.js") : import("./node/worker.js"));
