import { type Json, type JsonKind, type JsonObject, kindOf } from "../../src/model/json.js";

/** A corruption counts only where this many observations show that the data never looks like that. */
const PROOF = 10;

export const corruptions = ["retype", "drop", "nullify", "retag"] as const;
export type Corruption = (typeof corruptions)[number];

/** All the objects that share a tag value or, without a tag, the key that holds them. */
interface Population {
  objects: number;
  readonly keys: Map<string, { seen: number; readonly kinds: Set<JsonKind> }>;
}

type Census = Map<string, Population>;

function eachObject(
  value: Json,
  tag: string | undefined,
  visit: (object: JsonObject, population: string) => void,
  holder = "$",
): void {
  if (typeof value !== "object" || value === null) return;
  if (Array.isArray(value)) {
    for (const item of value) eachObject(item, tag, visit, holder);
    return;
  }
  visit(value, tag !== undefined && typeof value[tag] === "string" ? `${tag}=${value[tag]}` : holder);
  for (const [key, child] of Object.entries(value)) eachObject(child, tag, visit, key);
}

function censusOf(records: JsonObject[], tag: string | undefined): Census {
  const census: Census = new Map();
  eachObject(records, tag, (object, name) => {
    const population: Population = census.get(name) ?? { objects: 0, keys: new Map() };
    census.set(name, population);
    population.objects++;
    for (const [key, value] of Object.entries(object)) {
      const tally = population.keys.get(key) ?? { seen: 0, kinds: new Set() };
      population.keys.set(key, tally);
      tally.seen++;
      tally.kinds.add(kindOf(value));
    }
  });
  return census;
}

/** The keys that each well-attested tag value always comes with. */
function requirements(census: Census, tag: string | undefined): Map<string, string[]> {
  const found = new Map<string, string[]>();
  for (const [name, { objects, keys }] of census) {
    if (!name.startsWith(`${tag}=`) || objects < PROOF) continue;
    found.set(
      name.slice(`${tag}=`.length),
      [...keys.keys()].filter((key) => keys.get(key)?.seen === objects),
    );
  }
  return found;
}

/** Knows what a whole data set never shows, and damages records in just those ways. */
export class Corrupter {
  private readonly tag: string | undefined;
  private readonly census: Census;
  private readonly required: Map<string, string[]>;

  constructor(records: JsonObject[]) {
    const shapes = (tag: string): number =>
      new Set([...requirements(censusOf(records, tag), tag).values()].map((keys) => keys.toSorted().join())).size;
    this.tag = ["type", "kind"].find((tag) => shapes(tag) > 1);
    this.census = censusOf(records, this.tag);
    this.required = requirements(this.census, this.tag);
  }

  /** A copy of the record with one fault of this kind, or undefined where none can be made. */
  corrupt(record: JsonObject, kind: Corruption, below: (limit: number) => number): JsonObject | undefined {
    const copy = structuredClone(record);
    const edits: { object: JsonObject; key: string; value: Json | undefined }[] = [];
    eachObject(copy, this.tag, (object, name) => {
      for (const [key, value] of this.faults(object, name, kind)) edits.push({ object, key, value });
    });
    const edit = edits.length === 0 ? undefined : edits[below(edits.length)];
    if (edit === undefined) return undefined;
    if (edit.value === undefined) delete edit.object[edit.key];
    else edit.object[edit.key] = edit.value;
    return copy;
  }

  /** Each key of an object that can be damaged, with its new value; undefined removes it. */
  private *faults(object: JsonObject, name: string, kind: Corruption): Generator<[string, Json | undefined]> {
    if (kind === "retag") {
      if (this.tag === undefined || !name.startsWith(`${this.tag}=`)) return;
      for (const [value, keys] of this.required) if (!keys.every((key) => key in object)) yield [this.tag, value];
      return;
    }
    const { objects, keys } = this.census.get(name) as Population;
    for (const [key, value] of Object.entries(object)) {
      const tally = keys.get(key);
      if (tally === undefined || tally.seen < PROOF || value === null) continue;
      const stranger = [7, "x", true].find((candidate) => !tally.kinds.has(kindOf(candidate)));
      if (kind === "retype" && stranger !== undefined) yield [key, stranger];
      if (kind === "drop" && tally.seen === objects) yield [key, undefined];
      if (kind === "nullify" && !tally.kinds.has("null")) yield [key, null];
    }
  }
}
