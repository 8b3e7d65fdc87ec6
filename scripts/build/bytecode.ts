// Runs the built command line with this process's arguments, then writes its bytecode to dist/cli.cjs.cache.
import { createRequire } from "node:module";
import path from "node:path";
import { loadBundle } from "../../src/cli/bundle.js";
import { put } from "./put.js";

const file = path.resolve("dist/cli.cjs");
const bundle = loadBundle(file, createRequire(file));
process.on("exit", () => put(`${file}.cache`, bundle.bytecode()));
bundle.run();
