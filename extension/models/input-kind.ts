// Files that are not samples: a JSON Schema, an OpenAPI description, a browser's network log.

import { QuickPickItemKind, type Uri, window } from "vscode";
import { counted } from "../../src/model/wording.js";
import type { Options } from "../../src/options/options.js";
import type { Sample } from "../tasks/recipe.js";
import { answerTo, refuse } from "../ui/messages.js";
import { inert } from "../ui/text.js";
import { runWithProgress } from "../worker/progress.js";
import { inspectWorker } from "../worker/shared.js";
import { fileNameOf } from "../workspace/files.js";
import { settingsFor } from "../workspace/settings.js";
import { inputsOfSource } from "./drafts.js";
import { sampleOf } from "./inputs.js";
import { homeOf } from "./recipes.js";

async function askEndpoints(samples: readonly Sample[]): Promise<string> {
  const endpoints = await runWithProgress("Reading the network log", "endpointsOf", samples);
  const hosts = [...new Set(endpoints.map(({ host }) => host))];
  const items = hosts.flatMap((host) => [
    { label: host, kind: QuickPickItemKind.Separator, filter: "" },
    ...endpoints
      .filter((endpoint) => endpoint.host === host)
      .map(({ method, path, operation, count, roots, filter }) => ({
        label: inert(`${method} ${path}${operation === undefined ? "" : ` ${operation}`}`),
        description: `${counted(count, "request")}: ${roots.join(", ")}`,
        picked: true,
        filter,
      })),
  ]);
  const options = {
    title: "Endpoints to Model",
    placeHolder: "Untick those that your code does not call",
    canPickMany: true,
    ignoreFocusOut: true,
  } as const;
  const ticked = await answerTo(window.showQuickPick(items, options));
  if (ticked.length === 0) refuse("no endpoint was ticked");
  return ticked.length === endpoints.length ? "" : ticked.map(({ filter }) => filter).join(",");
}

/** The options, with `input` and `include` as the user answers where the source is more than a sample. */
export async function askHowToRead(source: Uri, chosen: Partial<Options>): Promise<Partial<Options>> {
  const options = { ...settingsFor(homeOf(source)), ...chosen };
  const samples = await Promise.all(inputsOfSource(source).map(sampleOf));
  let input = options.input ?? (await inspectWorker.call("recognise", samples));
  if (input === undefined) return chosen;
  if (options.input === undefined && input !== "har") {
    const [what, result] =
      input === "openapi"
        ? ["an OpenAPI description", "its schemas and operations"]
        : ["a JSON Schema", "the values that it describes"];
    const items = [
      { label: "Read as a Schema", description: `Types for ${result}`, input },
      { label: "Read as Data", description: "Types for this document itself", input: "samples" as const },
    ];
    input = (await answerTo(window.showQuickPick(items, { title: inert(`${fileNameOf(source)} looks like ${what}`) })))
      .input;
  }
  const include = input === "har" && options.include === undefined ? await askEndpoints(samples) : "";
  return { ...chosen, input, ...(include !== "" && { include }) };
}
