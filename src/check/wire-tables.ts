import { memoized } from "../model/memo.js";
import type { ObjectType, Property, ShapedType, Type } from "../model/model.js";
import { foreignKeys, keysOf, knownKeys, type Lookup, onTheWire, variantFinder, wireKinds } from "../model/wire.js";

interface WireObject {
  /** The properties that a decoder reads. */
  readonly read: readonly Property[];
  /** Every key that the object knows of, read or not. */
  readonly known: ReadonlySet<string>;
}

/** What the types of one model mean on the wire. A check asks for each value, so each answer is worked out once. */
export interface WireTables {
  readonly variantOf: ReturnType<typeof variantFinder>;
  readonly kindsOf: (type: Type) => ReturnType<typeof wireKinds>;
  readonly keysKnownTo: (type: Type) => ReturnType<typeof knownKeys>;
  readonly foreignKeysOf: (type: ShapedType) => ReturnType<typeof foreignKeys>;
  readonly objectOf: (type: ObjectType) => WireObject;
}

export function wireTables(lookup: Lookup): WireTables {
  return {
    variantOf: variantFinder(lookup),
    kindsOf: memoized((type) => wireKinds(type, lookup)),
    keysKnownTo: memoized((type) => knownKeys(type, lookup)),
    foreignKeysOf: memoized((type) => foreignKeys(type, lookup)),
    objectOf: memoized((type) => {
      const { properties, omitted } = onTheWire(type, lookup);
      const read = properties.filter(({ only }) => only !== "encode");
      return { read, known: new Set([...omitted, ...properties.flatMap(keysOf)]) };
    }),
  };
}
