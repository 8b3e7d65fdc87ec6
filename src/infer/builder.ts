import type { Declaration, Evidence, RefType, Type } from "../model/model.js";
import type { Options } from "../options/options.js";
import type { Structure } from "./consolidate.js";
import type { Vocabulary } from "./enums.js";
import type { Entity, Place } from "./evidence.js";
import type { Kin } from "./kin.js";
import type { Accepted } from "./widen.js";

/** What the decisions about single places need to know of the whole. */
export interface Context extends Structure {
  readonly options: Options;
  readonly kin: ReadonlyMap<Entity, Kin>;
  readonly vocabularies: ReadonlyMap<Place, Vocabulary>;
  readonly typeMarkers: ReadonlySet<Place>;
  readonly accepted: ReadonlyMap<Place, Accepted>;
  readonly builder: Builder;
}

/** Makes a type, and adds the reasons for it to `evidence`. */
export type Make = (evidence: Evidence[]) => Type;

/** Hands out references at once and makes the declarations later, so that cycles and long chains need no recursion. */
export class Builder {
  private readonly references = new Map<unknown, RefType>();
  private readonly makers: Make[] = [];

  /** One declaration for each `subject`, however often it is asked for. */
  declare(subject: unknown, make: Make): RefType {
    let reference = this.references.get(subject);
    if (reference === undefined) {
      reference = { kind: "ref", id: this.makers.length };
      this.references.set(subject, reference);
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
