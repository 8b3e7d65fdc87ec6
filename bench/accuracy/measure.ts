import type { JsonObject } from "../../src/model/json.js";
import { Corrupter, corruptions } from "./corrupt.js";
import type { Tool } from "./tools.js";

export interface Score {
  /** The share of unseen records that decode. Low means overfitted. */
  readonly accepted: number;
  /** The share of corrupted records that are rejected. Low means loose. */
  readonly caught: number;
  readonly types: number;
}

const MOST_RECORDS = 1000;
const CORRUPTED_RECORDS = 100;

/** The Park-Miller generator, as a function that gives an integer below a limit. */
function randomIntegers(seed: number): (limit: number) => number {
  let state = seed;
  return (limit) => {
    state = (state * 48_271) % (2 ** 31 - 1);
    return state % limit;
  };
}

/** Infers from a random half of the records and tries the result on the other half. */
export async function measure(tool: Tool, all: readonly JsonObject[], seed: number): Promise<Score> {
  const below = randomIntegers(seed);
  const records = [...all];
  for (let last = records.length - 1; last > 0; last--) {
    const other = below(last + 1);
    [records[last], records[other]] = [records[other] as JsonObject, records[last] as JsonObject];
  }
  const half = Math.min(Math.floor(records.length / 2), MOST_RECORDS);
  const { accepts, types } = await tool(records.slice(0, half));
  const accepted = records.slice(half, 2 * half).filter(accepts);

  const corrupter = new Corrupter(records);
  const corrupted = accepted
    .slice(0, CORRUPTED_RECORDS)
    .flatMap((record) => corruptions.map((kind) => corrupter.corrupt(record, kind, below)))
    .filter((record) => record !== undefined);
  const caught = corrupted.filter((record) => !accepts(record));
  return { accepted: accepted.length / half, caught: caught.length / Math.max(corrupted.length, 1), types };
}

export function mean(scores: readonly Score[]): Score {
  const average = (field: keyof Score): number => scores.reduce((sum, score) => sum + score[field], 0) / scores.length;
  return { accepted: average("accepted"), caught: average("caught"), types: average("types") };
}
