/** A file's audio, in mono at its own rate. It is decoded a block at a time, as it is read. */
export interface Recording {
  readonly rateHz: number;
  /** In samples. The blocks may come to a little less. */
  readonly length: number;
  readonly blocks: Iterable<Int16Array>;
}
