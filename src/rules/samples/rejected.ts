import { Checker, type Departure } from "../../check/checker.js";
import { explain } from "../../check/explain.js";
import { formatPath, isObject, type Json, type JsonObject, type JsonPath } from "../../model/json.js";
import type { Model } from "../../model/model.js";
import type { Problem } from "../../model/problem.js";
import { lookupIn } from "../../model/walk.js";
import { type Lookup, own, rootAt } from "../../model/wire.js";
import type { RuleName } from "../../options/rules.js";
import type { Locate, SampleSink } from "../../read/source.js";
import type { CompiledRules } from "../compile.js";
import { ruleProblem, showSource } from "../entry.js";
import { blame } from "./blame.js";
import { type Narrowed, narrowedPart } from "./narrowed.js";
import { type Slot, slotsInside } from "./parts.js";

/** Whether these rules could reject a sample, as far as can be told before reading. Its sources must then be `replayable`. */
export function mayRejectSamples({ entries }: CompiledRules): boolean {
  return entries.some(
    ({ rules: { as, dateFormats, unwrap, pick, nullable, optional } }) =>
      ["number", "boolean", "bigint", "date"].includes(as ?? "") ||
      (dateFormats ?? unwrap ?? pick) !== undefined ||
      nullable === false ||
      optional === false,
  );
}

const remedies: Partial<Record<RuleName, string>> = {
  optional: "drop the rule, or give a default",
  nullable: "drop the rule, or give a value for null with onNull",
  dateFormats: "add its format, or give a value to read in its place with onMismatch",
};

function valueAt(start: Json, path: JsonPath): Json | undefined {
  let value: Json | undefined = start;
  for (const step of path) {
    value = Array.isArray(value) ? value[Number(step)] : isObject(value) ? own(value, String(step)) : undefined;
  }
  return value;
}

/** One value of a batch, and how to say where it is. */
interface Item {
  readonly value: Json;
  /** From the root of its sample. */
  readonly path: JsonPath;
  locate(departure: Departure): Pick<Problem, "file" | "position">;
}

/** Checks samples against the model that was made from them, and finds for each rule the first that it rejects. */
export class RejectedSamples {
  private readonly found = new Map<string, { problem: Problem; remedy: string; count: number }>();
  private readonly narrowed: Narrowed;
  private readonly lookup: Lookup;
  private readonly checker: Checker;

  constructor(private readonly model: Model) {
    this.narrowed = narrowedPart(model);
    this.lookup = lookupIn(this.narrowed.model);
    this.checker = new Checker(this.lookup, "strip");
  }

  /** Whether any rule can reject a sample of this root. If not, its samples need no second reading. */
  concerns(root: number): boolean {
    return this.narrowed.ids.size > 0 && this.narrowed.ids.has(rootAt(this.model, root).id);
  }

  /** Takes the samples of one root, from one file. */
  sink(root: number, file: string | undefined): SampleSink {
    const start: Slot[] = [{ type: { kind: "ref", id: rootAt(this.model, root).id } }];
    const item = (value: Json, path: JsonPath, step: string | number, locate?: Locate): Item => ({
      value,
      path,
      locate: (departure) => {
        const position = locate?.([step, ...departure.path], departure.onKey);
        return { ...(file !== undefined && { file }), ...(position && { position }) };
      },
    });
    const inside = (slots: Slot[], step: string | number): Slot[] =>
      slots.flatMap((slot) => slotsInside(slot, step, this.lookup));
    return {
      wantsPositions: true,
      samples: (values, _, locate) => {
        for (const [index, value] of values.entries()) this.check(root, start, item(value, [], index, locate));
      },
      part: (path, contents, _, locate, first = 0) => {
        const outer = path.reduce(inside, start);
        for (const [step, value] of entriesOf(contents)) {
          const inWhole = typeof step === "number" ? first + step : step;
          this.check(root, inside(outer, inWhole), item(value, [...path, inWhole], step, locate));
        }
      },
    };
  }

  /** One warning for each rule that rejected something. */
  warnings(): Problem[] {
    return [...this.found.values()].map(({ problem, remedy, count }) => ({
      ...problem,
      message: `${problem.message}${count > 1 ? ` (and at ${count - 1} more ${count > 2 ? "places" : "place"})` : ""}; ${remedy}`,
    }));
  }

  private check(root: number, slots: readonly Slot[], item: Item): void {
    let first: { slot: Slot; departures: Departure[] } | undefined;
    for (const slot of slots) {
      const isAbsent = item.value === null && slot.property?.nullAsAbsent && slot.property.type === slot.type;
      const departures = isAbsent ? [] : this.checker.check(slot.type, item.value);
      if (departures.length === 0) return;
      first ??= { slot, departures };
    }
    if (first !== undefined) for (const departure of first.departures) this.note(root, item, departure, first.slot);
  }

  private note(root: number, item: Item, departure: Departure, slot: Slot): void {
    const { property = slot.property, isMissing } = this.checker.originOf(departure) ?? {};
    const path = [...item.path, ...departure.path];
    const value = isMissing ? undefined : valueAt(item.value, departure.path);
    // A rule is recorded on the property around its place, or else on a declaration, such as that of the root.
    const rule =
      blame(property?.evidence ?? [], value, path) ??
      blame(rootAt(this.model, root).evidence, value, path) ??
      blame(this.narrowed.onDeclarations, value, path);
    if (rule === undefined) return;
    const key = `${showSource(rule)} ${rule.rule}`;
    const known = this.found.get(key);
    if (known !== undefined) {
      known.count++;
      return;
    }
    const text = `${rule.label} rejects this sample at ${formatPath(path)}: ${departure.message}`;
    // The rule may be another root's, on a shared type, and `paths` belong to the root that the problem names.
    const isOwnRoot = (rule.root?.index ?? root) === root;
    const place =
      item.path.length === 0 && isOwnRoot ? explain(this.model, item.value, departure.path, root) : undefined;
    const problem = {
      ...ruleProblem("rejected-sample", rule, text),
      ...item.locate(departure),
      ...(place && { paths: [place.rulePath] }),
    };
    const remedy = remedies[rule.rule] ?? "change the rule, or give a value to read in its place with onMismatch";
    this.found.set(key, { problem, remedy, count: 1 });
  }
}

function entriesOf(contents: Json[] | JsonObject): Iterable<readonly [string | number, Json]> {
  return Array.isArray(contents) ? contents.entries() : Object.entries(contents);
}
