import type { Options } from "../../../options/options.js";
import type { Environment } from "../../environment.js";
import type { Backend } from "../schemas/backend.js";
import { arktype } from "./arktype.js";
import { effect } from "./effect.js";
import { ioTs } from "./io-ts.js";
import { typebox } from "./typebox.js";
import { valibot } from "./valibot.js";
import { zod } from "./zod.js";

const backends: Partial<Record<Options["codec"], Backend>> = { zod, valibot, arktype, typebox, effect, "io-ts": ioTs };

/** The back end of the chosen codec, or undefined if that needs no library. */
export function backendFor({ codec }: Options, _environment: Environment): Backend | undefined {
  return backends[codec];
}
