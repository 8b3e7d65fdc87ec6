import type { Schema } from "../load/schema.js";

/** A schema that gets the four functions of a root. */
export interface SchemaRoot {
  readonly schema: Schema;
  /** The index of the source that it comes from. */
  readonly source: number;
  /** A `body` of an operation leaves their names to the definitions that it refers to. */
  readonly role: "document" | "definition" | "body";
  /** It is written by the client, so it has the properties that are `writeOnly`, and not those that are `readOnly`. */
  readonly isSent: boolean;
}
