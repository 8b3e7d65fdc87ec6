// A first look at the input, before the user is asked anything.
import { type Endpoint, listEndpoints } from "../../src/har/endpoints.js";
import { readSource } from "../../src/read/read.js";
import { type OtherInput, recogniseInput } from "../../src/read/recognise.js";
import { isStream } from "../../src/read/source.js";
import type { Job } from "./job.js";
import { type Sample, shareOf, sourceOf } from "./recipe.js";

/** A schema is recognised by the whole of it, and anything longer than this by its start. */
const mostRead = 4 * 1024 * 1024;

/** What the first sample is, if it is no sample. */
export async function recognise([first]: readonly Sample[], { files }: Job): Promise<OtherInput | undefined> {
  if (first === undefined) return undefined;
  if (/\.har$/i.test(first.name)) return "har";
  const { content } = sourceOf(first, files);
  if (typeof content === "string") return recogniseInput(content);
  const decoder = new TextDecoder();
  let text = "";
  for await (const chunk of isStream(content) ? content : [content]) {
    text += decoder.decode(chunk, { stream: true });
    if (text.length > mostRead) break;
  }
  return recogniseInput(text);
}

/** Refuses samples that cannot be read. */
export async function readSamples(samples: readonly Sample[], job: Job): Promise<void> {
  const report = await shareOf(samples, job);
  let done = 0;
  for (const sample of samples) {
    const hooks = { warn() {}, onProgress: (read: number) => report(done + read) };
    done += await readSource(sourceOf(sample, job.files), { samples() {}, part() {} }, hooks);
  }
}

export async function endpointsOf(logs: readonly Sample[], { files }: Job): Promise<Endpoint[]> {
  return (await listEndpoints(logs.map((log) => sourceOf(log, files)))).endpoints;
}
