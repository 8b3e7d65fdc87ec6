import { once } from "../../../model/memo.js";
import type { Property, Type } from "../../../model/model.js";
import { nameOf } from "../../../model/walk.js";
import { otherKeysPolicy } from "../analysis.js";
import type { Emitter } from "../emitter.js";
import { arrow, type Code, call } from "../syntax/expressions.js";
import type { Backend } from "./backend.js";
import { reaching } from "./reach.js";
import { isVerbatim } from "./values.js";

/**
 * Most libraries drop a key such as `__proto__` from a map, where it is data like any other. So that the library's own
 * record will do, a root's functions give such keys another name for as long as the schema runs.
 */
export class RiskyKeys {
  /** Whether a value of this type can have a key that the library would lose. */
  readonly canOccurIn: (type: Type) => boolean;

  constructor(
    private readonly emitter: Emitter,
    private readonly backend: Backend,
  ) {
    this.canOccurIn = reaching(emitter.analysis, (type) => this.losesKeys(type));
  }

  /** Renaming would hide a key that the model declares, and would show in what a `custom` rule's function is given. */
  private readonly canRename = once(() => {
    const { analysis } = this.emitter;
    const pattern = new RegExp(`^(?:${this.backend.riskyKeys})~*$`);
    const isRisky = (key: string): boolean => pattern.test(key);
    const hasFreeKeys = reaching(analysis, (type) => type.kind === "unknown" || this.keepsKeys(type));
    return !analysis.anywhere((type) => {
      if (type.kind === "unwrap") return isRisky(type.key);
      if (type.kind === "custom") return hasFreeKeys(type.of);
      return type.kind === "object" && [...analysis.knownKeys(type), ...type.properties.map(nameOf)].some(isRisky);
    });
  });

  /** Whether plain code must read this type, since nothing else keeps its keys safe. */
  needPlainCode(type: Type): boolean {
    return this.losesKeys(type) && !this.canRename();
  }

  /** `run(value)`, which runs the schema of a root's type in either direction. */
  keptIn(type: Type, value: Code, run: (value: Code) => Code): Code {
    if (!this.canOccurIn(type) || !this.canRename()) return run(value);
    return call(this.emitter.module.use("keepingKeys"), value, arrow("(item)", run("item")));
  }

  private losesKeys(type: Type): boolean {
    const { riskyKeys, alsoLosesKeysIn } = this.backend;
    if (riskyKeys === undefined) return false;
    if (type.kind !== "object" || alsoLosesKeysIn === undefined) return this.keepsKeys(type);
    if (alsoLosesKeysIn === "objects whose values change") {
      const stays = (property: Property): boolean =>
        property.default === undefined && isVerbatim(property.type, this.emitter);
      return this.keepsKeys(type) || !type.properties.every(stays);
    }
    return alsoLosesKeysIn === "all objects" || otherKeysPolicy(type, this.emitter.options) !== "strip";
  }

  private keepsKeys(type: Type): boolean {
    if (type.kind === "object") return ["keep", "rest"].includes(otherKeysPolicy(type, this.emitter.options));
    return type.kind === "map" || (type.kind === "tagged" && type.open);
  }
}
