import type { Options } from "../../../options/options.js";
import type { Environment } from "../../environment.js";
import type { Backend } from "../schemas/backend.js";
import { arktype } from "./arktype.js";
import { effect } from "./effect.js";
import { ioTs } from "./io-ts.js";
import { typebox } from "./typebox.js";
import { valibot } from "./valibot.js";
import { type Since, versionOf } from "./version.js";
import { zod } from "./zod.js";

const backends: Partial<Record<Options["codec"], (since: Since) => Backend>> = {
  zod: (since) => zod(since, false),
  "zod-mini": (since) => zod(since, true),
  valibot,
  arktype,
  typebox,
  effect,
  "io-ts": () => ioTs,
};

/** The back end of the chosen codec for the project's version of its library, or undefined if it needs none. */
export function backendFor({ codec }: Options, environment: Environment): Backend | undefined {
  return backends[codec]?.(versionOf(environment));
}
