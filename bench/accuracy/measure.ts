import type { JsonObject } from "../../src/model/json.js";
import { Corrupter, corruptions } from "./corrupt.js";
import type { Decoder, Tool } from "./tools.js";

export interface Score {
  /** The share of unseen records that decode. Low means overfitted. */
  readonly accepted: number;
  /** The share of corrupted records that are rejected. Low means loose. */
  readonly caught: number;
  readonly types: number;
}

const MOST_RECORDS = 1000;
const CORRUPTED_RECORDS = 100;
/** What one page of a list commonly holds, and the number of pages that are tried. */
const REPLY_RECORDS = 20;
const REPLIES = 5;

/** The Park-Miller generator, as a function that gives an integer below a limit. */
function randomIntegers(seed: number): (limit: number) => number {
  let state = seed;
  return (limit) => {
    state = (state * 48_271) % (2 ** 31 - 1);
    return state % limit;
  };
}

type Below = (limit: number) => number;

function shuffled(all: readonly JsonObject[], below: Below): JsonObject[] {
  const records = [...all];
  for (let last = records.length - 1; last > 0; last--) {
    const other = below(last + 1);
    [records[last], records[other]] = [records[other] as JsonObject, records[last] as JsonObject];
  }
  return records;
}

function score(
  { accepts, types }: Decoder,
  unseen: JsonObject[],
  corrupter: Corrupter,
  below: Below,
  most: number,
): Score {
  const accepted = unseen.filter(accepts);
  const corrupted = accepted
    .slice(0, most)
    .flatMap((record) => corruptions.map((kind) => corrupter.corrupt(record, kind, below)))
    .filter((record) => record !== undefined);
  const caught = corrupted.filter((record) => !accepts(record));
  return { accepted: accepted.length / unseen.length, caught: caught.length / corrupted.length, types };
}

export type Measure = (tool: Tool, records: readonly JsonObject[], seed: number) => Promise<Score>;

/** Infers from a random half of the records and tries the result on the other half. */
export const fromHalf: Measure = async (tool, all, seed) => {
  const below = randomIntegers(seed);
  const records = shuffled(all, below);
  const half = Math.min(Math.floor(records.length / 2), MOST_RECORDS);
  const decoder = await tool(records.slice(0, half));
  return score(decoder, records.slice(half, 2 * half), new Corrupter(records), below, CORRUPTED_RECORDS);
};

/** Infers from a run of neighbouring records, as one reply would hold them, and tries the result on the others. */
export const fromOneReply: Measure = async (tool, all, seed) => {
  const below = randomIntegers(seed);
  const size = Math.min(REPLY_RECORDS, Math.floor(all.length / 2));
  const tried = shuffled(all, below).slice(0, MOST_RECORDS);
  const replies = Array.from({ length: REPLIES }, (_, step) =>
    Math.floor((step * (all.length - size)) / (REPLIES - 1)),
  );
  const corrupter = new Corrupter([
    ...new Set([...tried, ...replies.flatMap((start) => all.slice(start, start + size))]),
  ]);
  const scores: Score[] = [];
  for (const start of replies) {
    const reply = all.slice(start, start + size);
    const unseen = tried.filter((record) => !reply.includes(record));
    scores.push(score(await tool(reply), unseen, corrupter, below, CORRUPTED_RECORDS / REPLIES));
  }
  return mean(scores);
};

/** Where nothing was accepted, nothing could be corrupted, and that `caught` is left out. */
export function mean(scores: readonly Score[]): Score {
  const average = (field: keyof Score): number => {
    const known = scores.map((one) => one[field]).filter((value) => !Number.isNaN(value));
    return known.reduce((sum, value) => sum + value, 0) / known.length;
  };
  return { accepted: average("accepted"), caught: average("caught"), types: average("types") };
}
