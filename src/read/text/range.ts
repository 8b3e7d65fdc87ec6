/** A stretch of the input, from the offset `start` up to but not including `end`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}
