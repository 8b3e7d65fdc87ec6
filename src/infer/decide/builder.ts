import type { Declaration, Evidence, RefType, Type } from "../../model/model.js";
import type { Options } from "../../options/options.js";
import type { Structure } from "../consolidate/consolidate.js";
import type { Entity, PlaceStats } from "../stats/stats.js";
import type { ValueSet } from "./enums.js";
import type { Siblings } from "./siblings.js";
import type { Accepted } from "./variant-groups.js";

/** What the decisions about single places need to know of the whole. */
export interface DecisionContext extends Structure {
  readonly options: Options;
  readonly siblings: ReadonlyMap<Entity, Siblings>;
  readonly valueSets: ReadonlyMap<PlaceStats, ValueSet>;
  readonly typeMarkers: ReadonlySet<PlaceStats>;
  readonly impliedAbsences: ReadonlyMap<PlaceStats, string>;
  readonly accepted: ReadonlyMap<PlaceStats, Accepted>;
  readonly builder: Builder;
}

/** Makes a type, and adds the reasons for it to `evidence`. */
export type Make = (evidence: Evidence[]) => Type;

/** Hands out references at once and makes the declarations later, so that cycles and long chains need no recursion. */
export class Builder {
  private readonly references = new Map<unknown, RefType>();
  private readonly makers: Make[] = [];

  /** One declaration for each `identity`, however often it is asked for. */
  declare(identity: unknown, make: Make): RefType {
    let reference = this.references.get(identity);
    if (reference === undefined) {
      reference = { kind: "ref", id: this.makers.length };
      this.references.set(identity, reference);
      this.makers.push(make);
    }
    return reference;
  }

  /** Every declaration, at the index of its id. */
  finish(): Declaration[] {
    const declarations: Declaration[] = [];
    for (const make of this.makers) {
      const evidence: Evidence[] = [];
      declarations.push({ id: declarations.length, name: "", type: make(evidence), evidence });
    }
    return declarations;
  }
}
