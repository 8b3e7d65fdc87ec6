import type { Property, Type } from "../../model/model.js";
import { childrenOf } from "../../model/walk.js";
import { keysOf, type Lookup, onTheWire, resolve, wireKinds } from "../../model/wire.js";

// A very large array or object arrives in parts, before the objects around it. Their tags are not known by then, so a
// part is held against the types of every variant that it could be in.

/** A type that a value in a part may have, and the nearest property around it. */
export interface Slot {
  readonly type: Type;
  readonly property?: Property | undefined;
}

const anything: Slot[] = [{ type: { kind: "unknown" } }];

/** The slots one key or index further in. No part knows which element is the last, so `pick: "last"` goes unchecked. */
export function slotsInside(slot: Slot, step: string | number, lookup: Lookup): Slot[] {
  const type = resolve(slot.type, lookup);
  const holding = (inner: Type | undefined): Slot[] => (inner ? [{ type: inner, property: slot.property }] : anything);
  const through = (): Slot[] => childrenOf(type).flatMap((one) => slotsInside({ ...slot, type: one }, step, lookup));
  if (!wireKinds(type, lookup).includes(typeof step === "number" ? "array" : "object")) return [];
  switch (type.kind) {
    case "array":
      return type.skipInvalid ? anything : holding(type.item);
    case "tuple":
      return holding(type.items[Number(step)] ?? type.rest);
    case "pick":
      return type.position === step ? holding(type.of) : anything;
    case "map":
      return holding(type.value);
    case "unwrap":
      return type.key === step ? holding(type.of) : anything;
    case "object": {
      const { properties, omitted } = onTheWire(type, lookup);
      const property = properties.find((one) => keysOf(one).includes(String(step)));
      if (property !== undefined) return property.only === "encode" ? anything : [{ type: property.type, property }];
      if (omitted.includes(String(step))) return anything;
      return type.rest === undefined ? [] : holding(type.rest);
    }
    case "fallback":
      return type.onMismatch === undefined ? through() : anything;
    case "mixed":
    case "tagged":
    case "shaped":
    case "brand":
    case "custom":
      return through();
    case "unknown":
    case "null":
    case "boolean":
    case "number":
    case "bigint":
    case "string":
    case "literal":
    case "enum":
    case "date":
    case "fromText":
    case "embedded":
      return anything;
  }
}
