/** The bodies of the two functions of a class with an adapter: one on a `#Json`, and one on the class. */
export interface Conversion {
  /** Statements that go before `read`. */
  readonly checks?: readonly string[];
  readonly read: string;
  readonly write: string;
  /** The type of `write`, where it is narrower than `Any?`. */
  readonly writes?: string;
}
